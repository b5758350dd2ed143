% run: annotate --dump=facts --entry=main/0 $FILE
% Text in double quotes is a list in one system, and a string in another.
main :- kind("abc"), sub_atom("abc", 0, 1, _, _), after.

kind(Text) :- ( atomic(Text) -> string_case ; Text = [_|_], list_case ).

string_case.
list_case.
after.
