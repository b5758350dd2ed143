% Each of these flags keeps its module sequential; without one, fib/2 is annotated.
% run: for flag in 'debug, true' 'rational_syntax, natural' 'character_escapes, false' 'allow_variable_name_as_functor, true' 'allow_dot_in_atom, true'; do sed "1s/.*/:- set_prolog_flag($flag)./" $FILE >$SCRATCH/in.pl; annotate --target=swi $SCRATCH/in.pl | cmp -s - $SCRATCH/in.pl && echo "$flag: as it was" || echo "$flag: annotated"; done
fib(N, 1) :- N < 2, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.
