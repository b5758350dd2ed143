% A taken goal assigns an unbound input only when nothing else can have bound it.
% run: ./every_way $FILE
main :-
    forall(member(Name, [alone, with_holder, bound_first, undone]),
           ( findall(R, ( between(1, 20, _), call(Name, R) ), Rs), sort(Rs, Set),
             print(Name-Set), nl )).

alone(R) :- T = f(A, B), slow(1, A) & slow(2, B), R = T.

with_holder(R) :- T = f(A), spin(200) & ( bind_first(T), slow(2, A) ), R = T.

bound_first(R) :- T = f(A), bind_first(T), spin(200) & slow(2, A), R = T.

undone(R) :- T = f(A), ( spin(200) & slow(1, A), fail ; spin(200) & slow(2, A) ), R = T.

bind_first(f(1)).

slow(X, Y) :- spin(50), Y = X.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).
