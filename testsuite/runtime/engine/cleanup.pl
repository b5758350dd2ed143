% A cleanup goal runs once, when its goal can give no more answers.
main :-
    setup_call_cleanup(write(setup), write(' goal'), write(' exit')), nl,
    ( setup_call_cleanup(true, fail, write(failure)) ; nl ),
    catch(setup_call_cleanup(true, throw(ball), write('exception ')), Ball, write(Ball)), nl,
    once(( setup_call_cleanup(true, member(X, [1, 2, 3]), write(' cut')), write(X), X > 1 )), nl,
    \+ ( call_cleanup(member(_, [1, 2]), write('cut and fail')), !, fail ), nl,
    catch(( call_cleanup(member(_, [1, 2]), write(passed)), throw(late) ), late, nl),
    once(( call_cleanup(member(_, [1, 2]), write(a)), call_cleanup(member(_, [1, 2]), write(b)) )), nl,
    call_cleanup(true, Flag = deterministic), write(Flag), nl.
