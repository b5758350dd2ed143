:- module(units, [metres/2, feet/2]).
:- use_module(shapes).

metres(Feet, Metres) :- Metres is Feet * 0.3048.
feet(Metres, Feet) :- Feet is Metres / 0.3048.
