#!/usr/bin/env python3
"""Random programs that alias, nest and pass on their outputs must print the same with each of the
compiler's optimisations on and off: aliasing.py [FIRST_SEED [COUNT]]

They follow no modes, so they try the proofs of freshness much harder than ordinary code does.
"""

from __future__ import annotations

import os
import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "random"))

from harness import ROOT, STACK_LIMIT, Tally, run

PREDICATES = 7
VARIABLES = "ABCDEFGH"
CONSTANTS = ["a", "[]", "1", "2"]
TESTS = ["var", "nonvar", "integer", "atomic", "compound"]
SHOW = """
show(Goal) :- forall(catch(Goal, error(_, _), fail), write_answer(Goal)), nl.
write_answer(Goal) :-
    (   acyclic_term(Goal)
    ->  \\+ \\+ ( numbervars(Goal, 0, _), print(Goal) )
    ;   write(cyclic)
    ).
"""


class Writer:
    """Each predicate calls only those before it, so every program ends."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.arities = [self.random.randint(1, 4) for _ in range(PREDICATES)]

    def variable(self) -> str:
        return self.random.choice(VARIABLES)

    def term(self, depth: int = 2) -> str:
        kind = self.random.random()
        if kind < 0.68 or depth == 0:
            return self.variable() if kind < 0.62 or depth == 0 else self.random.choice(CONSTANTS)
        shape = self.random.choice(["[{}|{}]", "[{}|{}]", "f({}, {})"])
        return shape.format(self.term(depth - 1), self.term(depth - 1))

    def call(self, number: int) -> str:
        return f"p{number}({', '.join(self.term() for _ in range(self.arities[number]))})"

    def goal(self, below: int, depth: int) -> str:
        kind = self.random.random()
        if kind < 0.35 and below > 0:
            return self.call(self.random.randrange(below))
        if kind < 0.65:
            return f"{self.term(1)} = {self.term()}"
        if kind < 0.85 or depth == 0:
            test = f"{self.random.choice(TESTS)}({self.variable()})"
            return self.random.choice([test, f"var({self.variable()})", "!", "!",
                                       f"{self.variable()} is 1 + 1",
                                       f"{self.variable()} \\== {self.variable()}"])
        shape = self.random.choice(["( {} -> {} ; {} )", "( {} -> {} ; {} )", "( {} ; {} )",
                                    "\\+ \\+ ( {} )", "once(( {} ))", "( {} *-> {} ; {} )"])
        return shape.format(*(self.body(below, depth - 1, 2) for _ in range(3)))

    def body(self, below: int, depth: int, longest: int) -> str:
        return ", ".join(self.goal(below, depth) for _ in range(self.random.randint(1, longest)))

    def program(self) -> str:
        lines = [SHOW]
        for number in range(PREDICATES):
            for _ in range(self.random.randint(1, 2)):
                lines.append(f"{self.call(number)} :- {self.body(number, 2, 3)}.")
        for number in range(2 * PREDICATES):
            lines.append(f"try(t({', '.join(VARIABLES)})) :- true, {self.call(number // 2)}.")
            lines.append(f"try(T) :- {self.call(number // 2)}, T = t({', '.join(VARIABLES)}).")
        return "\n".join([*lines, "main :- show(try(_)).\n"])


def fault_of(andrun: Path, source: Path, other_way: str) -> str:
    plain = run([andrun, STACK_LIMIT, "--disable=all", "-g", "main", source])
    fault = plain.fault()
    ways: list[list[str]] = [[], [other_way], ["--stress=1"]]
    for options in ways:
        fault = fault or run([andrun, STACK_LIMIT, *options, "-g", "main", source]).fault(plain.out)
    return fault


def main(first_seed: int = 1, count: int = 30) -> int:
    andrun = Path(os.environ.get("BUILD_DIR", ROOT / "build")) / "andrun"
    report = run([andrun, "--report", "-g", "true"]).err
    names = [line.split()[0] for line in report.splitlines()]
    tally = Tally()
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / "program.pl"
        for seed in range(first_seed, first_seed + count):
            source.write_text(Writer(seed).program())
            fault = fault_of(andrun, source, f"--disable={names[seed % len(names)]}")
            tally.record(f"aliasing, seed {seed}", fault and f"{fault}\n{source.read_text()}")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main(*[int(word) for word in sys.argv[1:]]))
