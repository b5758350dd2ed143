% run: andrun $FILE -- one 'two words'
:- module(directives, [main/1, op(700, xfx, likes)]).
:- use_module(parts/colours).
:- ensure_loaded('parts/colours.pl').
:- entry main(ground).
:- mode twice(+, -).
:- trust pred twice(X, Y) : ground(X) => ground(Y).
:- dynamic seen/1, hidden/2.
:- multifile colour/1, hook/0.
:- initialization(main, main).
:- initialization(writeln(loaded)).
:- initialization(writeln(now), now).

colour(blue).

ann likes mode.

:- if(fail).
branch(first).
this is not ) Prolog.
:- if(true).
branch(nested).
:- endif.
:- elif(current_op(_, _, likes)).
branch(second).
:- elif(true).
branch(third).
:- else.
branch(last).
:- endif.

:- set_prolog_flag(double_quotes, atom).
quoted("text").

% The library goes on using its own.
member(mine, _).
append(_, _, mine).

main(Arguments) :-
    findall(Colour, colour(Colour), Colours),
    findall(Branch, branch(Branch), Branches),
    Who likes What,
    quoted(Text),
    \+ seen(_),
    \+ hook,
    member(Mine, []),
    union([a], [b], Union),
    forall(select(Line, [Arguments, Colours, Branches, Who-What, Text, Mine, Union], _),
           (writeq(Line), nl)).
