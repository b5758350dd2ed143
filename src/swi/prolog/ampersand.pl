:- module(ampersand,
          [ (&)/2,                      % :Left, :Right
            (&>)/2,                     % :Goal, -Handle
            (<&)/1,                     % +Handle
            (&*)/2,                     % :Generator, :Work
            '&!'/2,                     % :Left, :Right
            '&!>'/2,                    % :Goal, -Handle
            '<&!'/1,                    % +Handle
            indep/2,                    % @A, @B
            may_fork/0,
            op(950, xfy, &),
            op(950, xfy, &>),
            op(950, xf, <&),
            op(950, xfy, &*),
            op(950, xfy, '&!'),
            op(950, xfy, '&!>'),
            op(950, xf, '<&!')
          ]).
:- set_module(base(system)).
:- use_module(ampersand/expansion, []).
:- use_module(ampersand/names, [borrow/1]).
:- use_module(ampersand/offers).
:- use_module(ampersand/operators, []).
:- use_module(ampersand/searches).
:- reexport(ampersand/loops).

/** <module> And-parallelism that changes nothing but the time

The operators mean their erasure: a program has the answers, the order of answers and the errors
that it has with `A & B` read as `call(A), call(B)`, `G &> H` as `true`, and `H <&` as `call(G)`.
What they add is leave to start B, or G, early on another core.

That goal must have no effect but writing to the current output, and must be independent: until its
join, it binds no variable that a running goal can reach, and no other goal binds one of its own.
`A &* B` and the par_ predicates need no independence.

offers.pl decides which goals are worth handing over, heartbeat.pl gives it the moments to do so, and
tasks.pl runs a goal on a thread from pool.pl, while output.pl holds what it prints. searches.pl
decides when a search goes to the threads of crews.pl, and loops.pl turns a loop into forks.
effects.pl and hazards.pl find the goals that must run in their turn all the same.
*/

:- meta_predicate
    &(0, 0),
    &>(0, -),
    &*(0, 0),
    '&!'(0, 0),
    '&!>'(0, -).

:- at_halt(keep_last_line).

%   SWI-Prolog drops an unfinished line if another thread is alive when it halts. The program's own
%   hooks may print after this one, so the stream is left unbuffered.
keep_last_line :-
    catch(( flush_output(user_output),
            set_stream(user_output, buffer(false)) ),
          error(_, _),
          true).

%!  &(:Left, :Right) is nondet.
%
%   As `call(Left), call(Right)`. Right may start while Left runs.

Left & Right :-
    Right &> Handle,
    call(Left),
    join(Handle).

%!  &>(:Goal, -Handle) is det.
%
%   As `true`. Goal may start now, and is cancelled if Handle is never joined.

Goal &> Handle :-
    (   may_fork
    ->  offer(Goal, Handle)
    ;   Handle = '$deferred'(Goal)
    ).

%!  <&(+Handle) is nondet.
%
%   As calling the goal of Handle.

Handle <& :-
    join(Handle).

%!  &*(:Generator, :Work) is nondet.
%
%   As `call(Generator), call(Work)`. Work may run for later answers of Generator while it runs for
%   an earlier one.

Generator &* Work :-
    (   may_fork
    ->  search(Generator, call(Work))
    ;   call(Generator),
        call(Work)
    ).

%!  '&!'(:Left, :Right) is nondet.
%!  '&!>'(:Goal, -Handle) is det.
%!  '<&!'(+Handle) is nondet.
%
%   The forms for deterministic goals. Determinism is seen at run time, so they are synonyms.

'&!'(Left, Right) :- Left & Right.
'&!>'(Goal, Handle) :- Goal &> Handle.
'<&!'(Handle) :- join(Handle).

%!  indep(@A, @B) is semidet.
%
%   A and B share no variable, and hold no attributed one.

indep(A, B) :-
    term_attvars(A-B, []),
    term_variables(A, InA),
    term_variables(B, InB),
    term_variables(InA-InB, InEither),
    length(InA, CountA),
    length(InB, CountB),
    length(InEither, Count),
    Count =:= CountA + CountB.
