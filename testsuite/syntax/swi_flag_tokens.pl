% These flags are followed in reading: there is no warning but for the number that cannot be.
% run: annotate --target=swi $FILE 2>&1 >/dev/null | grep warning
:- set_prolog_flag(character_escapes, false).
folder('C:\', 0'\).
:- set_prolog_flag(rational_syntax, natural).
ratio(1/2, 1 / 0).
ratio(1/0, none).
:- set_prolog_flag(iso, true).
/* /* */
last.
