% An included file shares the operators and the predicates of the one that includes it.
% run: outline $FILE
:- module(paint, [main/1]).
:- include(parts/colours).

colour(black on white).
dark(black).
main(X) :- shade(X).
