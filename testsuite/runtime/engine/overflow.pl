% Running out of any kind of memory is an error that the program can catch, and go on from.
% run: andrun --stack-limit=32M -g main $FILE
main :-
    forall(member(Goal, [frames(0), heap([]), choices, findall(x, repeat, _), length(_, 100000000)]),
           ( catch(Goal, error(resource_error(_), _), write(caught)), nl )),
    garbage(3000000), write(done), nl.

frames(N) :- M is N + 1, frames(M), frames(N).

heap(List) :- heap([x|List]).

true(_).

choices :- ( true ; true ), choices.

garbage(0) :- !.
garbage(N) :- true([N, N, N]), M is N - 1, garbage(M).
