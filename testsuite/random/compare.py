#!/usr/bin/env python3
"""Random programs must print the same plain and annotated, under each algorithm and stress seed.

A failure names its seed, and keeps the program in BUILD/random-failures/.

  compare.py --seed 1234 --count 1                    one program again
  compare.py --count 10000 --workers 2-8 --stress 2   a soak
  compare.py --swipl --plain-only --count 500         andrun's compiler, judged by SWI-Prolog
"""

from __future__ import annotations

import argparse
import re
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from generate import program_text
from harness import Tally, Tools, Trial, add_options, run

FEWEST_TO_JUDGE_SHARES = 10


@dataclass
class Verdict:
    fault: str
    annotated: bool = False
    handed_over: bool = False


def hands_goals_over(tools: Tools, program: Path) -> bool:
    statistics = tools.execute(program, "-j4", "--stress=1", "--stats").err
    return re.search(r"taken\W*[1-9]|[1-9]\d* (goals )?taken", statistics) is not None


def judge(options: argparse.Namespace, tools: Tools, source: Path, seed: int) -> Verdict:
    plain = tools.execute(source, "-j1")
    fault = plain.fault()
    fault = fault or tools.execute(source, "-j1", "--disable=all").fault(plain.out)
    if options.swipl and not fault:
        reference = run(["swipl", "-q", "-f", "none", "-g", "main", "-t", "halt", source])
        fault = reference.fault() or plain.fault(reference.out)
    if fault or options.plain_only:
        return Verdict(fault)
    trial = Trial(tools, source, plain.out, source.parent)
    fault = trial.first_fault(seed, options.thorough)
    watchable = trial.annotated and not fault and tools.target == "andrun"
    return Verdict(fault, trial.annotated, watchable and hands_goals_over(tools, trial.target))


def check(options: argparse.Namespace, tools: Tools, seed: int) -> Verdict:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / f"seed_{seed}.pl"
        source.write_text(program_text(seed))
        verdict = judge(options, tools, source, seed)
        if verdict.fault:
            kept = options.build / "random-failures"
            shutil.copytree(scratch, kept, dirs_exist_ok=True)
            verdict.fault = verdict.fault.replace(scratch, str(kept))
        return verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1, help="of the first program (default 1)")
    parser.add_argument("--count", type=int, default=30, help="programs to try (default 30)")
    parser.add_argument("--swipl", action="store_true",
                        help="also compare the plain run with SWI-Prolog's")
    parser.add_argument("--plain-only", action="store_true", help="do not annotate")
    add_options(parser)
    options = parser.parse_args()
    tools, tally = Tools(options), Tally()
    seeds = range(options.seed, options.seed + options.count)

    annotated = handed_over = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for seed, verdict in zip(seeds, pool.map(partial(check, options, tools), seeds)):
            tally.record(f"random program, seed {seed}", verdict.fault)
            annotated += verdict.annotated
            handed_over += verdict.handed_over
    if not options.plain_only and len(seeds) >= FEWEST_TO_JUDGE_SHARES:
        shares = {"get annotated": annotated}
        if tools.target == "andrun":
            shares["hand goals over"] = handed_over
        for what, share in shares.items():
            tally.record(f"most random programs {what} ({share} of {len(seeds)})",
                         "" if 2 * share > len(seeds) else "too few for the test to mean much")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
