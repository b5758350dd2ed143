% With one worker nothing is offered, and no thread starts.
% run: AMPERSAND_WORKERS=1 ./swi $FILE
:- use_module(library(ampersand)).
:- use_module(support).

main :-
    ( may_fork -> writeln(may_fork) ; writeln(sequential) ),
    case(both(_, _)),
    statistics(threads_created, Threads),
    ( Threads =< 2 -> writeln(no_threads) ; true ).     % main, and the collector

both(X, Where) :- member(X, [1, 2]) &> Handle, sleep(0.02) & elsewhere(Where), Handle <& .
