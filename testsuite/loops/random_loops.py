#!/usr/bin/env python3
"""Random loops must print the same, plain and annotated: answers, their order, output and errors.

A loop is a driver, some work, and a rest that uses the work's result, written in one of several
styles. It is run on inputs of many lengths, with elements that make it fail, throw or answer twice.
"""

from __future__ import annotations

import argparse
import random
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "random"))
import harness  # noqa: E402

LOOPS_A_PROGRAM = 16
LENGTHS = [0, 1, 2, 7, 64, 130, 300, 600]
WORKS = ["plain", "plain", "real", "twice", "picky", "wild", "wild", "open", "loud",
         "talkative", "rare"]


@dataclass(frozen=True)
class Rest:
    """What takes the state from S0 to S1, given the element X and the work's result Y."""

    goals: str
    starts: tuple[str, ...] = ("0", "0", "0.5", "1.0e308", "oops")
    stopper: tuple[int, ...] = ()  # elements at which it ends a loop whose work is wild/2
    is_output: bool = False


RESTS = [
    Rest("S1 is S0 + Y", stopper=(66,)),
    Rest("S1 is S0 + Y", stopper=(77, 77)),
    Rest("S1 is S0 * 0.5 + sqrt(Y) * K", stopper=(66,)),
    Rest("S1 is (S0 * 31 + Y) mod 1009", stopper=(77,)),
    Rest("S1 is max(S0, Y - X)", stopper=(66,)),
    Rest("( Y > S0 -> S1 = Y ; S1 = S0 )", stopper=(66,)),
    Rest("( is_even(X) -> S1 is S0 + 1 ; S1 = S0 )"),
    Rest("S1 is S0 + X, X =\\= 8", stopper=(8,)),
    Rest("S1 is S0 + 1, S0 + 100 > X - 1000"),
    Rest("( X =:= 5 -> either(S0, S1) ; S1 = S0 )"),
    Rest("add(S0, Y, S1)", stopper=(66,)),
    Rest("larger(Y, S0, S1)", stopper=(66,)),
    Rest("smaller(Y, S0, S1)", stopper=(66,)),
    Rest("S1 = [Y|S0]", ("[]", "_")),
    Rest("S0 = N0-T0, N1 is N0 + 1, T1 is T0 + Y, S1 = N1-T1", ("0-0", "0-0.5", "0", "0-_"), (66,)),
    Rest("( X mod 40 =:= 1 -> write(X), nl ; true ), S1 = S0"),
    Rest("S0 = [Y|S1]", is_output=True),
    Rest("S0 = [X-Y, K|S1]", is_output=True),
    Rest("( is_even(X) -> S0 = [Y|S1] ; S0 = S1 )", is_output=True),
]

