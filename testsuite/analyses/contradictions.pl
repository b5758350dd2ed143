% run: annotate --dump=facts --entry=main/0 $FILE
% Each declaration that cannot hold gets a warning. The last two may hold.
:- mode bound_output(+, -).
:- mode unbound_input(+).
:- pred wrong_type(X) : int(X).
:- pred wrong_answer/1 => atom.
:- pred two_answers(-) is det.
:- pred no_answer/0 + det.
:- pred thrower/0 + no_exception.
:- pred looper/0 + terminates.
:- trust noisy/0 + pure.
:- pred committed(-) is det.
:- pred positive(+) is det.

main :- bound_output(a, b), unbound_input(_), wrong_type(a), wrong_answer(_), two_answers(_).
main :- noisy, committed(_), positive(1).
main :- ( no_answer ; thrower ; looper ).

bound_output(_, _).
unbound_input(_).
wrong_type(_).
wrong_answer(1).
two_answers(1).
two_answers(2).
no_answer :- fail.
thrower :- throw(ball).
looper :- looper.
noisy :- nl.
committed(1) :- !.
committed(2).
positive(N) :- N > 0.
