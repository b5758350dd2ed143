% A variant that a directive has run sees the clauses that are added later.
:- discontiguous(colour/1).
colour(red).
all(Colours) :- findall(C, colour(C), Colours).
:- all(Colours), write(Colours), nl.
colour(C) :- other(C).
:- dynamic(other/1).
other(green).

main :- all(Colours), write(Colours), nl.
