#!/usr/bin/env andrun
% run: reprint $FILE
names(a, aB_9, 'A b', 'it''s', '', [], '[]', [ ], {}, { }, !, ;, +-*/, '.', '/*', ',', '|').
variables(X, _x, _, X, _).
integers(0, 007, 0xfF, 0o17, 0b101, 16'fF, 36'z, 1_000_000, 0xffff_ffff).
edges(9223372036854775807, 9223372036854775808, -9223372036854775808, -9223372036854775809).
big(0xffffffffffffffffff, 1_000_000_000_000_000_000_000).
codes(0'a, 0' , 0''', 0'', 0'", 0'\n, 0'\\, 0'\', 0'\s, 0'\e, 0'\x41\, 0'é, 0'%, 0'., 0'().
floats(1.0, 1.5e3, 1.0E-3, 1e10, 1.0e14, 1.0e15, 0.0001, 0.00001, 0.1, -0.0).
floats(5.0e-324, 1.7976931348623157e308, 0.30000000000000004, 1.0Inf, -1.0Inf, 1.5NaN).
escapes('\a\b\f\n\r\t\v\e\s\\\'\"\`', '\101\\x42\\0\', '\u00e9\U0001F600', '\xa0\').
continued('one \
two').
unicode(été, Été, 'Été', 日本語, →, 'a→').
comments(/* a. b */ a, % c.
         b).% straight after the full stop
texts("ab", "", "a""b", `ab`).
:- set_prolog_flag(double_quotes, chars).
texts("aé", `ab`).
:- set_prolog_flag(double_quotes, atom).
texts("a b").
no_final_newline.