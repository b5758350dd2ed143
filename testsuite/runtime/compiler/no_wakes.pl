% Only the predicate that loads a file checks for woken goals, though this comment says freeze(X, G).
% run: andrun --dump=code $FILE | awk '/^[a-z].*:$/ { name = $0 } / wake / { print name }' | uniq
loads(X) :- consult(other), X = 1, plain(X).
plain(X) :- X = 1, write('do not freeze').
reads(X) :- read(Y), X = Y, plain(X).
