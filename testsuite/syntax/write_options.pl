% run: for o in --unquoted --spacing --max-depth=4; do reprint $o $FILE; done
p('A b', [1, 2, 3, 4, 5|T]) :- \+ q(T), X is T + 1, (a -> b ; f(g(X))), H <& .
[1, 2, 3, 4, 5].
f(g(h(i(j)))).
