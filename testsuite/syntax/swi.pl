% run: reprint --swi --canonical $FILE
texts("a\"b", `ab`, "two
lines", 'a\c
      b', '\x41', '\101').
f(a :- b, c ; d, dynamic e, [f :- g|h]).
numbers(1 000 000, 1r3, -2r6, 4r2).
constants(f(), '[]', [], '[|]'(a, [])).
head(X), X > 0 => $body, X =@= Y, Y := a.
X = point{x: 1, 2: a-b}, Y = _{}, Y = X.
X = Y.put(a, 1).b.
X = {|html(Y)||<p>It's. done</p>|}, Y.
:- op(100, yf, []).
:- op(100, yf, {}).
a[1][2] = f(x){y}.
[#{a: 1}, f( ), \+mod-1, -{a}].
