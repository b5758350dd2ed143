#!/usr/bin/env python3
"""Writes the project that holds the program of a seed: project_programs.py SEED TARGET FOLDER

A project is main.pl and two libraries, each a module, a plain file or an included one. A program
in it has three parts, of which the first two are in a library:

  a step     does some work for one item, and may fail, throw, print, choose or look at its output;
  a kernel   runs the step several times, by a conjunction, a recursion or a library's loop;
  a query    calls the kernel in a way that the library does not show, such as m:kernel(Xs, A, A).

The seeds of one batch share a project, and so its layout, its features and the names that it takes
from us. Every program ends. It prints the same on one Prolog, however often it is run there.
"""

from __future__ import annotations

import random
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from string import Template

PRELUDE = Path(__file__).with_name("project_prelude.pl")
BATCH = 10
LIBRARIES = ["near", "far"]


class Feature(Enum):
    FREEZE = "freeze"
    SETARG = "setarg"
    TABLING = "tabling"


class Loading(Enum):
    MODULE = "use_module"
    PLAIN = "ensure_loaded"
    INCLUDED = "include"


# In these texts, $s is the step, $k the kernel, $q the query, and $call the kernel as the query
# must name it. $work is a goal that binds S, and $n is a small number.
Choices = dict[str, str]

STEPS: Choices = {
    "number": "$s(X, Y) :- value(X, V), $work, Y is S + V.",
    "constant": "$s(_, Y) :- $work, Y = S.",
    "structure": "$s(X, f(X, S)) :- $work.",
    "same item": "$s(X, Y) :- $work, S > 0, Y = X.",
    "open answer": "$s(_, f(_, S)) :- $work.",
    "looks": "$s(X, Y) :- $work, ( var(Y) -> Y = first(X, S) ; true ).",
    "fails": "$s(X, Y) :- value(X, V), V =\\= $n, $work, Y is S + V.",
    "throws": "$s(X, S) :- $work, ( value(X, $n) -> throw(ball(X)) ; true ).",
    "chooses": "$s(X, Y) :- $work, ( value(X, $n) -> pick(Y, [S, other]) ; Y = S ).",
    "prints": "$s(X, S) :- $work, write(X), nl.",
}
FEATURE_STEPS: dict[Feature, Choices] = {
    Feature.FREEZE: {"freezes": "$s(X, f(Y, S)) :- $work, freeze(Y, ( write(X), nl ))."},
    Feature.SETARG: {
        "assigns": "$s(X, S) :- $work, ( X = box(V) -> W is V + 1, setarg(1, X, W) ; true )."},
    Feature.TABLING: {
        "tabled": ":- table $s/2.\n$s(X, Y) :- value(X, V), $work, Y is S + V.",
        "left recursion": (":- table ${s}_to/2.\n${s}_to(V, V).\n"
                           "${s}_to(V, W) :- ${s}_to(V, U), U < 3, W is U + 1.\n"
                           "$s(X, Y) :- value(X, V), $work, findall(W, ${s}_to(V, W), Ws),\n"
                           "    length(Ws, L), Y is S + L.")},
}

# Each has a list of items and two outputs. Those of the second group make a list in the first.
SCALAR_KERNELS: Choices = {
    "pair": "$k([X, Y|_], A, B) :- $s(X, A), $s(Y, B).",
    "same item twice": "$k([X|_], A, B) :- $s(X, A), $s(X, B).",
    "late unification": "$k([X, Y|_], A, B) :- $s(X, C), $s(Y, D), A = C, B = D.",
    "branch": "$k([X, Y|Xs], A, B) :- ( Xs = [Z|_] -> $s(Z, A), $s(Y, B) ; $s(X, B), $s(Y, A) ).",
    "tree": ("$k([X], A, B) :- !, $s(X, A), $s(X, B).\n"
             "$k([X, _], A, B) :- !, $k([X], A, _), $k([X], _, B).\n"
             "$k([X, Y, Z|_], t(A, C), t(D, B)) :- $k([X, Y], A, C), $k([Y, Z], D, B)."),
    "count": ("$k(Xs, A, B) :- $k(Xs, 0, A, B).\n$k([], N, N, _).\n"
              "$k([X|Xs], N0, N, B) :- $s(X, _), N1 is N0 + 1, $k(Xs, N1, N, B)."),
    "forall": "$k(Xs, A, B) :- ( forall(member(X, Xs), $s(X, _)) -> A = all ; B = some ).",
    "first": "$k(Xs, A, B) :- member(X, Xs), $s(X, A), value(X, 1), !, B = X.",
}
LIST_KERNELS: Choices = {
    "map": "$k([], [], _).\n$k([X|Xs], [Y|Ys], B) :- $s(X, Y), $k(Xs, Ys, B).",
    "two maps": ("$k([], [], []).\n"
                 "$k([X|Xs], [Y|Ys], [Z|Zs]) :- $s(X, Y), $s(X, Z), $k(Xs, Ys, Zs)."),
    "late cell": "$k([], [], _).\n$k([X|Xs], A, B) :- $s(X, Y), A = [Y|Ys], $k(Xs, Ys, B).",
    "filter": ("$k([], [], []).\n$k([X|Xs], A, B) :-\n"
               "    ( $s(X, Y) -> A = [Y|As], B = Bs ; A = As, B = [X|Bs] ),\n    $k(Xs, As, Bs)."),
    "maplist": "$k(Xs, A, B) :- maplist($s, Xs, A), length(Xs, N), ( var(B) -> B = N ; true ).",
    "lambda": "$k(Xs, A, _) :- maplist([X, Y]>>$s(X, Y), Xs, A).",
    "findall": "$k(Xs, A, _) :- findall(Y, ( member(X, Xs), $s(X, Y) ), A).",
}

