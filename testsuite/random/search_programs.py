"""Writes random searches: a generator, some work for each of its answers, and what uses them up.

A seed gives one program in three styles. PLAIN is for annotate. WRITTEN has &*, & and the par_
forms wherever they fit, whatever the goals do, and ERASED is what that must behave as. Every plain
run ends: an endless generator, or work that never ends, lies beyond the search's stop.
"""

from __future__ import annotations

import random
import re
from collections import defaultdict
from collections.abc import Sequence
from enum import Enum
from pathlib import Path

import search_parts as parts

BATCH = 25  # programs that have the same features, and so can share a file
DEEPEST = 2
# Of a generator and of a piece of work, by depth.
SIZES = [[2, 5, 9, 9, 17, 17, 40, 40, 130, 700], [1, 3, 4, 6], [1, 2, 3]]
AMOUNTS = [[0, 3, 40, 40, 300, 300, 2000, 9000], [0, 3, 40, 200], [0, 3, 20]]
PRELUDE = Path(__file__).with_name("search_prelude.pl")

DATABASE = ["reads", "writes", "changes"]
FEATURE_SETS: list[list[str]] = [
    [], ["output"], ["output"], ["output", "reads", "changes"], ["output", *DATABASE, "halt"],
    ["output", "globals"], ["output", "cleanup", "freeze"],
    ["output", *DATABASE, "globals", "cleanup", "freeze", "halt"],
]
# SWI-Prolog trusts whoever writes an annotation that its goals have no effect but output.
TRUSTED_FEATURE_SETS: list[list[str]] = [
    [], ["output"], ["output"], ["output", "reads"], ["output", "changes"],
]


class Style(Enum):
    PLAIN = "plain"
    WRITTEN = "written"
    ERASED = "erased"


