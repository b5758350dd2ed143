% Integers, terms and atoms: the builtins that may answer more than once, and their relatives.

repeat.
repeat :-
    repeat.

between(Low, High, Value) :-
    (   integer(Low),
        integer(High),
        var(Value)
    ->  Low =< High,
        '$count_up'(Low, High, Value)
    ;   '$require'(integer, Low, between/3),
        '$allow'(integer, Value, between/3),
        (   ( High == inf ; High == infinite )
        ->  (   var(Value)
            ->  '$count_from'(Low, Value)
            ;   Value >= Low
            )
        ;   '$require'(integer, High, between/3),
            Value >= Low,
            Value =< High
        )
    ).

'$count_up'(Low, High, Value) :-
    Low >= High,
    !,
    Value = Low.
'$count_up'(Low, _, Low).
'$count_up'(Low, High, Value) :-
    Next is Low + 1,
    '$count_up'(Next, High, Value).

'$count_from'(Low, Low).
'$count_from'(Low, Value) :-
    Next is Low + 1,
    '$count_from'(Next, Value).

succ(Smaller, Larger) :-
    (   integer(Smaller),
        Smaller >= 0,
        var(Larger)
    ->  Larger is Smaller + 1
    ;   '$allow'(not_less_than_zero, Smaller, succ/2),
        '$require'(not_less_than_zero, Larger, succ/2),
        Larger > 0,
        Smaller is Larger - 1
    ).

plus(X, Y, Sum) :-
    '$allow'(number, X, plus/3),
    '$allow'(number, Y, plus/3),
    '$allow'(number, Sum, plus/3),
    (   nonvar(X),
        nonvar(Y)
    ->  Sum is X + Y
    ;   nonvar(X)
    ->  Y is Sum - X
    ;   X is Sum - Y
    ).

length(List, Length) :-
    '$skip_list'(List, Known, End),
    (   End == [],
        var(Length)
    ->  Length = Known
    ;   '$allow'(integer, Length, length/2),
        '$length'(End, Known, List, Length)
    ).

'$length'(End, Known, List, Length) :-
    (   End == []
    ->  Length = Known
    ;   nonvar(End)
    ->  '$raise'(type_error(list, List), length/2)
    ;   integer(Length)
    ->  (   Length < 0
        ->  '$raise'(domain_error(not_less_than_zero, Length), length/2)
        ;   Missing is Length - Known,
            Missing >= 0,
            '$fresh_list'(Missing, End)
        )
    ;   End == Length
    ->  '$raise'(resource_error(memory), length/2)
    ;   '$longer_lists'(End, Known, Length)
    ).

'$fresh_list'(Length, List) :-
    (   Length =:= 0
    ->  List = []
    ;   List = [_|Rest],
        Shorter is Length - 1,
        '$fresh_list'(Shorter, Rest)
    ).

'$longer_lists'([], Length, Length).
'$longer_lists'([_|Rest], Known, Length) :-
    Longer is Known + 1,
    '$longer_lists'(Rest, Longer, Length).

% Terms

arg(Index, Term, Argument) :-
    integer(Index),
    compound(Term),
    !,
    '$arg'(Index, Term, Argument).
arg(Index, Term, Argument) :-
    '$allow'(integer, Index, arg/3),
    '$require'(compound, Term, arg/3),
    functor(Term, _, Arity),
    '$count_up'(1, Arity, Index),
    '$arg'(Index, Term, Argument).

subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before),
            unify_with_occurs_check(General, Specific),
            term_variables(Before, After),
            Before == After
          ).

Left =@= Right :-
    copy_term(Left, LeftCopy),
    copy_term(Right, RightCopy),
    term_variables(LeftCopy, Variables),
    term_variables(RightCopy, Variables),
    LeftCopy == RightCopy.

Left \=@= Right :-
    \+ Left =@= Right.

?=(Left, Right) :-
    (   Left == Right
    ->  true
    ;   Left \= Right
    ).

cyclic_term(Term) :-
    \+ acyclic_term(Term).

% There are no strings, but programs test for them.
string(_) :-
    fail.

numbervars(Term) :-
    numbervars(Term, 0, _).

compound_name_arity(Term, Name, Arity) :-
    '$allow'(compound, Term, compound_name_arity/3),
    functor(Term, Name, Arity).

compound_name_arguments(Term, Name, Arguments) :-
    '$allow'(compound, Term, compound_name_arguments/3),
    Term =.. [Name|Arguments].

% Atoms

atom_concat(Front, Back, Whole) :-
    (   atomic(Front),
        atomic(Back),
        var(Whole)
    ->  '$concatenate'(Front, Back, Whole)
    ;   '$allow_text'(Front, atom_concat/3),
        '$allow_text'(Back, atom_concat/3),
        '$required_text'(Whole, Atom, atom_concat/3),
        (   nonvar(Back)
        ->  sub_atom(Atom, Split, _, 0, Back),
            sub_atom(Atom, 0, Split, _, Front)
        ;   sub_atom(Atom, 0, Split, _, Front),
            sub_atom(Atom, Split, _, 0, Back)
        )
    ).

