% run: annotate --dump=facts --entry=main/0 $FILE
% A declaration is believed where the analysis cannot see, and only for a call that fits it.
:- trust pred foreign(X, Y) : (ground(X), var(Y)) => int(Y) + (det, pure, terminates).
:- pred imported(+int, -) => any * ground + (semidet, pure).
:- trust wrapper/1 => ground + pure.

main :- fitting(_), unfitting(_), declared(_), wrapper(_).

fitting(Y) :- foreign(a, Y).
unfitting(Y) :- foreign(_, Y).
declared(Y) :- imported(1, Y).
wrapper(X) :- elsewhere(X).
