:- op(200, xfy, on).
colour(red).
shade(Colour) :- colour(Colour), dark(Colour).
