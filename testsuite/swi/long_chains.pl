% A long chain of annotations is compiled in a moment.
% run: ./swi $FILE
:- use_module(library(ampersand)).

main :-
    a & a & a & a & a & a & a & a & a & a & a & a & a & a & a & a & a & a &
    a & a & a & a & a & a & a & a & a & a & a & a & a & a & a & a & a & a,
    a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &*
    a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a &* a,
    writeln(done).

a.
