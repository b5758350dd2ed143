% The shape that the manual gives for fine-grained recursion: few offers, and some are taken.
% run: AMPERSAND_WORKERS=2 ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :-
    statistics(inferences, Start),
    'fib$seq'(27, Plain),
    statistics(inferences, Middle),
    fib(27, Parallel),
    statistics(inferences, End),
    writeln(Plain-Parallel),
    get_flag(ampersand_taken, Taken),
    ( Taken > 0, End - Middle < Middle - Start -> writeln(shared) ; writeln(not_shared) ),
    no_tasks_left.

fib(N, F) :- N =< 1, !, F = 1.
fib(N, F) :-
    N1 is N - 1,
    N2 is N - 2,
    (   may_fork
    ->  fib(N1, F1) & fib(N2, F2)
    ;   'fib$seq'(N1, F1), 'fib$seq'(N2, F2)
    ),
    F is F1 + F2.

'fib$seq'(N, F) :- N =< 1, !, F = 1.
'fib$seq'(N, F) :-
    N1 is N - 1,
    N2 is N - 2,
    'fib$seq'(N1, F1),
    'fib$seq'(N2, F2),
    F is F1 + F2.
