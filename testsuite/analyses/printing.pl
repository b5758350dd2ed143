% run: annotate --dump=facts --entry=main/0 $FILE
% ~@ runs a goal, and ~p and print/1 run portray/1.
main :- plain, with_goal, with_hook, printed, passed("~w").

plain :- format("~w@~a~n", [1, a]).
with_goal :- pair(1, 2), format("~@", [pair(X, X)]).
with_hook :- format('~p', [secret]).
printed :- print(secret).
passed(Format) :- format(Format, [1]).

pair(_, _).
portray(secret) :- write(hidden).