COUNTERS = [
    "{p}(X, N, _, S, S) :- X > N, !.\n"
    "{p}(X, N, K, S0, S) :- {body}, X1 is X + 1, {p}(X1, N, K, S1, S).",
    "{p}(X, N, K, S0, S) :- X =< N, !, X1 is X + 1, {body}, {p}(X1, N, K, S1, S).\n"
    "{p}(_, _, _, S, S).",
    "{p}(N, N, _, S, S) :- !.\n{p}(X, N, K, S0, S) :- {body}, X1 is 1 + X, {p}(X1, N, K, S1, S).",
    "{p}(X, N, K, S0, S) :- ( X * 2 < N -> {body}, X1 is X + K, {p}(X1, N, K, S1, S) ; S = S0 ).",
    "{p}(X, N, K, S0, S) :- {body}, X1 is X + 1, ( X1 < N -> {p}(X1, N, K, S1, S) ; S = S1 ).",
    "{p}(X, N, _, S, S) :- X >= N.\n"
    "{p}(X, N, K, S0, S) :- X < N, {body}, X1 is X + 2, {p}(X1, N, K, S1, S).",
    "{p}(X, N, _, S, S) :- X > N, !.\n"
    "{p}(X, N, K, S0, S) :- {body}, succ(X, X1), {p}(X1, N, K, S1, S).",
    "{p}(N, X, _, S, S) :- X < N, !.\n"
    "{p}(N, X, K, S0, S) :- succ(X1, X), {body}, {p}(N, X1, K, S1, S).",
    "{p}(X, N, K, S0, S) :- ( X1 is X + 1, X1 < N -> {body}, {p}(X1, N, K, S1, S) ; S = S0 ).",
    "{p}(X, N, _, S, S) :- X > N.\n"
    "{p}(X, N, K, S0, S) :- X =< N, X mod 3 > 0, {body}, X1 is X + 1, {p}(X1, N, K, S1, S).\n"
    "{p}(X, N, K, S0, S) :- X =< N, X mod 3 =:= 0, X1 is X + 1, {p}(X1, N, K, S0, S).",
    "{p}(X, N, _, S, S) :- X > N, !.\n"
    "{p}(X, N, K, A, S1) :- X1 is X + 1, {p}(X1, N, K, A, S0), {body}.",
    "{p}(N, N, _, S, S).\n"
    "{p}(N, I, K, A, S1) :- I > N, X is I - 1, {p}(N, X, K, A, S0), {body}.",
    "{p}(X, N, K, A, S1) :- ( X > N -> S1 = A ; X1 is X + 1, {p}(X1, N, K, A, S0), {body} ).",
    "{p}(N, X, _, S, S) :- X < N.\n"
    "{p}(N, X, K, A, S1) :- X >= N, succ(X1, X), {p}(N, X1, K, A, S0), {body}.",
]

WALKS = [
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- {body}, {p}(Xs, K, S1, S).",
    "{p}([X|Xs], K, S0, S) :- !, {body}, {p}(Xs, K, S1, S).\n{p}(_, _, S, S).",
    "{p}([_], _, S, S).\n{p}([X|Xs], K, S0, S) :- {body}, {p}(Xs, K, S1, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- is_even(X), !, {body}, {p}(Xs, K, S1, S).\n"
    "{p}([_|Xs], K, S0, S) :- {p}(Xs, K, S0, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- {p}_step(K, X, S0, S1), {p}(Xs, K, S1, S).\n"
    "{p}_step(K, X, S0, S1) :- {body}.",
    "{p}(Xs, K, S0, S) :- foldl({p}_step(K), Xs, S0, S).\n{p}_step(K, X, S0, S1) :- {body}.",
    "{p}(Xs, K, S0, S) :- foldl({p}_step(K), Xs, S0, S).\n"
    "{p}_step(_, X, S, S) :- X mod 3 =:= 2, X > 1000, !.\n{p}_step(K, X, S0, S1) :- {body}.",
    "{p}(Xs, K, A, B) :- foldl([X, S0, S1]>>({body}), Xs, A, B).",
    "{p}(L, K, S0, S) :- ( L = [X|Xs] -> {body}, {p}(Xs, K, S1, S) ; S = S0 ).",
    "{p}(L, K, S0, S) :- ( L == [] -> S = S0 ; [X|Xs] = L, {body}, {p}(Xs, K, S1, S) ).",
    "{p}(L, K, S0, S) :- L \\= [], !, L = [X|Xs], {body}, {p}(Xs, K, S1, S).\n{p}(_, _, S, S).",
    "{p}([_], _, S, S).\n{p}([X, Z|Xs], K, S0, S) :- {body}, {p}([Z|Xs], K, S1, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- X > 1003, {body}, {p}(Xs, K, S1, S).\n"
    "{p}([X|Xs], K, S0, S) :- X =< 1003, {body}, {p}(Xs, K, S1, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- is_even(X), {body}, {p}(Xs, K, S1, S).\n"
    "{p}([X|Xs], K, S0, S) :- \\+ is_even(X), {p}(Xs, K, S0, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- {body}, X > 7, {p}(Xs, K, S1, S).\n"
    "{p}([X|Xs], K, S0, S) :- X < 8, {p}(Xs, K, S0, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, S0, S) :- X >= 8, {body}, {p}(Xs, K, S1, S).\n"
    "{p}([X|Xs], K, S0, S) :- X =< 8, {body}, {p}(Xs, K, S1, S).",
]