class Writer:
    """One program. It draws the same random numbers in every style."""

    def __init__(self, seed: int, style: Style, features: Sequence[str]) -> None:
        self.rng = random.Random(seed)
        self.name = f"s{seed}"
        self.style = style
        self.features = ["pure", *features]
        self.clauses: list[str] = []
        self.names = 0

    def fresh(self, stem: str = "V") -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def pick(self, table: parts.Table) -> str:
        """Half of the pieces are pure, so that effects are met in the midst of work."""
        present = [feature for feature in self.features if feature in table]
        return self.rng.choice(table["pure" if self.chance(0.45) else self.rng.choice(present)])

    def fill(self, template: str, depth: int, **given: str | int) -> str:
        holes: dict[str, str | int] = defaultdict(self.fresh)
        holes.update(n=self.rng.choice(SIZES[depth]), m=self.rng.choice(AMOUNTS[depth]),
                     k=self.rng.randint(1, 5), p="par_" if self.style is Style.WRITTEN else "")
        holes.update(given)
        return template.format_map(holes)

    def define(self, bodies: Sequence[str], *arguments: str) -> str:
        """A call of a new predicate that has a clause for each body."""
        head = f"{self.fresh(self.name + '_')}({', '.join(arguments)})"
        self.clauses += [f"{head} :-\n    {body}." for body in bodies]
        return head

    def perhaps_named(self, goals: str, *arguments: str) -> str:
        return self.define([goals], *arguments) if self.chance(0.5) else goals

    def join(self, left: str, operator: str, right: str) -> str:
        if self.style is Style.WRITTEN:
            return f"( {left} ) {operator} ( {right} )"
        if self.style is Style.ERASED:
            return f"call(( {left} )), call(( {right} ))"
        return f"{left}, {right}"

    def generator(self, depth: int, x: str, o: str) -> str:
        table = parts.COUNTING if self.chance(0.5) else parts.GENERATORS
        goals = self.fill(self.pick(table), depth, x=x, o=o)
        return self.define([goals], x, o) if self.chance(0.25) else goals

    def work(self, depth: int, x: str, y: str, o: str) -> str:
        """Goals that make the integer y of the integer x, any number of times."""
        if self.chance(0.45):
            return self.step(depth, x, y, o)
        middle = self.fresh()
        first, second = self.step(depth, x, middle, o), self.step(depth, middle, y, o)
        goals = self.join(first, "&*", second) if self.chance(0.2) else f"{first}, {second}"
        return self.perhaps_named(goals, x, y, o)

    def step(self, depth: int, x: str, y: str, o: str) -> str:
        if depth == DEEPEST or self.chance(0.6):
            return self.fill(self.pick(parts.STEPS), depth, x=x, y=y, o=o)
        make = self.rng.choice([self.nested, self.nested, self.overlap, self.overlap, self.loop,
                                self.loop, self.alternatives, self.descent, self.for_all])
        return self.define([make(depth + 1, x, y, o)], x, y, o)

    def nested(self, depth: int, x: str, y: str, o: str) -> str:
        item, result = self.fresh(), self.fresh()
        search = self.join(self.generator(depth, item, o), "&*", self.work(depth, item, result, o))
        return self.fill(self.rng.choice(parts.NESTINGS), depth, s=search, a=item, b=result, x=x,
                         y=y)

    def for_all(self, depth: int, x: str, y: str, o: str) -> str:
        item = self.fresh()
        generator, work = self.generator(depth, item, o), self.work(depth, item, self.fresh(), o)
        return self.fill("( {p}forall(( {g} ), ( {w} )) -> {y} = {x} ; {y} = 0 )", depth, x=x, y=y,
                         g=generator, w=work)

    def overlap(self, depth: int, x: str, y: str, o: str) -> str:
        """The later goal has an outer variable of its own, and so is independent."""
        one, other, handle = self.fresh(), self.fresh(), self.fresh("H")
        left, right = self.work(depth, x, one, o), self.work(depth, x, other, self.fresh())
        goals = self.join(left, "&", right)
        if self.chance(0.3) and self.style is Style.WRITTEN:
            goals = f"( {right} ) &> {handle}, call(( {left} )), {handle} <& "
        return f"{goals}, {y} is {one} + {other}"

    def alternatives(self, depth: int, x: str, y: str, o: str) -> str:
        bodies = [self.work(depth, x, y, o) for _ in range(2)]
        return self.define(bodies, x, y, o) if self.chance(0.6) else f"( {' ; '.join(bodies)} )"

    def descent(self, depth: int, x: str, y: str, o: str) -> str:
        """A recursion that chooses at each level, and gives its first few answers."""
        name = self.fresh(self.name + "_")
        step = self.step(DEEPEST, "Choice", "Made", "O")
        search = self.join("between(1, 2, Choice)", "&*",
                           f"{step}, Sum1 is Sum0 + Made, {name}(Below, Sum1, Sum, O)")
        self.clauses += [f"{name}(0, Sum, Sum, _) :- !.",
                         f"{name}(Level, Sum0, Sum, O) :-\n    Below is Level - 1, {search}."]
        descend = f"{name}({4 - depth}, {x}, Sum, {o})"
        return self.rng.choice([f"{descend}, Sum mod 3 =:= 0, !, {y} = Sum",
                                f"aggregate_all(sum(Sum), {descend}, {y})"])

    def loop(self, depth: int, x: str, y: str, o: str) -> str:
        """Only one item keeps its choices, or a late failure would try all their combinations."""
        name, items = self.fresh(self.name + "_"), self.fresh()
        work = self.work(depth, "Item", "Made", "O")
        kept = self.rng.randint(1, 3)
        self.clauses.append(f"{name}(O, Item, Result) :-\n    {work},\n"
                            f"    ( Item =:= {kept} -> true ; ! ), Result = Made.")
        if self.chance(0.6):
            self.clauses.append(f"{name}(_, Item, Item).")
        self.clauses.append(f"{name}(O, Item) :- {name}(O, Item, Made), Made mod 5 > 0.")
        closure = f"{name}({o if self.chance(0.4) else 'none'})"
        loop = self.fill(self.rng.choice(parts.MAPS), depth, a=items, g=closure, x=x, y=y)
        return f"numlist(1, {self.rng.choice(SIZES[depth - 1][:7])}, {items}), {loop}"

    def whole_work(self) -> str:
        result = self.fill(self.pick(parts.RESULTS), 0, y="Y", r="R", o="O")
        return f"{self.work(0, 'X', 'Y', 'O')}, {result}"

    def continuation(self) -> str:
        return self.fill(self.pick(parts.CONTINUATIONS), 0, x="X", r="R", o="O")

    def finite_search(self) -> str:
        search = self.join(self.generator(0, "X", "O"), "&*", self.whole_work())
        search = f"{self.perhaps_named(search, 'X', 'R', 'O')}, {self.continuation()}"
        if self.chance(0.1):
            return self.grouped(search)
        return self.fill(self.rng.choice(parts.CONSUMERS), 0, s=search, x="X", r="R", o="O")

    def grouped(self, search: str) -> str:
        """The witness is an integer, since the order of unbound variables is left open."""
        keyed = self.define([f"{search}, Key is X mod 3"], "X", "Key")
        return f"{self.rng.choice(['bagof', 'setof'])}(X, {keyed}, Xs), show(Key-Xs), fail"

    def stopping_search(self) -> str:
        size = self.rng.choice(SIZES[0][2:])
        table = self.rng.choice([parts.COUNTING, parts.ENDLESS])
        generator = self.fill(self.pick(table), 0, x="X", n=size)
        stop, trap = self.rng.randint(1, size), self.pick(parts.TRAPS)
        work = self.define([self.whole_work()], "X", "R", "O")
        if self.chance(0.25):
            action = f"( X > {stop} -> {trap} ; X < {stop}, ignore({work}) )"
            return self.fill("{p}forall(( {g} ), {w})", 0, g=generator, w=action)
        work = f"( X > {stop} -> {trap} ; X =:= {stop} -> from(1, R) ; {work} )"
        search = self.perhaps_named(self.join(generator, "&*", work), "X", "R", "O")
        search = f"{search}, {self.continuation()}, X =:= {stop}, R >= 3"
        return self.fill(self.rng.choice(parts.STOPPERS), 0, s=search, x="X", r="R")

    def lone_step(self) -> str:
        """A loop or an overlap that no search is around, with all its answers."""
        goals = self.rng.choice([self.loop, self.overlap])(1, str(self.rng.randint(0, 9)), "Y", "O")
        return f"{goals}, show(Y-O), fail"

    def body(self) -> str:
        goals = self.rng.choice([self.finite_search] * 5 + [self.stopping_search] * 3
                                + [self.lone_step] * 2)()
        if "freeze" in self.features and self.chance(0.3):
            goals = f"freeze(O, write(outer)), {goals}"
        return f"{goals}, show(O)"

    def last_words(self) -> str:
        """A search that ends the whole run from within its work."""
        ending = "halt(3)" if "halt" in self.features else self.rng.choice(["throw(end)", "fail"])
        action = f"burn(300, Y), writeln(Y), ( X < {self.rng.randint(1, 20)} -> true ; {ending} )"
        return self.fill("{p}forall(between(1, 30, X), ( {w} ))", 0, w=action)


