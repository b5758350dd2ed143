% --span predicts against the plain program: helpers, tests and copied choice points are no work.
% run: for goal in helper test own_test choices; do andrun --span -g $goal $FILE 2>&1 | awk '/on 2 cores/ { printf "%.1f\n", $NF }'; done

% As many calls of a look-ahead as of the program's own.
helper :- spin(20000), 'spin$loop_ahead'(20000).

'spin$loop_ahead'(0) :- !.
'spin$loop_ahead'(N) :- M is N - 1, 'spin$loop_ahead'(M).

% A test that takes much longer than the goals that it guards.
test :- numlist(1, 2000, List), forall(between(1, 1000, _), guarded(List)).

guarded(List) :- ( ground(List) -> spin(50) & spin(50) ; spin(50), spin(50) ).

own_test :- numlist(1, 2000, List), forall(between(1, 1000, _), ground(List)).

choices :- leaves(12) & leaves(12), !.

leaves(0).
leaves(0).
leaves(Depth) :- Depth > 0, Less is Depth - 1, leaves(Less), leaves(Less).

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).
