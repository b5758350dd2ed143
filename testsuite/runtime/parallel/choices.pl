% Failing to a choice point from before a fork cancels its goal, even in the fork's own frame.
% One from after the fork leaves the goal running.
% run: ./every_way $FILE
main :-
    forall(member(Name, [before, before_in_frame, after, after_in_frame]),
           ( setof(Rs, answers(Name, Rs), Set), print(Name-Set), nl )).

answers(Name, Rs) :- between(1, 20, _), findall(R, call(Name, R), Rs).

before(R) :- member(X, [1, 2, 3]), ( spin(300), X > 1 ) & slow_copy(X, Y), R = X-Y.

before_in_frame(R) :-
    ( X = 1 ; X = 2 ; X = 3 ), ( spin(300), X > 1 ) & slow_copy(X, Y), R = X-Y.

after(X-Y) :- ( member(X, [1, 2, 3]), spin(300), X > 1 ) & slow_copy(y, Y).

after_in_frame(X-Y) :- slow_copy(y, Y) &> H, ( X = 1 ; X = 2 ; X = 3 ), spin(300), X > 1, H <& .

slow_copy(X, Y) :- spin(100), Y = X.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).
