% Every spelling of the declarations.
% run: outline --swi $FILE
:- module(m, []).
:- dynamic a/1, b//1, m:c/1.
:- dynamic([d/1, (e/1, f/1)]).
:- dynamic (g/1, h/1) as incremental.
:- dynamic i/1 as local, user:j/1.
:- dynamic([k/1], [thread(local)]).
:- dynamic m:(l/1, n/1), user:(o/1, p/1).
:- thread_local q/1.
:- multifile(r/1), discontiguous(s/1).
:- table t/1, u(_, min), v//0 as subsumptive.
:- table (w/1, x(_, lattice(join/3))) as shared.
:- module_transparent y/1.
:- det(z/1).
:- coinductive(stream/1).
:- public hook/0.

y(_).
z(_).
stream(_).
hook.
m:own(1).
user:portray(_).
