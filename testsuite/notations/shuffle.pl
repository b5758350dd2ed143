% shuffle(Seed, File) prints a Flat GHC program with the goals of each body in another order.
:- op(700, xfx, :=).

shuffle(Seed, File) :-
    set_random(seed(Seed)),
    open(File, read, Stream),
    repeat,
    read(Stream, Clause),
    (   Clause == end_of_file
    ->  !
    ;   shuffled(Clause, Shuffled),
        write_canonical(Shuffled), write('.\n'),
        fail
    ).

shuffled((Head :- Guard | Body), (Head :- Guard | Other)) :-
    goals(Body, Goals),
    \+ memberchk(nl, Goals),
    !,
    random_permutation(Goals, Permuted),
    goals(Other, Permuted).
shuffled(Clause, Clause).

goals((Goal, Body), [Goal, Next|Goals]) :- goals(Body, [Next|Goals]), !.
goals(Goal, [Goal]).
