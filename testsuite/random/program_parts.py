"""What a random program is made of: goals and predicates, each with a bound on its cost."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto

MOST_STEPS = 20000  # bounds the goals that a call may run, over all its answers
MOST_ANSWERS = 48


class Mode(Enum):
    COUNTER = auto()  # a small natural number, which falls in a recursion
    INTEGER = auto()
    TERM = auto()  # any term, which the callee may bind further
    INTEGER_OUT = auto()  # a fresh variable, bound to an integer on success
    TERM_OUT = auto()  # a fresh variable


@dataclass
class Cost:
    """Upper bounds for a goal that is run to exhaustion."""

    steps: int = 1
    answers: int = 1

    def then(self, other: Cost) -> Cost:
        return Cost(self.steps + self.answers * other.steps, self.answers * other.answers)

    def otherwise(self, other: Cost) -> Cost:
        return Cost(self.steps + other.steps, self.answers + other.answers)

    def once(self) -> Cost:
        return Cost(self.steps, 1)

    def affordable(self) -> bool:
        return self.steps <= MOST_STEPS and self.answers <= MOST_ANSWERS


@dataclass
class Goal:
    text: str
    cost: Cost = field(default_factory=Cost)


@dataclass
class Predicate:
    name: str
    modes: list[Mode]
    has_effects: bool
    cost: Cost = field(default_factory=Cost)

    def called_with(self, arguments: list[str]) -> str:
        return f"{self.name}({', '.join(arguments)})"


@dataclass
class Scope:
    """The variables of a clause at a point in its body."""

    integers: list[str] = field(default_factory=list)
    terms: list[str] = field(default_factory=list)

    def branch(self) -> Scope:
        return Scope(list(self.integers), list(self.terms))


def conjunction(goals: list[Goal], separator: str = ", ") -> Goal:
    cost = Cost()
    for goal in goals:
        cost = cost.then(goal.cost)
    return Goal(separator.join(goal.text for goal in goals) or "true", cost)
