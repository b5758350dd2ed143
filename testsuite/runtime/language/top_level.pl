% run: printf '%s\n' 'p(X).' ';' 'p(X).' 'X = f(Y, _Z), W = Y.' 'p(c).' 'q.' 'a b.' 'write(hi).' | andrun $FILE
p(a).
p('B').
