% A handle may be passed around. One that is misused gets an error.
main :-
    member(X, [a]) &> H, finish(H), print(X), nl,
    forall(member(Goal, [finish(_), finish(nonsense), true &> bound, twice]),
           ( catch(Goal, error(Formal, _), true), print(Formal), nl )).

finish(Handle) :- Handle <& .

twice :- true &> H, H <&, H <& .
