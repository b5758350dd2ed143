:- module(ampersand_stress,
          [ stressed/0,
            read_seed/0,
            hands_over_by_chance/0,
            random_below/2,             % +Bound, -Number
            one_in/1                    % +Count
          ]).
:- set_module(base(system)).

/** <module> Handing over at random

With AMPERSAND_STRESS=SEED, chance decides what time would, so that a small test takes the parallel
paths. The numbers come from a generator of our own, which leaves the program's undisturbed.
*/

:- dynamic stressed/0.
:- volatile stressed/0.

%!  stressed is semidet.
%!  read_seed is det.
%
%   The seed is read once, with the number of workers.

read_seed :-
    (   getenv('AMPERSAND_STRESS', Text),
        Text \== ''
    ->  use_seed(Text)
    ;   true
    ).

use_seed(Text) :-
    (   atom_number(Text, Seed),
        integer(Seed),
        Seed >= 0
    ->  flag(ampersand_random, _, Seed mod 2147483646 + 1),
        assertz(stressed)
    ;   print_message(warning, ampersand(bad_seed(Text)))
    ).

:- multifile prolog:message//1.

prolog:message(ampersand(bad_seed(Text))) -->
    [ 'AMPERSAND_STRESS must be a non-negative integer, not "~w"; running without stress'-[Text] ].

%!  random_below(+Bound, -Number) is det.

random_below(Bound, Number) :-
    flag(ampersand_random, State, State * 48271 mod 2147483647),
    Number is (State * 48271 mod 2147483647 >> 8) mod Bound.

%!  hands_over_by_chance is semidet.
%
%   Succeeds every other time at first, and ever more rarely, so that a long run still ends soon.

hands_over_by_chance :-
    get_flag(ampersand_chances, Taken),
    Odds is 2 + (Taken // 32) ^ 2,
    one_in(Odds),
    flag(ampersand_chances, Count, Count + 1).

%!  one_in(+Count) is semidet.

one_in(Count) :-
    random_below(Count, Number),
    Number =:= 0.
