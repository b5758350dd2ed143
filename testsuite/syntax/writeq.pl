% run: reprint $FILE
[-(1), -(-(1)), -(-1), -(1.0), -(a), -(-(a)), +(1), \(1), \(\(a))].
[-(1)^2, (-1)^2, -(1^2), (-a)^b, 1-(-1), a-(-(1)), 2**(-1), a rem -1].
[-(a+b), -((a+b)^c), \+ (a, b), -[a], -({a}), -(-), -(-, -), a = (+), f(:-), [:-|:-]].
[1+2, a=b, a is b, a:b:c, (a:b):c, 1-(2-3), a*(b+c), a*b+c, (a=b)=c, a = (\+b)].
[a mod (b+c), (a+b) mod c, f(a) mod [b], 'A' is 'B', mod(mod, mod), # = a].
[(a:-b), (a,b), (a;b), (a->b), (a|b), f((a,b)), f(',', '|', ;), {a,b}, {}(a,b), [a|b]].
a :- b, c.
:- dynamic a/1.
['$VAR'(0), '$VAR'(25), '$VAR'(27), '$VAR'(-1), '$VAR'(x)].
:- op(200, xfy, and).
:- op(200, yfx, or).
:- op(200, fy, not).
:- op(200, yf, 'is done').
[or(and(a, b), c), or(not(a), b), not(or(a, b)), 'is done'(0), 'is done'('A')].
