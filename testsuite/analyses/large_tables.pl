% run: { cat $FILE; seq -f 'distinct(%g, a).' 200; seq -f 'repeated(%g, a).' 200 | sed 7p; } | annotate --dump=facts -
% Too many clauses to compare in pairs exclude each other only if a bound argument differs
% in every one.
:- entry(distinct(int, var)).
:- entry(distinct(var, atom)).
:- entry(repeated(int, var)).
