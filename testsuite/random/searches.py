#!/usr/bin/env python3
"""Random searches and printing goals must give the output and status of the plain program.

Each seed is tried in two ways: plain and then annotated, and with &*, & and the par_ forms written
by hand in arbitrary places. A failure names its seed. Its files stay in BUILD/random-failures/.

  searches.py --seed 1234 --count 1                    one program again
  searches.py --count 10000 --workers 2-8 --stress 2   a soak
  searches.py --target swi --count 500                 the same for library(ampersand)
"""

from __future__ import annotations

import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

from harness import Run, Tally, Tools, Trial, add_options, run
from search_programs import BATCH, Style, batch_text

PLAIN_STATUSES = {0, 1, 2, 3}
WORDS = [b" & ", b" &*", b"par_forall(", b"par_maplist("]
FEWEST_TO_JUDGE_WORDS = 4 * BATCH


class Checker:
    def __init__(self, options: argparse.Namespace) -> None:
        self.tools = Tools(options)
        self.thorough: bool = options.thorough
        self.kept: Path = options.build / "random-failures"
        self.words: set[bytes] = set()  # that annotate has written

    def write(self, seeds: Sequence[int], style: Style, folder: Path) -> Path:
        source = folder / f"search_{seeds[0]}_{len(seeds)}_{style.value}.pl"
        is_trusted = self.tools.target == "swi" and style is not Style.PLAIN
        source.write_text(batch_text(seeds, style, is_trusted))
        return source

    def trial(self, source: Path, plain: Run) -> Trial:
        return Trial(self.tools, source, plain.out, source.parent, plain.status or 0)

    def annotated(self, seeds: Sequence[int], folder: Path) -> str:
        source = self.write(seeds, Style.PLAIN, folder)
        plain = self.tools.execute_plain(source)
        trial = self.trial(source, plain)
        fault = plain_fault(plain, seeds) or trial.first_fault(seeds[0] // BATCH, self.thorough)
        self.words.update(word for word in WORDS for text in trial.seen if word in text)
        if fault or not trial.annotated:
            return fault
        again = run([self.tools.annotate, *trial.options, trial.target])
        return again.fault(trial.target.read_bytes()) or self.erasure_fault(trial.target, plain)

    def written(self, seeds: Sequence[int], folder: Path) -> str:
        plain = self.tools.execute_plain(self.write(seeds, Style.ERASED, folder))
        source = self.write(seeds, Style.WRITTEN, folder)
        return (plain_fault(plain, seeds)
                or self.trial(source, plain).run_fault(source.read_bytes(), seeds[0])
                or self.erasure_fault(source, plain))

    def erasure_fault(self, source: Path, plain: Run) -> str:
        erased = source.with_suffix(".erased.pl")
        return (run([self.tools.annotate, "--erase", source, "-o", erased]).fault()
                or self.tools.execute_plain(erased).fault(plain.out, plain.status or 0))

    def fault_of(self, way: Callable[[Sequence[int], Path], str], seeds: Sequence[int]) -> str:
        with tempfile.TemporaryDirectory() as scratch:
            fault = way(seeds, Path(scratch))
            if fault:
                shutil.copytree(scratch, self.kept, dirs_exist_ok=True)
            return fault.replace(scratch, str(self.kept))

    def check(self, way: Callable[[Sequence[int], Path], str], seeds: Sequence[int]) -> str:
        """A fault is told of one program, if one shows it alone."""
        fault = self.fault_of(way, seeds)
        for seed in seeds if fault and len(seeds) > 1 else []:
            if alone := self.fault_of(way, [seed]):
                return f"seed {seed}: {alone}"
        return fault


def plain_fault(plain: Run, seeds: Sequence[int]) -> str:
    """The last program of a batch ends the run on purpose, and none before it may."""
    if plain.status in PLAIN_STATUSES and f"== {seeds[-1]}\n".encode() in plain.out:
        return ""
    return f"{plain.command} did not get to its last program\n{plain.fault()}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=0, help="of the first program (default 0)")
    parser.add_argument("--count", type=int, default=200, help="programs to try (default 200)")
    parser.add_argument("--only", choices=["annotated", "written"], help="try just that way")
    add_options(parser)
    parser.set_defaults(algo="uudg")
    options = parser.parse_args()
    checker, tally = Checker(options), Tally()
    ways = [way for way in (checker.annotated, checker.written)
            if options.only in (None, way.__name__)]
    seeds = range(options.seed, options.seed + options.count)
    batches = [list(batch) for _, batch in groupby(seeds, lambda seed: seed // BATCH)]
    jobs = [(way, batch) for batch in batches for way in ways]
    with ThreadPoolExecutor(options.jobs) as pool:
        for (way, batch), fault in zip(jobs, pool.map(lambda job: checker.check(*job), jobs)):
            tally.record(f"random searches {batch[0]} to {batch[-1]}, {way.__name__}", fault)
    if checker.annotated in ways and len(seeds) >= FEWEST_TO_JUDGE_WORDS:
        missing = b" ".join(word for word in WORDS if word not in checker.words).decode()
        tally.record("annotate wrote every word", missing and f"no program got {missing}")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main())
