:- module(colours, [colour/1]).
:- multifile colour/1.

colour(red).

paint(wall).
