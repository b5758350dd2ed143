% Names that mean something in DOT, XML, HTML or JSON. </pre><script>
:- entry(p(ground, var, var)).
p(N, A, B) :-
    '<b>&amp;"\\N\n]]>Ж'(N, A),
    '<b>&amp;"\\N\n]]>Ж'(N, B),
    write('</svg><script>\\G\\l\1\').

'<b>&amp;"\\N\n]]>Ж'(0, 0) :- !.
'<b>&amp;"\\N\n]]>Ж'(N, R) :- M is N - 1, '<b>&amp;"\\N\n]]>Ж'(M, A), '<b>&amp;"\\N\n]]>Ж'(A, R).
