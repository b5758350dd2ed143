% run: annotate --target=swi --report $FILE | grep 'clause 1 ' | tail -n +3
% A limited goal that is built at run time may call any predicate whose name is data.
main :- bounded(named(10, _)), free(10, _).

bounded(Goal) :- call_with_inference_limit(Goal, 1000, _).

named(N, F) :- ( N < 2 -> F = N ; A is N - 1, named(A, G), named(A, H), F is G + H ).
free(N, F) :- ( N < 2 -> F = N ; A is N - 1, free(A, G), free(A, H), F is G + H ).
