% run: andrun $FILE -g main
:- autoload(library(lists), [append/3]).
:- reexport(parts/colours, [colour/1]).
:- [parts/colours].

% A program may have its own use for such a name.
autoload(Thing) :- writeln(own(Thing)).
:- autoload(nothing).

main :- forall(colour(Colour), writeln(Colour)).