# Each is the body of a clause that has the items in Xs, and shows Xs, A and B. $out is a variable
# in the first output, and $shape a goal that puts it there.
QUERIES: Choices = {
    "direct": "$call(Xs, A, B)",
    "aliased": "A = B, $call(Xs, A, A)",
    "partly bound": "$shape, $call(Xs, A, B)",
    "bound": "$shape, $out = 0, $call(Xs, A, B)",
    "built": "G = $call(Xs), call(G, A, B)",
    "two calls": "$call(Xs, A, _), $call(Xs, _, B)",
    "shared item": "Xs = [X|_], $call([X, X|Xs], A, B)",
    "often": "( again(20, _), once($call(Xs, _, _)), fail ; A = B )",
}
FEATURE_QUERIES: dict[Feature, Choices] = {
    Feature.FREEZE: {
        "frozen output": "freeze(A, ( write(a), nl )), freeze(B, ( write(b), nl )), "
                         "$call(Xs, A, B)",
        "frozen part": "$shape, freeze($out, ( write(woken), nl )), $call(Xs, A, B)",
        "frozen to fail": "$shape, freeze($out, fail), $call(Xs, A, B)",
        "frozen to throw": "freeze(A, throw(woken)), $call(Xs, A, B)",
        "frozen to bind": "freeze(A, B = woken), $call(Xs, A, B)"},
    Feature.SETARG: {
        "assigns to item": "$call(Xs, A, B), ( Xs = [X|_], X = box(_) -> setarg(1, X, 0) ; true )",
        "assigns to answer": "$shape, $call(Xs, A, B), "
                             "( compound($out) -> setarg(1, $out, changed) ; true )",
        "assigns between": "$call(Xs, A, _), ( Xs = [X|_], X = box(_) -> nb_setarg(1, X, 2) "
                           "; true ), $call(Xs, B, _)"},
    Feature.TABLING: {
        "tabled caller": "findall(N, ${q}_up(Xs, N), Ns), msort(Ns, A), B = A.\n"
                         ":- table ${q}_up/2.\n${q}_up(_, 0).\n"
                         "${q}_up(Xs, N) :- ${q}_up(Xs, M), M < 2, $call(Xs, _, _), N is M + 1"},
}


@dataclass(frozen=True)
class OwnName:
    """A use that a program has for a name of ours."""

    definition: str
    goal: str  # binds Own
    swi_only: bool = False


OWN_NAMES: dict[str, OwnName] = {
    "& as data": OwnName(":- op(200, xfy, &).", "Own = (a & b + c)"),
    "& as ours": OwnName(":- op(950, xfy, &).", "Own = (a & b + c)"),
    "& as a goal": OwnName(":- op(700, xfx, &).\nX & Y :- Y = own(X).", "a & Own"),
    "&> as a goal": OwnName(":- op(700, xfx, &>).\nX &> Y :- Y = own(X).", "a &> Own"),
    "<& as data": OwnName(":- op(200, fy, <&).", "Own = (<& a + b)"),
    "&* as a goal": OwnName(":- op(700, xfx, &*).\nX &* Y :- Y = own(X).", "a &* Own"),
    "indep": OwnName("indep(X, Y) :- write(own_indep), nl, Y = X.", "indep(a, Own)"),
    "may_fork": OwnName("may_fork :- write(own_may_fork), nl.", "may_fork, Own = a"),
    "par_maplist": OwnName("par_maplist(_, _, own).", "par_maplist(succ, [1], Own)"),
    "par_forall": OwnName("par_forall(X, own(X)).", "par_forall(a, Own)"),
    "ignore": OwnName("ignore(own).", "ignore(Own)", swi_only=True),
    "last": OwnName("last(_, own).", "last([a], Own)"),
}


@dataclass(frozen=True)
class Program:
    library: str
    definitions: str
    exports: list[str]
    query: str
    summary: str


def some_of(rng: random.Random, usual: Choices, special: list[Choices]) -> tuple[str, str]:
    choices = rng.choice(special) if special and rng.random() < 0.5 else usual
    return rng.choice(list(choices.items()))


