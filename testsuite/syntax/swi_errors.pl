% run: reprint --swi $FILE
% status: 2
a(_{x}).
a(_{x: 1; y).
a(1r0).
a({|html||never closed).
a('never closed).
good.
