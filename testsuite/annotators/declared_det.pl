% run: annotate $FILE | grep -o "^'[a-z]*[$]par'" | uniq
% A copy would lose these declarations, so only plain/2 gets one.
:- det((other/1, checked/2)).
:- module_transparent([transparent/2, other/1]).

plain(leaf, 1).
plain(t(L, R), S) :- plain(L, A), plain(R, B), S is A + B.

checked(leaf, 1).
checked(t(L, R), S) :- checked(L, A), checked(R, B), S is A + B.

transparent(leaf, 1).
transparent(t(L, R), S) :- transparent(L, A), transparent(R, B), S is A + B.
