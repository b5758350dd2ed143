% What a goal prints early appears in its turn, with the columns that it has there.
% run: ./every_way $FILE
main :-
    cell(a) & cell(bb) & ( spin(9), format("~Nfresh~n") ),
    par_forall(between(1, 4, N), ( spin(9), Stop is 6 * N, format("~`.t~d~*|", [N, Stop]) )), nl,
    with_output_to(atom(Text), cell(c) & cell(d)), print(Text), nl,
    ( ( spin(11), fail ) & cell(never) -> true ; write(failed) ), nl,
    ( cell(e) & ( cell(f), fail ) -> true ; nl ),
    cell(g) & ( cell(h), spin(14), nb_setval(key, 1), cell(i) ), nl,
    with_output_to(atom(Long), cell(j) & forall(between(1, 200000, _), write('0123456789'))),
    atom_length(Long, Length), print(Length), nl,
    open('/dev/null', write, Binary, [type(binary)]),
    current_output(Out),
    ( spin(11), set_output(Binary) ) & catch(write(k), error(permission_error(_, Type, _), _), true),
    set_output(Out), print(Type), nl.

cell(Name) :- spin(11), tab(1), write(Name), flush_output.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M), spin(M).
