% run: reprint --canonical $FILE
a :- b, c ; d -> e ; \+ f.
1 - 2 - 3 * 4 ^ 5 ^ 6.
a:b:c.
[-1, - 1, -(1), - (1), -a, - - a, 1 -1, 1 - -1, -1 ^ 2, - 1 ^ 2, +1].
[-, - = x, x = -, - - , f(- =), \+ (a, b), \+(a, b), - (-), -(-, -)].
[a|[b|[]]] = '.'(a, '.'(b, [])).
{a, b} = {}(a, b).
(a | b).
X = \+ a, X.
:- dynamic a/1, b/2.
a & b & c, d &> H, H <& .
:- op(200, xfy, and).
:- op(200, yfx, or).
:- op(200, fy, not).
:- op(200, yf, done).
:- op(200, xf, +).
[not a or b, a and b or c, a or b or c, a done done, not a done, a +, a + b].
:- op(0, xfy, and).
and(and, and).
[table-1, dynamic+a, \+ mod = a].
