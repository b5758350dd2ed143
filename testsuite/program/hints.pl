% run: outline $FILE

%!  sum(+Numbers:list(number), -Total) is det.
%!  sum(--Numbers, ++Total) is nondet.
sum(_, _).

%%  fold(:Goal, +Pairs:list(pair(K, V)),
%%       ?Start, -End)
fold(_, _, _, _).

%!  digits(-Digits)// is det.
digits([]) --> [].

%   plain(+X) is in no mode line.
%!  plain(+X, +Y) has another arity, and plain(+X is never closed.
%!  plain(+X
plain(_).
