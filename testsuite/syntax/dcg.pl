% run: reprint --swi --dcg --spacing $FILE
empty --> [].
terminals --> [a, X], "bé", `c`, {X}.
cut --> a, !, b.
last_cut --> a, !.
control --> ( a -> b ; c *-> d | \+ e ).
meta(G) --> G, call(G, x), m:a, m:(a, b), {}.
m:qualified --> a.
peek(X), [X] --> [X].
