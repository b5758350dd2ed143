% Turns on stress, unless AMPERSAND_STRESS has, so that small programs use threads.
:- module(eager, []).

:- getenv('AMPERSAND_STRESS', _) -> true ; setenv('AMPERSAND_STRESS', 1).
