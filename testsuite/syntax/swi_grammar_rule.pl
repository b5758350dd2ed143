% run: annotate --target=swi $FILE 2>&1 >/dev/null | grep -E 'note|warning'; andrun -g true $FILE 2>&1 | grep error
% status: 2
greeting(X), X == formal ==> [good, day].
