% Any branch may be live. A predicate is known only if every way through defines it.
% run: outline $FILE
:- if(a).
both(1).
nested(1).
:- elif(b).
both(2).
:- if(c).
nested(2).
:- else.
nested(3).
:- endif.
:- else.
both(3).
nested(4).
last_only(1).
foreign :- another system's syntax.
:- endif.

:- if(\+ current_predicate(last/2)).
last([X], X).
also_outside(1).
:- endif.
also_outside(2).

:- if(d).
:- use_module(parts/units).
:- endif.
main(X) :- feet(1, X).
