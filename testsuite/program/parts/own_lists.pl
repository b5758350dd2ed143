append(_, _, noisy) :- write(called), report(append).
:- initialization(start(_)).
