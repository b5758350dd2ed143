% run: annotate --dump=facts --entry=main/0 $FILE
% A dynamic predicate answers with what the program asserts, wherever it does so.
:- dynamic(edge/2).
:- dynamic(template/2).

main :- neighbours(a, _), instance(_, _), load.

load :- assertz(edge(a, b)), assertz(template(pair, X-X)).

neighbours(Node, Nodes) :- findall(Next, edge(Node, Next), Nodes).
instance(Name, Term) :- template(Name, Term).
