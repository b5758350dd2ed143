#!/usr/bin/env python3
"""What the analysis infers at each point of a program must hold whenever a run gets there.

Each program is instrumented with its own facts, and run. So that no check is idle, programs that
lie to the analysis in a declaration must be caught.

  sound.py --seed 1234 --count 1    one program of generate.py and one of tangles.py again
  sound.py --count 0 FILE...        other programs that have a main/0
"""

from __future__ import annotations

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

from generate import program_text
from harness import ROOT, STACK_LIMIT, Run, Tally, run
from tangles import tangle_text

CHECKS = Path(__file__).with_name("checks.pl")

# Each trusts p/2 wrongly, and is named for the check that must notice.
LIES = {
    "ground": ("=> ground * any", "p(_, _)."),
    "free": ("=> var * any", "p(a, _)."),
    "sharing": ("=> var * var", "p(X, X)."),
    "type": ("=> int * any", "p(a, _)."),
    "fails": ("+ det", "p(_, _) :- fail."),
    "repeats": ("+ det", "p(_, _). p(_, _)."),
    "throws": ("+ no_exception", "p(_, _) :- throw(ball)."),
}


def checked_run(build: Path, text: str) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        source, checked = Path(scratch) / "source.pl", Path(scratch) / "checked.pl"
        source.write_text(text)
        instrumented = run([build / "instrument", source])
        if instrumented.status != 0:
            return instrumented
        checked.write_bytes(CHECKS.read_bytes() + instrumented.out)
        return run([build / "andrun", STACK_LIMIT, "-j1", "-g", "'$check_main'", checked])


def soundness_fault(build: Path, text: str) -> str:
    result = checked_run(build, text)
    if found := re.search(r"^unsound: .*", result.err, re.M):
        return found[0]
    checked = re.search(r"^checked [1-9]", result.err, re.M)
    return result.fault() or ("" if checked else "nothing was checked")


def unnoticed_lie(build: Path, check: str) -> str:
    promise, clauses = LIES[check]
    fault = soundness_fault(build, f":- trust p/2 {promise}.\n:- dynamic(p/2).\n{clauses}\n"
                                   "main :- p(X, Y), X-Y = _, fail.\n")
    return "" if fault.startswith(f"unsound: {check}") else fault or "no check noticed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1, help="of the first program (default 1)")
    parser.add_argument("--count", type=int, default=30, help="random programs (default 30)")
    parser.add_argument("--build", type=Path, default=os.environ.get("BUILD_DIR", ROOT / "build"),
                        metavar="DIR", help="where instrument and andrun are")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    options = parser.parse_args()
    tally = Tally()
    for check in LIES:
        tally.record(f"a false fact is noticed: {check}", unnoticed_lie(options.build, check))
    for path in options.files:
        tally.record(f"the facts of {path.name} hold",
                     soundness_fault(options.build, path.read_text()))
    for seed in range(options.seed, options.seed + options.count):
        tally.record(f"the facts of a random program hold, seed {seed}",
                     soundness_fault(options.build, program_text(seed)))
        tally.record(f"the facts of a tangle hold, seed {seed}",
                     soundness_fault(options.build, tangle_text(seed)))
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
