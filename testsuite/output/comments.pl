% Comments, names and indentation survive.
% run: ./round_trip $FILE

% main/0 keeps this comment.
main :- beside(3, A), tabs(A, B), commas(B, C), moved(C, D), nested(D), write(D), nl.

beside(N, Sum) :-
    N1 is N - 1,    % one less
    spin(N1, A),    /* left */
    % The right side
    /* has two
       comments. */
    N2 is N - 2,

    spin(N2,
         B),        % right
    Sum is A + B.   % done

tabs(N, R) :-
	spin(N, A),
	spin(N, B), R is A+B.

commas(N, R) :-
      spin(N, A)
    , spin(N, B)
    , R is A + B
    .

moved(H1, H2) :-
    spin(H1, A),  % a
    spin(H1, B),  % b
    spin(A, C),   % c
    spin(B, D),   % d
    spin(C, _),   % e
    H2 is A + D.

nested(N):-(spin(N,_),(N>0,spin(N,_))),spin(N,_).

spin(0, 1) :- !.
spin(N, R) :- M is N - 1, spin(M, R0), R is R0 + 1.
