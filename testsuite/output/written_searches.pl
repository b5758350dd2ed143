% A clause with &* or a par_ form is left as written, and the frame provides only what is used.
% run: for target in iso swi; do annotate --grain=0 --target=$target $FILE >$SCRATCH/once.pl; annotate --grain=0 --target=$target $SCRATCH/once.pl | cmp - $SCRATCH/once.pl; annotate --erase $SCRATCH/once.pl | cmp - <(annotate --erase $FILE); grep -v '^% run' $SCRATCH/once.pl; done

main :-
    findall(Y, between(1, 3, X) &* square(X, Y), Ys),
    par_include(odd, Ys, Odd),
    par_forall(member(Z, Odd), writeln(Z)).

square(X, Y) :- Y is X * X.

odd(X) :- X mod 2 =:= 1.
