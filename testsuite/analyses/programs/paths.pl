% Finds the distances from each node of a graph that is asserted first.
:- dynamic(edge/2).

main :-
    forall(( between(1, 4, From), To is From * 2 mod 5 ), assertz(edge(From, To))),
    eccentricities([1, 2, 3], Farthest),
    write(Farthest), nl.

eccentricities([], []).
eccentricities([Node|Nodes], [Node-Most|Rest]) :-
    eccentricity(Node, Most),
    eccentricities(Nodes, Rest).

eccentricity(Node, Most) :-
    list_to_assoc([Node-0], Start),
    search([Node], Start, Distances),
    assoc_to_values(Distances, Values),
    max_list(Values, Most).

search([], Seen, Seen).
search([Node|Queue], Seen0, Seen) :-
    get_assoc(Node, Seen0, Distance),
    Further is Distance + 1,
    findall(Next, ( edge(Node, Next), \+ get_assoc(Next, Seen0, _) ), New),
    foldl([Next, Old, More]>>put_assoc(Next, Old, Further, More), New, Seen0, Seen1),
    append(Queue, New, Longer),
    search(Longer, Seen1, Seen).
