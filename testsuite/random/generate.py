#!/usr/bin/env python3
"""Writes the random Prolog program of a seed: generate.py SEED

A program is a stack of predicates, each calling only those below it, and itself with a counter
that falls. Each argument has a mode, so that most calls succeed and most goals are independent;
the rest alias, fail, throw and cut. A predicate is pure or has effects; pure ones call pure ones.

Every program ends, and prints the same on any Prolog. A cyclic term would break that, so one side
of every unification is ground or has only new variables, once each; or it has the occurs check.
"""

from __future__ import annotations

import random
import sys
from collections.abc import Callable
from pathlib import Path

from program_parts import Cost, Goal, Mode, Predicate, Scope, conjunction

PRELUDE = Path(__file__).with_name("prelude.pl")
ATOMS = ["a", "b", "c", "[]"]
BIG_NUMBERS = ["1152921504606846975", "1152921504606846976", "9223372036854775807",
               "-9223372036854775808", "100000000000000000000003", "4294967296"]
FLOATS = ["0.5", "1.5", "-2.25", "3.0"]
COMPARISONS = ["<", "=<", ">", ">=", "=:=", "=\\="]
TYPE_TESTS = ["var", "nonvar", "atomic", "integer", "float", "number", "compound", "ground"]


class Terms:
    """Makes the terms and expressions of one clause."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.variables = 0

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def fresh(self, into: list[str] | None = None) -> str:
        self.variables += 1
        name = f"V{self.variables}"
        if into is not None:
            into.append(name)
        return name

    def integer(self, scope: Scope) -> str:
        if scope.integers and self.chance(0.75):
            return self.rng.choice(scope.integers)
        return self.rng.choice(BIG_NUMBERS) if self.chance(0.1) else str(self.rng.randint(-1, 4))

    def expression(self, scope: Scope, depth: int = 2) -> str:
        if depth == 0 or self.chance(0.25):
            return f"({operand})" if (operand := self.integer(scope))[0] == "-" else operand
        left, right = self.expression(scope, depth - 1), self.expression(scope, depth - 1)
        return self.rng.choice([
            f"({left} + {right})", f"({left} - {right})", f"({left} * {right} mod {10**30 + 57})",
            f"({left} * {self.rng.choice(['3', '1000000007'])})", f"min({left}, {right})",
            f"max({left}, {right})", f"abs({left})", f"(-({left}))", f"({left} // 2)",
            f"({left} mod 5)", f"({left} rem 3)", f"({left} /\\ 255)", f"({left} >> 1)",
            f"({left} // {right})" if self.chance(0.3) else f"sign({left})"])

    def constant(self) -> str:
        return self.rng.choice(self.rng.choices([ATOMS, ["0", "1", "2"], FLOATS, BIG_NUMBERS],
                                                [8, 4, 1, 1])[0])

    def shape(self, leaf: Callable[[], str], depth: int) -> str:
        if depth == 0 or self.chance(0.4):
            return leaf()
        pattern = self.rng.choice(["f({})", "g({}, {})", "[{}|{}]", "[{}, {}]", "h({}, {}, {})"])
        return pattern.format(*(self.shape(leaf, depth - 1) for _ in range(pattern.count("{}"))))

    def variable(self, scope: Scope) -> str:
        known = scope.terms and self.chance(0.75)
        return self.rng.choice(scope.terms) if known else self.fresh(scope.terms)

    def term(self, scope: Scope, depth: int = 2) -> str:
        def leaf() -> str:
            if self.chance(0.5):
                return self.variable(scope)
            return self.integer(scope) if self.chance(0.4) else self.constant()
        return self.shape(leaf, depth)

    def pattern(self, into: list[str]) -> str:
        """A term whose variables are new and occur once, which no unification can make cyclic."""
        return self.shape(lambda: self.fresh(into) if self.chance(0.8) else self.constant(), 2)


class Body(Terms):
    """Makes the goals of one clause. Each maker adds the variables that it binds to the scope."""

    def __init__(self, rng: random.Random, callees: list[Predicate], has_effects: bool) -> None:
        super().__init__(rng)
        self.callees = [callee for callee in callees if has_effects or not callee.has_effects]
        self.has_effects = has_effects
        self.nesting = 0
        self.may_cut = True

    def goals(self, scope: Scope, count: int) -> list[Goal]:
        goals: list[Goal] = []
        for _ in range(count):
            after = scope.branch()
            goal = self.goal(after)
            if conjunction([*goals, goal]).cost.affordable():
                goals.append(goal)
                scope.integers, scope.terms = after.integers, after.terms
        return goals

    def goal(self, scope: Scope) -> Goal:
        nested = 0 if self.nesting >= 2 else 1
        makers: dict[Callable[[Scope], Goal], float] = {
            self.call: 12 * bool(self.callees), self.work: 5, self.arithmetic: 3,
            self.unification: 4, self.inspection: 1.5, self.choice: 1.5, self.test: 0.6,
            self.difference_list: 1, self.cut: 0.8 * self.may_cut, self.throw: 0.4,
            self.effect: 6 * self.has_effects, self.if_then_else: 3 * nested,
            self.disjunction: 1.5 * nested, self.negation: 0.7 * nested,
            self.all_solutions: 1.2 * nested, self.catch: nested, self.meta_call: 0.5 * nested,
            self.library: 2, self.closure: 1.5}
        return self.rng.choices(list(makers), list(makers.values()))[0](scope)

    def block(self, scope: Scope, may_cut: bool = True) -> Goal:
        """A nested conjunction. What it binds stays in scope, but as terms: it may not have run."""
        inner, outer_may_cut = scope.branch(), self.may_cut
        self.nesting, self.may_cut = self.nesting + 1, outer_may_cut and may_cut
        goal = conjunction(self.goals(inner, self.rng.randint(1, 3)))
        self.nesting, self.may_cut = self.nesting - 1, outer_may_cut
        scope.terms += [name for name in inner.integers + inner.terms
                        if name not in scope.integers + scope.terms]
        return goal

    def arguments(self, modes: list[Mode], scope: Scope, counter: str) -> list[str]:
        integers: list[str] = []
        terms: list[str] = []
        makers: dict[Mode, Callable[[], str]] = {
            Mode.COUNTER: lambda: counter,
            Mode.INTEGER: lambda: self.integer(scope),
            Mode.TERM: lambda: self.term(scope, self.rng.randint(0, 2)),
            Mode.INTEGER_OUT: lambda: self.fresh(integers),
            Mode.TERM_OUT: lambda: self.fresh(terms)}
        arguments = [makers[mode]() for mode in modes]
        scope.integers += integers
        scope.terms += terms
        return arguments

    def call(self, scope: Scope) -> Goal:
        return self.call_of(self.rng.choice(self.callees), scope)

    def call_of(self, callee: Predicate, scope: Scope) -> Goal:
        arguments = self.arguments(callee.modes, scope, str(self.rng.randint(1, 2)))
        return Goal(callee.called_with(arguments), callee.cost)

    def work(self, scope: Scope) -> Goal:
        depth = self.rng.randint(1, 6)
        return Goal(f"spin({depth}, {self.fresh(scope.integers)})", Cost(2 ** depth))

    def arithmetic(self, scope: Scope) -> Goal:
        value = self.expression(scope)
        if self.chance(0.25):
            scale = self.rng.choice(FLOATS)
            return Goal(f"{self.fresh(scope.terms)} is {scale} * ({value} mod 1000) + 0.25")
        return Goal(f"{self.fresh(scope.integers)} is {value}")

    def unification(self, scope: Scope) -> Goal:
        old, term = self.variable(scope), self.term(scope)
        kind = self.rng.randrange(6)
        if kind == 0:
            return Goal(f"( {old} = {self.pattern(scope.terms)} -> true ; true )")
        if kind == 1:
            return Goal(f"( unify_with_occurs_check({old}, {term}) -> true ; true )")
        if kind == 2:
            return Goal(f"( var({old}) -> {old} = {self.shape(self.constant, 1)} ; true )")
        new = self.fresh(scope.terms)
        return Goal(f"{term} = {new}" if kind == 3 else f"{new} = {term}")

    def inspection(self, scope: Scope) -> Goal:
        left, right = self.term(scope, 1), self.term(scope, 1)
        new = self.fresh(scope.terms)
        return Goal(self.rng.choice([
            f"copy_term(g({left}, {right}), {new})", f"{new} =.. [g, {left}, {right}]",
            f"arg(2, g({left}, {right}), {new})", f"functor({new}, g, 2)",
            f"g({left}, {right}) =.. [_|{new}]", f"term_variables(g({left}, {right}), {new})"]))

    def library(self, scope: Scope) -> Goal:
        items = f"[{self.term(scope, 1)}, {self.term(scope, 1)}]"
        other, new = self.term(scope, 1), self.fresh(scope.terms)
        return Goal(self.rng.choice([
            f"append({items}, [{other}], {new})", f"reverse({items}, {new})",
            f"length({new}, 2)", f"nth1(2, {items}, {new})", f"last({items}, {new})",
            f"pairs_values([k-({other}), j-{items}], {new})", f"memberchk({new}, {items})",
            f"keysort([b-({other}), a-{items}], {new})",
            f"findall(x, pick(_, {items}), {new}, [{other}])"]), Cost(5))

    def closure(self, scope: Scope) -> Goal:
        """A lambda copies its variables, but for those in braces."""
        items = f"[{self.term(scope, 1)}, {self.term(scope, 1)}]"
        held, left, right = self.variable(scope), self.fresh(), self.fresh()
        closure = self.rng.choice([
            f"wrap({self.term(scope, 1)})", "=", "copy_term",
            f"[{left}, {right}]>>wrap({held}, {left}, {right})",
            f"{{{held}}}/[{left}, {right}]>>wrap({held}, {left}, {right})"])
        caller = self.rng.choice(["maplist", "each", "call"])
        return Goal(f"{caller}({closure}, {items}, {self.fresh(scope.terms)})", Cost(10))

    def choice(self, scope: Scope) -> Goal:
        count = self.rng.randint(2, 3)
        integers = self.chance(0.6)
        items = [self.integer(scope) if integers else self.term(scope, 1) for _ in range(count)]
        chosen = self.fresh(scope.integers if integers else scope.terms)
        return Goal(f"pick({chosen}, [{', '.join(items)}])", Cost(count, count))

    def test(self, scope: Scope) -> Goal:
        if self.chance(0.5):
            left, right = self.expression(scope, 1), self.expression(scope, 1)
            return Goal(f"{left} {self.rng.choice(COMPARISONS)} {right}")
        subject = self.variable(scope)
        sign = self.rng.choice(["", "\\"])
        return Goal(self.rng.choice([
            f"{self.rng.choice(TYPE_TESTS)}({subject})", f"var({subject})",
            f"{subject} {sign}== {self.term(scope, 0)}", f"{subject} {sign}= {self.pattern([])}"]))

    def difference_list(self, scope: Scope) -> Goal:
        first, second = self.term(scope, 0), self.term(scope, 0)
        front, middle = self.fresh(scope.terms), self.fresh()
        rest = "[]" if self.chance(0.5) else self.fresh(scope.terms)
        return Goal(f"leaves(1, {first}, {front}, [x|{middle}]), "
                    f"leaves(2, {second}, {middle}, {rest})", Cost(10))

    def cut(self, _scope: Scope) -> Goal:
        return Goal("!")

    def throw(self, scope: Scope) -> Goal:
        return Goal(f"( {self.test(scope).text} -> throw(ball({self.term(scope, 1)})) ; true )")

    def effect(self, scope: Scope) -> Goal:
        key, value = self.rng.choice("abc"), self.term(scope, 1)
        kind = self.rng.randrange(7)
        if kind < 3:
            return Goal(f"show({value})", Cost(20))
        if kind == 3:
            return Goal(f"{self.rng.choice(['asserta', 'assertz'])}(fact({key}, {value}))")
        reader = f"fact({key}, {self.fresh(scope.terms)})"
        return Goal(f"( {f'retract({reader})' if kind == 4 else reader} -> true ; true )")

    def if_then_else(self, scope: Scope) -> Goal:
        condition = self.test(scope) if self.chance(0.7) else self.block(scope, may_cut=False)
        then, otherwise = self.block(scope), self.block(scope)
        values = [self.expression(scope, 1), self.expression(scope, 1)]
        result = self.fresh(scope.integers)
        cost = Cost(condition.cost.steps + max(then.cost.steps, otherwise.cost.steps),
                    max(then.cost.answers, otherwise.cost.answers))
        return Goal(f"( {condition.text} -> {then.text}, {result} is {values[0]}"
                    f" ; {result} is {values[1]}, {otherwise.text} )", cost)

    def disjunction(self, scope: Scope) -> Goal:
        left, right = self.block(scope), self.block(scope)
        return Goal(f"( {left.text} ; {right.text} )", left.cost.otherwise(right.cost))

    def negation(self, scope: Scope) -> Goal:
        inner = self.block(scope, may_cut=False)
        ending = self.rng.choice([f"\\+ ( {inner.text} )", f"( {inner.text}, fail )",
                                  f"( {inner.text}, {self.test(scope).text} )"])
        return Goal(f"\\+ {ending}", inner.cost.once())

    def all_solutions(self, scope: Scope) -> Goal:
        if self.chance(0.3):
            return self.grouped_solutions(scope)
        inner = self.block(scope, may_cut=False)
        template = self.term(scope, 1)
        return Goal(f"findall({template}, ( {inner.text} ), {self.fresh(scope.terms)})",
                    inner.cost.once())

    def grouped_solutions(self, scope: Scope) -> Goal:
        """The free variable is always an integer, so the order of the groups is defined."""
        pairs = ", ".join(f"g({self.integer(scope)}, {self.integer(scope)})" for _ in range(3))
        value, key, bag = self.fresh(), self.fresh(scope.integers), self.fresh(scope.terms)
        return Goal(f"{self.rng.choice(['bagof', 'setof'])}"
                    f"({value}, pick(g({key}, {value}), [{pairs}]), {bag})", Cost(10, 3))

    def catch(self, scope: Scope) -> Goal:
        inner = self.block(scope, may_cut=False)
        catcher = f"ball({self.fresh(scope.terms)})" if self.chance(0.6) else "error(_, _)"
        return Goal(f"catch(( {inner.text} ), {catcher}, true)", inner.cost.otherwise(Cost()))

    def meta_call(self, scope: Scope) -> Goal:
        inner = self.block(scope, may_cut=False)
        if self.chance(0.5):
            return Goal(f"once(( {inner.text} ))", inner.cost.once())
        return Goal(f"call(( {inner.text}, ! ))", inner.cost.once())


class Clause(Body):
    """Makes one clause of a predicate."""

    def __init__(self, rng: random.Random, callees: list[Predicate], owner: Predicate) -> None:
        super().__init__(rng, callees, owner.has_effects)
        self.owner = owner
        self.scope = Scope()
        self.head = [""] * len(owner.modes)

    def match_inputs(self, selective: bool, counter: str = "") -> None:
        for place, mode in enumerate(self.owner.modes):
            picky = selective and self.chance(0.6)
            if mode is Mode.COUNTER:
                self.head[place] = counter
            elif mode in (Mode.INTEGER, Mode.TERM) and picky and self.chance(0.3):
                self.head[place] = self.integer(self.scope)  # a constant, or a repeated variable
            elif mode is Mode.INTEGER:
                self.head[place] = self.fresh(self.scope.integers)
            elif mode is Mode.TERM:
                terms = self.scope.terms
                self.head[place] = self.pattern(terms) if picky else self.fresh(terms)

    def bind_outputs(self) -> list[Goal]:
        """Gives each output that is still open a value, in the head or by a last goal."""
        goals, scope = [], self.scope
        for place, mode in enumerate(self.owner.modes):
            if self.head[place]:
                continue
            integer = mode is Mode.INTEGER_OUT
            if self.chance(0.5):
                self.head[place] = self.integer(scope) if integer else self.term(scope)
            else:
                value = f"is {self.expression(scope)}" if integer else f"= {self.term(scope)}"
                self.head[place] = self.fresh()
                goals.append(Goal(f"{self.head[place]} {value}"))
        return goals

    def last_call(self, callee: Predicate, counter: str) -> list[Goal]:
        """Passes the inputs on in another order, and lets the callee bind the outputs."""
        inner = self.scope.branch()
        arguments = self.arguments(callee.modes, inner, counter)
        for place, mode in enumerate(callee.modes):
            if mode is Mode.TERM and self.scope.terms:
                arguments[place] = self.rng.choice(self.scope.terms)
            elif mode in (Mode.INTEGER_OUT, Mode.TERM_OUT):
                open_places = [at for at, own in enumerate(self.owner.modes)
                               if own is mode and not self.head[at]]
                if open_places:
                    self.head[self.rng.choice(open_places)] = arguments[place]
        return [*self.bind_outputs(), Goal(callee.called_with(arguments), callee.cost)]

    def finish(self, goals: list[Goal]) -> Goal:
        body, head = conjunction(goals, ",\n    "), self.owner.called_with(self.head)
        return Goal(f"{head} :-\n    {body.text}." if goals else f"{head}.", body.cost)

    def guard(self, selective: bool, pivot: int | None) -> list[Goal]:
        """Clauses that compare with one pivot are now exclusive, now nearly so."""
        if pivot is not None and self.scope.integers:
            sides = [self.scope.integers[0], str(pivot)]
            self.rng.shuffle(sides)
            return [Goal(f" {self.rng.choice(COMPARISONS)} ".join(sides))]
        return [self.test(self.scope)] if selective and self.chance(0.5) else []

    def plain(self, selective: bool, pivot: int | None) -> Goal:
        self.match_inputs(selective)
        guard = self.guard(selective, pivot)
        neck = [Goal("!")] if selective and self.chance(0.5) else []
        goals = guard + neck + self.goals(self.scope, self.rng.randint(0, 6))
        if self.callees and self.chance(0.35):
            return self.finish(goals + self.last_call(self.rng.choice(self.callees), "1"))
        return self.finish(goals + self.bind_outputs())

    def base_case(self) -> Goal:
        self.match_inputs(False, "0")
        goals = [Goal("!")] * self.chance(0.5) + self.goals(self.scope, self.rng.randint(0, 2))
        return self.finish(goals + self.bind_outputs())

    def recursive_case(self, inner_cost: Cost) -> Goal:
        itself = Predicate(self.owner.name, self.owner.modes, self.has_effects, inner_cost)
        self.match_inputs(False, "N")
        self.scope.integers.append("N")
        goals = [Goal("N > 0"), Goal("M is N - 1"), *self.goals(self.scope, self.rng.randint(0, 2))]
        inputs = self.scope.branch()
        for _ in range(self.rng.randint(1, 2)):
            scope = inputs.branch()
            goals.append(Goal(itself.called_with(self.arguments(itself.modes, scope, "M")),
                              inner_cost))
            self.scope.integers += scope.integers[len(inputs.integers):]
            self.scope.terms += scope.terms[len(inputs.terms):]
        if self.chance(0.3):
            return self.finish(goals + self.last_call(itself, "M"))
        return self.finish(goals + self.bind_outputs())


def define(rng: random.Random, predicate: Predicate, callees: list[Predicate]) -> list[str]:
    """Makes the clauses of a predicate, and sets its cost."""
    if Mode.COUNTER not in predicate.modes:
        count = rng.choice([1, 1, 2, 2, 3, 4])
        pivot = rng.randint(0, 3) if count > 1 and rng.random() < 0.4 else None
        clauses = [Clause(rng, callees, predicate).plain(place < count - 1, pivot)
                   for place in range(count)]
        predicate.cost = Cost(sum(clause.cost.steps for clause in clauses),
                              sum(clause.cost.answers for clause in clauses))
        return [clause.text for clause in clauses]
    base, seed = Clause(rng, callees, predicate).base_case(), rng.random()
    step = base
    for _ in range(2):  # the same clause again, costed for each value of the counter
        step = Clause(random.Random(seed), callees, predicate).recursive_case(step.cost)
    predicate.cost = step.cost
    return [base.text, step.text]


def random_modes(rng: random.Random) -> list[Mode]:
    modes = rng.choices([Mode.INTEGER, Mode.TERM], k=rng.randint(0, 3))
    modes += rng.choices([Mode.INTEGER_OUT, Mode.TERM_OUT], k=rng.randint(1, 2))
    modes += [Mode.COUNTER] * (rng.random() < 0.35)
    if rng.random() < 0.3:
        rng.shuffle(modes)
    return modes


def queries(rng: random.Random, predicates: list[Predicate]) -> list[str]:
    """Clauses that call the predicates, and a main/0 that prints what each of them does."""
    clauses, tries = [], []
    for number, predicate in enumerate(predicates + predicates[-3:]):
        scope = Scope()
        call = Body(rng, [], False).call_of(predicate, scope)
        clauses.append(f"q{number}([{', '.join(scope.integers + scope.terms)}]) :- {call.text}.")
        tries.append(f"try(q{number}, q{number}(A{number}), A{number})")
    ending = ["findall(g(K, V), fact(K, V), Facts)", "length(Facts, Count)", "show(Count)"]
    return ["\n".join(clauses), "main :-\n    " + ",\n    ".join(tries + ending) + "."]


def program_text(seed: int) -> str:
    rng = random.Random(seed)
    predicates: list[Predicate] = []
    paragraphs = [f"% The random program of seed {seed}."]
    count = rng.randint(5, 9)
    while len(predicates) < count:
        has_effects = rng.random() < 0.5 * len(predicates) / count
        predicate = Predicate(f"p{len(predicates)}", random_modes(rng), has_effects)
        clauses = define(rng, predicate, predicates)
        if predicate.cost.affordable():
            predicates.append(predicate)
            paragraphs.append("\n".join(clauses))
    return "\n\n".join([*paragraphs, *queries(rng, predicates), PRELUDE.read_text()])


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit("usage: generate.py SEED")
    sys.stdout.write(program_text(int(sys.argv[1])))
