#!/usr/bin/env python3
"""Random projects of several files, annotated in part, must print what they did, and be no slower.

Each project is annotated twice: with the defaults, and with --grain=0 and one of the algorithms.
With the defaults, each of its programs may make at most 1.25 times the calls of its plain run, and
200 more. SWI-Prolog counts inferences instead, on one worker. project_programs.py has the programs.

A failure names its seed, and keeps the project in BUILD/random-failures/.

  projects.py --seed 1234 --count 1        one program again, alone in its project
  projects.py --count 15000                a soak
  projects.py --count 5000 --target swi    the same on SWI-Prolog, with setarg/3 and tabling
"""

from __future__ import annotations

import argparse
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby
from pathlib import Path

from harness import ROOT, Run, Tally, Tools, add_options, run
from project_programs import BATCH, Project

PACK = ROOT / "src" / "swi" / "prolog"
MOST_CALLS_RATIO = 1.25
SPARE_CALLS = 200
FEWEST_TO_JUDGE_SHARE = 5  # projects

# The first run of a query pays for autoloading.
COUNT_INFERENCES = """forall(member(Query, {queries}),
    ( try(count, Query), statistics(inferences, Before),
      try(count, Query), statistics(inferences, After),
      Calls is After - Before, format(user_error, "work: ~d calls~n", [Calls]) )), halt"""


@dataclass
class Verdict:
    project: Project
    faults: dict[int, str] = field(default_factory=dict)  # by seed, the first that was found
    changed: bool = False

    def blame_all(self, fault: str) -> None:
        for seed in self.project.seeds if fault else []:
            self.faults.setdefault(seed, fault)


def sections(result: Run) -> dict[str, bytes]:
    """What each program printed, by its seed."""
    parts = re.split(rb"^program\((\w+)\)\n", result.out, flags=re.M)
    return {name.decode(): text for name, text in zip(parts[1::2], parts[2::2])}


def ending_fault(result: Run) -> str:
    """SWI-Prolog goes on after an error in loading."""
    has_errors = re.search(r"^ERROR", result.err, re.M)
    return result.fault() or (f"{result.command}\n{result.err[:1000]}" if has_errors else "")


def compare(verdict: Verdict, plain: Run, result: Run) -> None:
    verdict.blame_all(ending_fault(result))
    found = sections(result)
    for name, expected in sections(plain).items():
        fault = replace(result, out=found.get(name, b"")).fault(expected)
        if not name.isdigit():
            verdict.blame_all(fault)
        elif fault:
            verdict.faults.setdefault(int(name), fault)


def counts_in(result: Run) -> list[int]:
    """--span counts apart the calls and the tests that the plain program would not make."""
    reports = re.split(r"^(?=work: )", result.err, flags=re.M)[1:]
    return [sum(map(int, re.findall(r"^(?:work|overhead): (\d+) calls", report, re.M)))
            for report in reports]


def calls(tools: Tools, project: Project, folder: Path) -> list[int]:
    """Of each program, without those of loading. One that cannot be counted is left out."""
    main, queries = folder / "main.pl", [f"query{seed}" for seed in project.seeds]
    if tools.target == "swi":
        goal = COUNT_INFERENCES.format(queries=f"[{', '.join(queries)}]")
        return counts_in(run(["env", "AMPERSAND_WORKERS=1", "swipl", "-q", "-f", "none",
                              "--no-packs", "-p", f"library={PACK}", "-g", goal, main]))
    goals = ["true", *(f"try(count, {query})" for query in queries)]
    counts = [count for goal in goals
              for count in counts_in(run([tools.andrun, "--span", "-g", goal, main]))]
    return [count - counts[0] for count in counts[1:]]


def compare_calls(verdict: Verdict, tools: Tools, plain: Path, annotated: Path) -> None:
    project = verdict.project
    before, after = calls(tools, project, plain), calls(tools, project, annotated)
    if not len(before) == len(after) == len(project.seeds):
        verdict.blame_all(f"the calls in {annotated} could not be counted")
    for seed, few, many in zip(project.seeds, before, after):
        if many > MOST_CALLS_RATIO * few + SPARE_CALLS:
            verdict.faults.setdefault(seed, f"{many} calls in {annotated}, against {few} plain")


def annotate(verdict: Verdict, tools: Tools, folder: Path, options: list[str]) -> None:
    """In place and in turn, so that a file may load one that is annotated already."""
    verdict.project.write(folder)
    for name in verdict.project.annotated:
        file = folder / name
        written = file.read_bytes()
        result = run([tools.annotate, f"--target={tools.target}", *options, "-o", file, file])
        verdict.blame_all(result.fault())
        verdict.changed |= file.read_bytes() != written


def judge(tools: Tools, project: Project, scratch: Path) -> Verdict:
    verdict, batch = Verdict(project), project.seeds[0] // BATCH
    project.write(scratch / "plain")
    plain = tools.execute_plain(scratch / "plain/main.pl")
    verdict.blame_all(ending_fault(plain))
    if verdict.faults:
        return verdict
    algorithm = tools.algorithms[batch % len(tools.algorithms)]
    ways: dict[str, list[str]] = {"default": [], "fine": ["--grain=0", f"--algo={algorithm}"]}
    for name, options in ways.items():
        annotate(verdict, tools, scratch / name, options)
        for result in tools.runs(scratch / name / "main.pl", batch):
            compare(verdict, plain, result)
    compare_calls(verdict, tools, scratch / "plain", scratch / "default")
    return verdict


def check(options: argparse.Namespace, tools: Tools, seeds: list[int]) -> Verdict:
    with tempfile.TemporaryDirectory() as scratch:
        verdict = judge(tools, Project(seeds, tools.target), Path(scratch))
        if verdict.faults:
            kept = options.build / "random-failures" / f"project_{tools.target}_{seeds[0]}"
            shutil.copytree(scratch, kept, dirs_exist_ok=True)
            verdict.faults = {seed: fault.replace(scratch, str(kept))
                              for seed, fault in verdict.faults.items()}
        return verdict


def batches(first: int, count: int) -> Iterator[list[int]]:
    for _, seeds in groupby(range(first, first + count), lambda seed: seed // BATCH):
        yield list(seeds)


def record(tally: Tally, target: str, verdict: Verdict) -> None:
    project = verdict.project
    for seed, program in project.programs.items():
        fault = verdict.faults.get(seed, "")
        tally.record(f"random project on {target}, seed {seed} ({program.summary})",
                     fault and f"{project.summary()}\n{fault}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=0, help="of the first program (default 0)")
    parser.add_argument("--count", type=int, default=100, help="programs to try (default 100)")
    add_options(parser)
    options = parser.parse_args()
    tools, tally = Tools(options), Tally()

    projects = changed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for verdict in pool.map(partial(check, options, tools),
                                batches(options.seed, options.count)):
            record(tally, tools.target, verdict)
            projects += 1
            changed += verdict.changed
    if projects >= FEWEST_TO_JUDGE_SHARE:
        tally.record(f"most random projects get annotated ({changed} of {projects})",
                     "" if 2 * changed > projects else "too few for the test to mean much")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
