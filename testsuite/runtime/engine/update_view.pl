% A call sees the clauses that there were when it began.
:- dynamic(p/2).
:- dynamic(counter/1).

main :-
    assertz(p(a, 1)), assertz(p(_, 2)), assertz(p(b, 3)), assertz(p(a, 4)), asserta(p(a, 0)),
    findall(N, p(a, N), Indexed), print(Indexed), nl,
    findall(N, ( p(a, N), assertz(p(a, new)), retractall(p(_, 4)) ), Seen), print(Seen), nl,
    findall(N, ( retract(p(a, N)), retractall(p(a, new)) ), Retracted), print(Retracted), nl,
    assertz(counter(0)),
    forall(between(1, 50000, _), ( retract(counter(C)), D is C + 1, assertz(counter(D)) )),
    counter(Count), print(Count), nl,
    findall(N, ( p(_, N), abolish(p/2) ), Last), print(Last), nl,
    catch(p(_, _), error(Unknown, _), true), print(Unknown), nl,
    catch(assertz(main), error(Static, _), true), print(Static), nl.
