% Declarations go into comments for SWI-Prolog. They still count, and --erase brings them back.
% run: a() { annotate --target=swi "$@"; }; a $FILE | a - | tee $SCRATCH/a.pl | sed 1,2d; annotate --erase $SCRATCH/a.pl | cmp - $FILE
:- trust pred digest(_, _)
       + (det, pure).
:- entry(main/0). % the only one
main :- digest(a, _).
