% Lambdas: Parameters>>Body, or Free/Parameters>>Body.
%
% A lambda is copied before each call, so its variables are its own, except those in Free.

'>>'(Parameters, Body) :-
    '$apply_lambda'(Parameters, Body, []).

'>>'(Parameters, Body, A1) :-
    '$apply_lambda'(Parameters, Body, [A1]).

'>>'(Parameters, Body, A1, A2) :-
    '$apply_lambda'(Parameters, Body, [A1, A2]).

'>>'(Parameters, Body, A1, A2, A3) :-
    '$apply_lambda'(Parameters, Body, [A1, A2, A3]).

'>>'(Parameters, Body, A1, A2, A3, A4) :-
    '$apply_lambda'(Parameters, Body, [A1, A2, A3, A4]).

'>>'(Parameters, Body, A1, A2, A3, A4, A5) :-
    '$apply_lambda'(Parameters, Body, [A1, A2, A3, A4, A5]).

'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6) :-
    '$apply_lambda'(Parameters, Body, [A1, A2, A3, A4, A5, A6]).

'$apply_lambda'(Parameters0, Body0, Arguments) :-
    copy_term(Parameters0-Body0, Parameters1-Body),
    (   nonvar(Parameters0),
        Parameters0 = Free/_
    ->  Parameters1 = Free/Parameters
    ;   Parameters = Parameters1
    ),
    '$require'(list, Parameters, (>>)/2),
    '$bind_parameters'(Parameters, Arguments, Parameters0>>Body0, Extra),
    (   Extra == []
    ->  call(Body)
    ;   apply(Body, Extra)
    ).

'$bind_parameters'([], Extra, _, Extra).
'$bind_parameters'([Parameter|Parameters], Arguments, Lambda, Extra) :-
    (   Arguments = [Argument|Rest]
    ->  Parameter = Argument,
        '$bind_parameters'(Parameters, Rest, Lambda, Extra)
    ;   '$raise'(domain_error(lambda_parameters, Lambda), (>>)/2)
    ).
