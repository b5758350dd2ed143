:- module(ampersand_output,
          [ current_column/1,           % -Column
            open_held/2,                % +Column, -Stream
            close_held/1,               % +Stream
            take_text/2,                % +Stream, -Text
            column_suits/2,             % +Column, :Goal
            release_text/1,             % +Text
            skip_answers/3              % +Count, +Column, :Goal
          ]).
:- set_module(base(system)).
:- use_module(library(prolog_stream), [open_prolog_stream/4]).
:- use_module(effects).
:- use_module(tuning).
:- set_prolog_flag(optimise, true).

/** <module> Output that is held until its turn

A goal that starts early writes to a stream of its own, which starts at the column where the owner's
output stood. The owner prints the text in the goal's turn, unless the goal might have written other
text there: then the text is dropped, and the owner runs the goal itself.
*/

:- meta_predicate
    column_suits(+, 0),
    skip_answers(+, +, 0).

:- thread_local held/3.         % Stream, Piece, characters up to its end; newest first
:- volatile held/3.

%!  current_column(-Column) is det.

current_column(Column) :-
    current_output(Out),
    (   catch(line_position(Out, Known), error(_, _), fail)
    ->  Column = Known
    ;   Column = 0
    ).

%!  open_held(+Column, -Stream) is det.
%!  close_held(+Stream) is det.

open_held(Column, Stream) :-
    open_prolog_stream(ampersand_output, write, Stream, []),
    set_stream(Stream, line_position(Column)).

close_held(Stream) :-
    close(Stream, [force(true)]),
    retractall(held(Stream, _, _)).

:- public stream_write/2, stream_close/1.

stream_write(Stream, Piece) :-
    held_length(Stream, Before),
    most_held(Most),
    (   Before > Most
    ->  true
    ;   string_length(Piece, Length),
        After is Before + Length,
        asserta(held(Stream, Piece, After))
    ).

stream_close(_).

held_length(Stream, Length) :-
    (   held(Stream, _, Newest)
    ->  Length = Newest
    ;   Length = 0
    ).

%!  take_text(+Stream, -Text) is semidet.
%
%   Text is what was written since the last call. Fails if there was too much to hold. Only the
%   thread that wrote it can take it.

take_text(Stream, Text) :-
    sig_atomic(flush_output(Stream)),
    held_length(Stream, Length),
    (   Length =:= 0
    ->  Text = ""
    ;   findall(End-Piece, retract(held(Stream, Piece, End)), Numbered),
        most_held(Most),
        Length =< Most,
        keysort(Numbered, InOrder),
        pieces(InOrder, Pieces),
        atomics_to_string(Pieces, Text)
    ).

pieces([], []).
pieces([_-Piece|Numbered], [Piece|Pieces]) :-
    pieces(Numbered, Pieces).

%!  column_suits(+Column, :Goal) is semidet.
%
%   Goal would write here what it writes from Column. Even an empty text can depend on the column,
%   as that of `~N` does.

column_suits(Column, Goal) :-
    (   current_column(Column)
    ->  true
    ;   effects(Goal, blind)
    ).

%!  release_text(+Text) is semidet.
%
%   Prints Text, or fails if it might have come out otherwise in this stream's encoding.

release_text(Text) :-
    (   Text == ""
    ->  true
    ;   encodable(Text),
        write(Text)
    ).

%   How a character that the stream lacks is escaped depends on the predicate that writes it.
encodable(Text) :-
    current_output(Out),
    stream_property(Out, encoding(Encoding)),
    (   memberchk(Encoding, [utf8, wchar_t])
    ->  true
    ;   string_bytes(Text, Bytes, utf8),
        string_length(Text, Length),
        length(Bytes, Length)
    ).

%!  skip_answers(+Count, +Column, :Goal) is nondet.
%
%   The answers of Goal after the first Count, without what it prints on the way to those. It looks
%   for each of them from Column, as it did when they were held.

skip_answers(0, _, Goal) :-
    !,
    call(Goal).
skip_answers(Count, Column, Goal) :-
    current_output(Out),
    Left = left(Count),
    setup_call_cleanup(silence(Column, Null),
                       ( Goal, unskipped(Left, Column, Null, Out) ),
                       end_silence(Null, Out)).

silence(Column, Null) :-
    open_null_stream(Null),
    set_stream(Null, line_position(Column)),
    set_output(Null).

unskipped(left(0), _, _, _) :-
    !.
unskipped(Left, Column, Null, Out) :-
    arg(1, Left, Count),
    Fewer is Count - 1,
    nb_setarg(1, Left, Fewer),
    (   Fewer =:= 0
    ->  set_output(Out)
    ;   set_stream(Null, line_position(Column))
    ),
    fail.

end_silence(Null, Out) :-
    (   current_output(Null)
    ->  set_output(Out)
    ;   true
    ),
    close(Null).