# These work after the recursive call, and so meet their last element first.
ASCENTS = [
    "{p}([], _, S, S).\n{p}([X|Xs], K, A, S1) :- {p}(Xs, K, A, S0), {body}.",
    "{p}([X|Xs], K, A, S1) :- !, {p}(Xs, K, A, S0), {body}.\n{p}(_, _, S, S).",
    "{p}([], _, S, S).\n{p}([], _, _, 1).\n{p}([X|Xs], K, A, S1) :- {p}(Xs, K, A, S0), {body}.",
    "{p}([], _, S, S) :- write(bottom).\n"
    "{p}([Z|Xs], K, A, S1) :- X is Z * K // 2, X =\\= 1290, {p}(Xs, K, A, S0), {body}.",
    "{p}([], _, S, S).\n{p}([X|Xs], K, A, S) :- {p}(Xs, K, A, S0), {p}_step(K, X, S0, S).\n"
    "{p}_step(K, X, S0, S1) :- {body}.",
    "{p}(Xs, K, A, S) :- {p}(Xs, 0, K, A, S, _).\n{p}([], _, _, S, S, []).\n"
    "{p}([X|Xs], I, K, A, S1, [I-J|Is]) :- J is I + 1, {p}(Xs, J, K, A, S0, Is), {body}.",
    "{p}([_], _, S, S).\n{p}([X, Z|Xs], K, A, S1) :- {p}([Z|Xs], K, A, S0), {body}.",
    "{p}([], _, S, S).\n{p}([Z|Xs], K, A, S1) :-\n"
    "    ( Z =:= 8 -> write(down), ( X = 8 ; X = 9 ) ; X = Z ), {p}(Xs, K, A, S0), {body}.",
    "{p}([], _, S, S).\n{p}([Z|Xs], K, A, S1) :-\n"
    "    ( Z =:= 8 -> write(down), X is K * 4 ; X = Z ), {p}(Xs, K, A, S0), {body}.",
    "{p}(L, K, A, S1) :- ( L = [X|Xs] -> {p}(Xs, K, A, S0), {body} ; S1 = A ).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, A, S1) :- X > 8, !, {p}(Xs, K, A, S0), {body}.\n"
    "{p}([_|Xs], K, A, S) :- {p}(Xs, K, A, S).",
    "{p}([], _, S, S).\n{p}([X|Xs], K, A, S1) :- is_even(X), {p}(Xs, K, A, S0), {body}.\n"
    "{p}([X|Xs], K, A, S) :- \\+ is_even(X), {p}(Xs, K, A, S).",
]

