% run: { cat $FILE; seq -f 'work(%g),' 10000; echo 'true.'; } | annotate --dump=facts -
% A clause of 10,000 goals is only skimmed for its effects, and may call its callees in any way.
:- entry(main/0).

work(N) :- write(N).

main :-
