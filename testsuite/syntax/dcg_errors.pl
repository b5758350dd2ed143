% run: reprint --dcg $FILE
% status: 2
_ --> a.
[a] --> b.
a --> b, 1.
a --> [b|_].
a, b --> c.
good --> [].
