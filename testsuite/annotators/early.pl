% Which goals with effects are published. SWI-Prolog takes only those whose output can be held back.
% run: ../costs/schedules $FILE uudg && ../costs/schedules $FILE uudg --target=swi

:- entry case_prints(int), case_formats(int), case_only_prints(int), case_stream(int).
:- entry case_any_format(int), case_writes(int), case_rarely_writes(int).
:- entry case_complains(int), case_random(int), case_unknown(int), case_after_op(int).
:- entry case_after_tell(int), case_reads_and_prints(int), case_goes_round(int).
:- entry case_unknown_effect(int).
:- dynamic seen/1.

case_prints(N) :- loud(N), loud(N).
case_formats(N) :- work(N, _), table_row(N).
case_only_prints(N) :- work(N, _), countdown(N).

% Output that cannot be held, or that may come with a goal of its own.
case_stream(N) :- work(N, _), logged(N).
case_any_format(N) :- work(N, _), formatted("~w", N).

case_writes(N) :- work(N, _), noted(N).
case_random(N) :- work(N, _), dice(N).
case_unknown_effect(N) :- work(N, _), clear_screen.

% These only might have another effect.
case_rarely_writes(N) :- work(N, _), noted_if_large(N).
case_complains(N) :- work(N, _), checked(N).
case_unknown(N) :- work(N, _), elsewhere(N).

% The first goal changes what the second prints.
case_after_op(N) :- with_operator(N), loud(N).
case_after_tell(N) :- with_file(N), loud(N).
case_reads_and_prints(N) :- recalled(N), noted(N).

% Its last call stays last, for it may be meant to run for ever.
case_goes_round(N) :- loud(N), M is N + 1, case_goes_round(M).

loud(N) :- work(N, R), write(R), nl.
table_row(N) :- work(N, R), format("~w~t~20|~d~n", [N, R]).
logged(N) :- work(N, R), write(user_error, R).
formatted(Format, N) :- work(N, R), format(Format, [R]).
noted(N) :- work(N, R), assertz(seen(R)).
recalled(N) :- work(N, R), seen(R), write(R).
dice(N) :- M is random(N), work(M, _).
noted_if_large(N) :- work(N, R), ( R > 1000 -> assertz(seen(R)) ; true ).
checked(N) :- work(N, R), ( R > 0 -> true ; write(user_error, negative), halt(1) ).
with_operator(N) :- work(N, _), op(700, xfx, likes).
with_file(N) :- work(N, _), tell(log).

countdown(0) :- !.
countdown(N) :- write(N), M is N - 1, countdown(M).

work(N, R) :- ( N =:= 0 -> R = 1 ; M is N - 1, work(M, A), work(M, B), R is A + B ).
