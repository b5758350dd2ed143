% run: reprint --spans $FILE
p(X, "a") :- /* why */ ( (q) ), % how
    - X = [-1, {b}|X].
