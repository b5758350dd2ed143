% A recursion that only looks each element up is a test, and gets no search on either target.
% run: for target in andrun swi; do annotate --target=$target $FILE | grep -v ^% | grep -c -e '&\*' -e may_fork; done; true
all_in([], _).
all_in([X|Xs], Set) :- member(X, Set), all_in(Xs, Set).
