#!/usr/bin/env python3
"""Writes a program that is dense in what the analysis reasons about: tangles.py SEED

A few variables are aliased over and over, and clauses nearly exclude or cover each other. The
program prints nothing, and is only for sound.py. No term becomes cyclic.
"""

from __future__ import annotations

import random
import sys

from generate import COMPARISONS

PREDICATES = 4
CHOOSERS = 6


class Tangle:
    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.variables = "ABCDEFGH"[:self.rng.randint(4, 8)]

    def everything(self) -> str:
        """Mentioned last, the variables stay live, so that the facts about each are checked."""
        return ", ".join(self.variables)

    def term(self, depth: int = 1) -> str:
        if depth == 0 or self.rng.random() < 0.35:
            leaves: list[str] = [*self.variables, *self.variables, "_", "[]"]
            return self.rng.choice(leaves)
        shape = self.rng.choice(["g({}, {})", "g({}, {})", "[{}|{}]"])
        return shape.format(self.term(depth - 1), self.term(depth - 1))

    def goal(self, callees: int) -> str:
        left, right, variable = self.term(2), self.term(), self.rng.choice(self.variables)
        if callees and self.rng.random() < 0.35:
            return f"t{self.rng.randrange(callees)}({self.term()}, {self.term()}, {self.term(0)})"
        unification = (f"( \\+ \\+ unify_with_occurs_check({left}, {right}) -> {left} = {right}"
                       " ; true )")
        return self.rng.choices(
            [unification,
             f"( var({variable}) -> length({variable}, 2) ; true )",
             f"( var({variable}) -> functor({variable}, g, 2) ; true )",
             f"( {variable} = g(_, _) ; true )",
             f"( nonvar({variable}), is_list({variable}) -> true ; true )"], [10, 1, 1, 1, 1])[0]

    def aliasing_clause(self, number: int) -> str:
        goals = [self.goal(number) for _ in range(self.rng.randint(1, 3))]
        first = self.rng.choice(["A", "A", "g(A, D)"])
        return f"t{number}({first}, B, C) :- {', '.join(goals)}, seen([{self.everything()}])."

    def test(self) -> str:
        left, right = self.rng.choice([("X", "Y"), ("X", "Y"), ("Y", "X"), ("X", "0"), ("X", "1")])
        return f"{left} {self.rng.choice(COMPARISONS)} {right}"

    def choosing_clause(self, number: int) -> str:
        head = self.rng.choice(["X, Y"] * 6 + ["X, X", "0, Y"])
        if head != "X, Y":
            return f"c{number}({head})."
        body = self.rng.choices(
            [self.test(), f"{self.test()}, !", f"!, {self.test()}", "true", "_ is X // Y",
             f"( {self.test()} -> true ; {self.test()} )", f"( {self.test()}, ! ; true )"],
            [8, 2, 1, 2, 1, 1, 1])[0]
        return f"c{number}(X, Y) :- {body}."

    def text(self) -> str:
        lines = [self.aliasing_clause(number) for number in range(PREDICATES)
                 for _ in range(self.rng.choice([1, 1, 2]))]
        lines += [self.choosing_clause(number) for number in range(CHOOSERS) for _ in range(2)]
        lines += [f"main :- {self.goal(0)}, t{number}({self.term()}, {self.term()}, A), "
                  f"seen([{self.everything()}]), fail." for number in range(PREDICATES)]
        lines += [f"main :- digit(X), digit(Y), catch(c{number}(X, Y), _, true), fail."
                  for number in range(CHOOSERS)]
        return "\n".join([*lines, "main.", "seen(_).", "digit(0).", "digit(1).", "digit(2).", ""])


def tangle_text(seed: int) -> str:
    return Tangle(seed).text()


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit("usage: tangles.py SEED")
    sys.stdout.write(tangle_text(int(sys.argv[1])))
