% So do those of later stages, although the translation has moved every line.
% status: 2
:- use_package(functional).

f(X) := g(X + 1) + g(X + 2).
g(X) := X * 2 + 1.
atom_length(X) := f(X).

:- write(f(1)), nl, throw(here).
