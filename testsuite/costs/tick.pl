% The worked example of Tick's paper, which gives a 4, b 2, c 3, e 1, f 1 and m 0.
% run: annotate --dump=costs $FILE | sed 's/:.*; weight//'

:- perpetual m.

a.
a :- b, a, c.
a :- e, m, f.
b :- e, a.
b.
c :- e, e, m, e, c.
c :- e, c.
c.
e :- e.
e.
f :- e.
f :- f.
m :- m.
m.