class Project:
    """The files of some seeds of one batch."""

    def __init__(self, seeds: Sequence[int], target: str) -> None:
        rng = random.Random(f"batch {seeds[0] // BATCH}")
        on_swi = target == "swi"
        self.seeds = seeds
        self.features = [feature for feature in Feature
                         if rng.random() < 0.4 and (on_swi or feature is Feature.FREEZE)]
        self.loading = {name: rng.choices(list(Loading), [4, 3, 1])[0] for name in LIBRARIES}
        self.nested = rng.random() < 0.4 and self.loading["far"] is Loading.MODULE
        names = [name for name, own in OWN_NAMES.items() if on_swi or not own.swi_only]
        self.own_name = rng.choice(names) if rng.random() < 0.6 else None
        self.owner = rng.choice(["main", "main", *LIBRARIES])
        self.owns_before_loading = rng.random() < 0.6
        files = ["main", *LIBRARIES, PRELUDE.stem]
        self.annotated = [f"{name}.pl" for name in rng.sample(files, len(files))
                          if name == "near" or rng.random() < 0.6]
        self.programs = {seed: self.program(seed) for seed in seeds}

    def program(self, seed: int) -> Program:
        rng = random.Random(seed)
        library = rng.choice(LIBRARIES)
        step_kind, step = some_of(rng, STEPS, [FEATURE_STEPS[each] for each in self.features])
        query_kind, query = some_of(rng, QUERIES, [FEATURE_QUERIES[each] for each in self.features])
        kernel_kind, kernel = rng.choice([*SCALAR_KERNELS.items(), *LIST_KERNELS.items()])
        private = self.loading[library] is Loading.MODULE and rng.random() < 0.5
        makes_list = kernel_kind in LIST_KERNELS
        depth = rng.choice([0, 2, 5, 8])
        count = rng.choice([2, 3, 3, 8, 40 if depth > 2 else 300])
        words = {"s": f"step{seed}", "k": f"kernel{seed}", "q": f"query{seed}",
                 "call": f"{library}:kernel{seed}" if private else f"kernel{seed}",
                 "work": f"spin({depth}, S)", "n": rng.choice([1, 2, count]),
                 "shape": "A = [_, Second|_]" if makes_list else "true",
                 "out": "Second" if makes_list else "A"}
        clauses = [step, kernel]
        exports = [] if private else [f"kernel{seed}/3"]
        if private:  # the module's own call has modes that the hidden one need not have
            clauses.append("${k}_usual(N, A-B) :- items(number, N, Xs), $k(Xs, A, B).")
            exports.append(f"kernel{seed}_usual/2")
        if rng.random() < 0.15:
            suffix = rng.choice(["par", "seq", "loop", "loop_run"])
            clauses.append(f"'${{k}}$${suffix}'(_, own, own).")
        items = f"items({rng.choice(['number', 'box'])}, {count}, Xs)"
        return Program(library, Template("\n".join(clauses)).substitute(words), exports,
                       Template(f"$q(Xs-A-B) :- {items}, {query}.").substitute(words),
                       f"{step_kind}; {kernel_kind}; {query_kind}{'; private' * private}")

    def summary(self) -> str:
        parts = [f"{name} by {loading.value}" for name, loading in self.loading.items()]
        parts += [f"{self.owner} has {self.own_name}"] * bool(self.own_name)
        return "; ".join([*parts, f"annotated: {' '.join(self.annotated)}"])

    def opening(self, file: str, libraries: list[str]) -> list[str]:
        """The directives that load others, and the file's own use of a name of ours."""
        loads = [f":- use_module({PRELUDE.stem})."]
        loads += [f":- {self.loading[name].value}({name})." for name in libraries]
        if file != self.owner:
            return loads
        own = OWN_NAMES[self.own_name] if self.own_name else OwnName("", "Own = none")
        parts = [own.definition, *loads] if self.owns_before_loading else [*loads, own.definition]
        return [*parts, f"own_name(Own) :- {own.goal}."]

    def library_text(self, name: str) -> str:
        programs = [program for program in self.programs.values() if program.library == name]
        exports = [export for program in programs for export in program.exports]
        exports += ["own_name/1"] * (name == self.owner)
        header = [f":- module({name}, [{', '.join(exports)}])."]
        return "\n\n".join([*header * (self.loading[name] is Loading.MODULE),
                            *self.opening(name, ["far"] * (self.nested and name == "near")),
                            *(program.definitions for program in programs)]) + "\n"

    def main_text(self) -> str:
        tries = [f"try({seed}, query{seed})" for seed in self.seeds]
        return "\n\n".join([*self.opening("main", LIBRARIES),
                            *(program.query for program in self.programs.values()),
                            "main :-\n    " + ",\n    ".join(["try(names, own_name)", *tries])
                            ]) + ".\n"

    def write(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / PRELUDE.name).write_text(PRELUDE.read_text())
        (folder / "main.pl").write_text(self.main_text())
        for name in LIBRARIES:
            (folder / f"{name}.pl").write_text(self.library_text(name))


if __name__ == "__main__":
    if len(sys.argv) != 4 or not sys.argv[1].isdigit() or sys.argv[2] not in ("andrun", "swi"):
        sys.exit("usage: project_programs.py SEED andrun|swi FOLDER")
    Project([int(sys.argv[1])], sys.argv[2]).write(Path(sys.argv[3]))