'$allow_text'(Text, Indicator) :-
    (   compound(Text)
    ->  '$raise'(type_error(atom, Text), Indicator)
    ;   true
    ).

'$required_text'(Text, Atom, Indicator) :-
    (   atomic(Text)
    ->  '$name'(Text, Atom)
    ;   '$require'(atom, Text, Indicator)
    ).

sub_atom(Text, Before, Length, After, Part) :-
    '$required_text'(Text, Atom, sub_atom/5),
    '$allow_text'(Part, sub_atom/5),
    '$allow'(integer, Before, sub_atom/5),
    '$allow'(integer, Length, sub_atom/5),
    '$allow'(integer, After, sub_atom/5),
    atom_length(Atom, Total),
    (   var(Part)
    ->  '$divide'(Total, Before, Length, After),
        '$slice'(Atom, Before, Length, Part)
    ;   '$name'(Part, Wanted),
        atom_length(Wanted, Size),
        Length = Size,
        (   var(Before),
            var(After)
        ->  '$search'(Atom, Wanted, 0, First),
            '$occurrences'(Atom, Wanted, First, Before),
            After is Total - Before - Length
        ;   '$divide'(Total, Before, Length, After),
            '$slice'(Atom, Before, Length, Wanted)
        )
    ).

% Total is Before + Length + After.
'$divide'(Total, Before, Length, After) :-
    (   nonvar(Before)
    ->  true
    ;   nonvar(Length),
        nonvar(After)
    ->  Before is Total - Length - After
    ;   '$count_up'(0, Total, Before)
    ),
    Rest is Total - Before,
    (   nonvar(Length)
    ->  true
    ;   nonvar(After)
    ->  Length is Rest - After
    ;   '$count_up'(0, Rest, Length)
    ),
    After is Rest - Length.

% Looks one ahead, so that the last occurrence leaves no choice.
'$occurrences'(Atom, Part, Found, Before) :-
    From is Found + 1,
    (   '$search'(Atom, Part, From, Next)
    ->  (   Before = Found
        ;   '$occurrences'(Atom, Part, Next, Before)
        )
    ;   Before = Found
    ).

concat_atom(Parts, Atom) :-
    atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :-
    atomic_list_concat(Parts, Separator, Atom).

term_to_atom(Term, Atom) :-
    (   var(Atom)
    ->  '$term_text'(Term, [quoted(true), numbervars(true)], Atom)
    ;   read_term_from_atom(Atom, Term, [])
    ).

atom_to_term(Atom, Term, Names) :-
    read_term_from_atom(Atom, Term, [variable_names(Names)]).

% Classes of characters. An unbound character ranges over Latin-1.

char_type(Character, Type) :-
    '$character_type'(char, Character, Type).

code_type(Code, Type) :-
    '$character_type'(code, Code, Type).

'$character_type'(Form, Character, Type) :-
    '$require'(nonvar, Type, char_type/2),
    (   var(Character)
    ->  '$count_up'(0, 255, Code),
        '$has_class'(Type, Form, Code),
        '$same_character'(Form, Character, Code)
    ;   '$code_of'(Character, Code),
        '$has_class'(Type, Form, Code)
    ).

'$code_of'(Character, Code) :-
    (   integer(Character)
    ->  Code = Character
    ;   char_code(Character, Code)
    ).

'$same_character'(Form, Character, Code) :-
    (   nonvar(Character)
    ->  '$code_of'(Character, Code)
    ;   Form == code
    ->  Character = Code
    ;   char_code(Character, Code)
    ).

'$has_class'(digit(Weight), _, Code) :-
    !,
    between(0'0, 0'9, Code),
    Weight is Code - 0'0.
'$has_class'(upper(Character), Form, Code) :-
    !,
    '$in_class'(upper, Code),
    '$has_class'(to_lower(Character), Form, Code).
'$has_class'(lower(Character), Form, Code) :-
    !,
    '$in_class'(lower, Code),
    '$has_class'(to_upper(Character), Form, Code).
'$has_class'(to_lower(Character), Form, Code) :-
    !,
    '$cases'(Code, Lower, _),
    '$same_character'(Form, Character, Lower).
'$has_class'(to_upper(Character), Form, Code) :-
    !,
    '$cases'(Code, _, Upper),
    '$same_character'(Form, Character, Upper).
'$has_class'(ascii, _, Code) :-
    !,
    between(0, 127, Code).
'$has_class'(Class, _, Code) :-
    (   '$small_class'(Class, Codes)
    ->  memberchk(Code, Codes)
    ;   '$in_class'(Class, Code)
    ).

'$small_class'(white, " \t").
'$small_class'(newline, "\n").
'$small_class'(end_of_line, "\n\r").
'$small_class'(end_of_file, [-1]).
'$small_class'(period, ".!?").
'$small_class'(quote, "'\"`").
'$small_class'(paren, "()[]{}").
