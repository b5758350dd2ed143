% run: reprint $FILE
% status: 2
a :- b c.
first_good.
a :- f(b, .
a :- f(b.
a :- [b|c, d].
a :- b).
a :- X = 1 = 2.
a :- findall(X, b ; c, X).
a :- X = dynamic b.
a :- write (b).
a :- F(b).
a :- f().
a :- b &> H, H <&.
second_good.
a :- b.c :- d.
a :- write('unclosed).
a :- write('c:\dos. x').
a :- '\x41', b.
a :- '\uD800'.
a :- X is 1.0e999.
a :- X = point{x: 1}.
a :- X = Y.name.
a :- X = {|html||text|}.
	é :- 日本 語.
third_good.
a :- /* never closed.
