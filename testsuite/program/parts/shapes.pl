:- module(shapes, [area/2, perimeter/2, scale/3, op(700, xfx, fits), op(200, xfy, by)]).
:- reexport(units, [metres/2 as si]).

area(Width by Height, Area) :- product(Width, Height, Area).
perimeter(Width by Height, Length) :- Length is 2 * (Width + Height).
scale(Factor, Sides, Scaled) :- maplist(product(Factor), Sides, Scaled).

product(X, Y, Z) :- Z is X * Y.

never_called :- write(never).
