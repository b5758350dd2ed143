% run: reprint --dcg --spans $FILE
a(X) --> (b(X)), [c], {d}, !.
