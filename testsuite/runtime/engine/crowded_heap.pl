% Data that is all alive slides past chunks that hold only garbage, and those are given back.
% run: andrun --stack-limit=48M -g main $FILE
main :- rounds(60, [], Kept), length(Kept, Count), write(Count), nl.

rounds(0, Kept, Kept) :- !.
rounds(N, Kept0, Kept) :-
    numlist(1, 200000, Garbage), length(Garbage, _),
    functor(Wide, w, 40000),
    garbage_collect,
    M is N - 1,
    rounds(M, [Wide|Kept0], Kept).