# These have no rest of the usual kind, and leave their result in the third argument.
MAPS = [
    "{p}([], _, [], _).\n{p}([X|Xs], K, [Y|Ys], S) :- {work}(X, Y), {p}(Xs, K, Ys, S).",
    "{p}([], _, _, _).\n{p}([X|Xs], K, A, B) :- {work}(X, _), {p}(Xs, K, A, B).",
    "{p}([], _, [], []).\n{p}([X|Xs], K, [Y|Ys], [X|Zs]) :- {work}(X, Y), !, {p}(Xs, K, Ys, Zs).",
    "{p}([], _, [], _).\n"
    "{p}([X|Xs], K, [Y|Ys], S) :- {work}(X, Y), is_even(X), !, {p}(Xs, K, Ys, S).\n"
    "{p}([_|Xs], K, Ys, S) :- {p}(Xs, K, Ys, S).",
    "{p}([], _, 0, _).\n"
    "{p}([X|Xs], K, Sum, S) :- {work}(X, Y), {p}(Xs, K, Sum0, S), Sum is Sum0 * 0.5 + Y.",
    "{p}([], _, 0, []).\n{p}([X|Xs], K, N, Ys) :- {work}(X, Y),\n"
    "    ( X mod 3 =:= 0 -> {p}(Xs, K, N0, Ys0), N is N0 + Y, Ys = [X|Ys0] ; {p}(Xs, K, N, Ys) ).",
    "{p}([], _, 0, []).\n{p}([8|Xs], K, N, Ys) :- !, {p}(Xs, K, N, Ys).\n"
    "{p}([X|Xs], K, N, [Y|Ys]) :- {work}(X, Y), is_even(X), !, {p}(Xs, K, N0, Ys), N is N0 + K.\n"
    "{p}([_|Xs], K, N, Ys) :- {p}(Xs, K, N, Ys).",
    "{p}([], _, 0, []).\n{p}([X|Xs], K, N, Ys) :- {work}(X, Y),\n"
    "    ( X mod 3 =:= 0 -> {p}(Xs, K, N0, Ys), N is N0 + Y\n"
    "    ; X mod 3 =:= 1 -> {p}(Xs, K, N, Ys0), Ys = [X|Ys0] ; {p}(Xs, K, N, Ys) ).",
    "{p}([], _, 0, []).\n"
    "{p}([X|Xs], K, N, Ys) :- {work}(X, _), is_even(X), !, {p}(Xs, K, N0, Ys), N is N0 + 1.\n"
    "{p}([X|Xs], K, N, [X|Ys]) :- {p}(Xs, K, N, Ys).",
    "{p}([], _, [], _).\n"
    "{p}([X|Xs], K, [N|Ns], S) :- {work}(X, _), length(Xs, N), {p}(Xs, K, Ns, S).",
    "{p}(L, K, A, S) :- L = [X|Xs], A = [Y-N|Ys], {work}(X, Y), length(L, N), {p}(Xs, K, Ys, S).\n"
    "{p}(L, _, A, _) :- L = [], A = [].",
    "{p}([], _, [], []).\n{p}([8|Xs], K, Ys, [K|Zs]) :- {p}(Xs, K, Ys, Zs).\n"
    "{p}([X|Xs], K, [Y|Ys], Zs) :- X \\== 8, {work}(X, Y), {p}(Xs, K, Ys, Zs).",
    "{p}(Xs, _, Ys, _) :- maplist({work}, Xs, Ys).",
    "{p}(Xs, K, Ys, _) :- maplist([X, Y-K]>>{work}(X, Y), Xs, Ys).",
    "{p}(Xs, _, Ys, _) :- maplist([X, Z, Y+Z]>>{work}(X, Y), Xs, Xs, Ys).",
    "{p}(Xs, _, _, _) :- maplist([X]>>{work}(X, _), Xs).",
    "{p}(Xs, _, Ys, _) :- include([X]>>({work}(X, _), is_even(X)), Xs, Ys).",
    "{p}(Xs, _, Ys, _) :- convlist({work}, Xs, Ys).",
    "{p}(Xs, _, Ys, _) :- {p}({work}, Xs, Ys).\n{p}(Goal, Xs, Ys) :- maplist(Goal, Xs, Ys).",
    "{p}(Xs, _, Ys, _) :- exclude(is_even, Xs, Ys).",
    "{p}(Xs, _, Ys, Zs) :- partition(is_even, Xs, Ys, Zs).",
    "{p}(Xs, _, Ys, _) :- maplist(maplist([X, Y]>>{work}(X, Y)), [Xs, [1, 5], []], Ys).",
]

# A walk with one of these may pass over the element that was to stop it.
SKIPPING_TESTS = ["is_even(X)", "X < 8", "X =< 8", "X > 8", "Z =:= 8", "[X, Z|Xs], K, A"]