def needed_parts(features: Sequence[str]) -> list[str]:
    wanted = {"database": any(feature in features for feature in DATABASE),
              "globals": "globals" in features}
    return [name for name, is_wanted in wanted.items() if is_wanted]


def program_text(seed: int, style: Style, features: Sequence[str]) -> str:
    """Its output ends in a new line, since SWI-Prolog may halt without flushing half of one."""
    writer = Writer(seed, style, features)
    name, body, needed = writer.name, writer.body(), needed_parts(features)
    goals = [f"format('== {seed}~n')", *(f"reset_{part}" for part in needed),
             f"( catch({name}_case, Ball, show_ball(Ball)) -> true ; write(failed) )",
             *(f"show_{part}" for part in needed), "nl"]
    if seed % BATCH == BATCH - 1:
        goals.append(writer.last_words())
    return "\n".join([f"{name} :-\n    " + ",\n    ".join(goals) + ".",
                      f"{name}_case :-\n    {body}.", *writer.clauses])


def batch_text(seeds: Sequence[int], style: Style, is_trusted: bool = False) -> str:
    """One file with main/0, for seeds of the same batch."""
    feature_sets = TRUSTED_FEATURE_SETS if is_trusted else FEATURE_SETS
    features = feature_sets[seeds[0] // BATCH % len(feature_sets)]
    common, *rest = re.split(r"^% needs (\w+)\n", PRELUDE.read_text(), flags=re.M)
    optional = dict(zip(rest[::2], rest[1::2]))
    header = ":- use_module(library(ampersand)).\n" if style is Style.WRITTEN else ""
    return "\n\n".join([header + common, *(optional[part] for part in needed_parts(features)),
                        *(program_text(seed, style, features) for seed in seeds),
                        f"main :- {', '.join(f's{seed}' for seed in seeds)}.\n"])
