% Each call pattern has a cost of its own.
% run: annotate --dump=costs $FILE

:- entry app(ground, ground, var).
:- entry app(var, var, ground).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
