#!/usr/bin/env python3
"""Each program here is one that a careless parallelizer gets wrong.

It must print its .out file under every algorithm, on one worker, on two, and under --stress.
testsuite/run runs the plain programs.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "random"))

from harness import Tally, Tools, Trial, add_options  # noqa: E402


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: all")
    add_options(parser)
    options = parser.parse_args()
    tools, tally = Tools(options), Tally()
    sources = [HERE / f"{name}.pl" for name in options.names] or sorted(HERE.glob("*.pl"))
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        trials = [Trial(tools, source, source.with_suffix(".out").read_bytes(), Path(scratch))
                  for source in sources]
        faults = pool.map(Trial.first_fault, trials, range(len(trials)), repeat(options.thorough))
        for trial, fault in zip(trials, faults):
            tally.record(f"hazards/{trial.source.stem}, annotated", fault)
    if not options.names:
        share = sum(trial.annotated for trial in trials)
        tally.record("most hazards get annotated",
                     "" if 2 * share > len(trials) else f"only {share} of {len(trials)} were")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
