% format/3 into an atom or a list prints nothing, unless a directive may call a hook.
% run: annotate --dump=facts $FILE

to_atom(X, A) :- format(atom(A), "~w~t~20|~2f ~`-t~*c~s~n", X).
to_codes(X, Cs) :- format(codes(Cs), '~q', [X]).
with_tail(X, Cs, Tail) :- format(codes(Cs, Tail), '~q', [X]).
to_stream(X, Stream) :- format(Stream, "~w", [X]).
with_hook(X, A) :- format(atom(A), "~p", [X]).
with_any(Format, A) :- format(atom(A), Format, []).