def some_list(rng: random.Random, stopper: tuple[int, ...], is_tame: bool, ascends: bool) -> str:
    """Goals that make the list Xs. An element that never ends is met only after a stopper."""
    special: list[int | str] = []
    special += rng.sample([5, 5, 8, 33, 44, 66, 77], rng.choice([0, 0, 1, 2]))
    special += [*stopper, 999] if stopper and rng.random() < 0.5 else []
    special += [] if is_tame or rng.random() < 0.8 else [rng.choice(["_", "oops"])]
    if ascends:
        special.reverse()
    end = "[]" if is_tame or rng.random() < 0.9 else "improper"
    cells = f"[{', '.join(map(str, special))}|Tail]" if special else "Tail"
    return (f"numbers(0, {rng.choice(LENGTHS)}, {end}, Tail), "
            f"numbers(0, {rng.choice(LENGTHS)}, {cells}, Xs)")


def some_loop(rng: random.Random, name: str) -> tuple[str, list[str]]:
    """Its clauses, and goals that run it and bind A and B."""
    work, rest, is_tame = rng.choice(WORKS), rng.choice(RESTS), rng.random() < 0.6
    style = rng.choice(rng.choice([COUNTERS, WALKS, WALKS, ASCENTS, MAPS]))
    parts = [f"{work}(X, Y)", rest.goals]
    if "Y" not in rest.goals and rng.random() < 0.5:
        parts.reverse()
    skips = any(test in style for test in SKIPPING_TESTS)
    stops = work == "wild" and style in WALKS + ASCENTS and not skips
    calls = []
    for _ in range(3):
        if style in MAPS or rest.is_output:
            state = "A, B" if is_tame else rng.choice(["A, B", "A, A", "[_, 3|A], B", "[_|A], []"])
        else:
            starts = rest.starts[:1] if is_tame and rng.random() < 0.7 else rest.starts
            state = f"{rng.choice(starts)}, A"
        if style in COUNTERS:
            low = rng.choice([0, 30, 60, 1000])
            calls.append(f"{name}({low}, {low + rng.choice(LENGTHS)}, 2, {state})")
        else:
            inputs = some_list(rng, rest.stopper if stops else (), is_tame, style in ASCENTS)
            calls.append(f"{inputs}, {name}(Xs, 2, {state})")
    return style.format(p=name, work=work, body=", ".join(parts)), calls


def some_program(seed: int) -> str:
    rng = random.Random(seed)
    texts, cases = [(HERE / "prelude.pl").read_text()], []
    for number in range(LOOPS_A_PROGRAM):
        clauses, calls = some_loop(rng, f"loop{number}")
        texts.append(clauses)
        for turn, call in enumerate(calls):
            cases.append(f"case{number}_{turn}")
            texts.append(f"{cases[-1]} :- write({cases[-1]}), nl, begin,\n"
                         f"    catch(( {call}, show(A-B) ; true ), Ball, caught(Ball)), !.")
    return "\n\n".join([*texts, f"main :- {', '.join(cases)}.\n"])


def first_fault(tools: harness.Tools, seed: int, scratch: Path, kinds: set[bytes]) -> str:
    source = scratch / f"loops{seed}.pl"
    source.write_text(some_program(seed))
    plain = tools.execute_plain(source)
    trial = harness.Trial(tools, source, plain.out, scratch)
    fault = plain.fault() or trial.first_fault(seed, thorough=True)
    kinds.update(kind for kind in KINDS for text in trial.seen if kind in text)
    return fault


KINDS = {b"$loop_share'", b"$loop_window'", b"$loop_rest'", b"$loop_test'", b"catch('loop",
         b"$loop_up_rest'", b"par_maplist("}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    harness.add_options(parser)
    parser.add_argument("--seed", type=int, default=1, help="of the first program")
    parser.add_argument("--count", type=int, default=10, help="programs to check")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="write the programs here")
    parser.set_defaults(algo="uudg")
    options = parser.parse_args()
    tools, tally = harness.Tools(options), harness.Tally()
    kinds: set[bytes] = set()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(options.seed, options.seed + options.count):
            tally.record(f"the random loops of seed {seed}",
                         first_fault(tools, seed, options.keep or Path(scratch), kinds))
    missing = b", ".join(sorted(KINDS - kinds)).decode()
    tally.record("the loops were of every kind", missing and f"no program had {missing}")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
