% Each of these loops would outgrow the limit if its last call were not last.
% run: andrun --stack-limit=2M -g main $FILE
:- use_package(functional).

count(N, Sum) := N =:= 0 ? Sum | count(N - 1, Sum + 1).

down(0) := done :- !.
down(N) := down(N - 1).

main :- write([count(300000, 0), down(300000)]), nl.
