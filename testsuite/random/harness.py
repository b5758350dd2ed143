"""What the hazards and the random programs share: annotate a program every way, run every result.

A fault is a string that says what was run and what went wrong; no fault is the empty string.
"""

from __future__ import annotations

import argparse
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SWI_TESTS = ROOT / "testsuite" / "swi"
SANITIZED = bool(os.environ.get("SANITIZED"))
SECONDS_A_RUN = 60 if SANITIZED else 20
STACK_LIMIT = "--stack-limit=256M"
WAYS: list[list[str]] = [["--entry=main/0", "--grain=0"], ["--entry=main/0"], ["--grain=0"], []]

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    command: str
    status: int | None  # None if it ran out of time
    out: bytes
    err: str

    def fault(self, expected: bytes | None = None, status: int = 0) -> str:
        if self.status != status:
            ending = "did not end" if self.status is None else f"ended with status {self.status}"
            return "\n".join([f"{self.command} {ending}", *self.err.splitlines()[:25]])
        lines = zip_longest((self.out if expected is None else expected).split(b"\n"),
                            self.out.split(b"\n"), fillvalue=b"(nothing)")
        for number, (wanted, found) in enumerate(lines, 1):
            if wanted != found:
                return (f"{self.command} differs at line {number}\n"
                        f"expected {wanted[:300]!r}\nprinted  {found[:300]!r}")
        return ""


def run(command: Command) -> Run:
    text = shlex.join(map(str, command))
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=SECONDS_A_RUN, check=False)
    except subprocess.TimeoutExpired:
        return Run(text, None, b"", "")
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    return Run(text, done.returncode, done.stdout, done.stderr.decode(errors="replace"))


def run_on_swi(program: Path, workers: int, *settings: str) -> Run:
    return run(["env", f"AMPERSAND_WORKERS={workers}", *settings, SWI_TESTS / "swi", program])


def listed_algorithms(annotate: Path) -> list[str]:
    """The first words of the indented lines under the heading in --help."""
    found = re.search(r"^Algorithms:\n((?: .*\n)+)", run([annotate, "--help"]).out.decode(), re.M)
    if not found:
        sys.exit(f"{annotate} --help lists no algorithms")
    return re.findall(r"^  (\S+)", found[1], re.M)


def worker_counts(text: str) -> range:
    low, _, high = text.partition("-")
    counts = range(int(low), int(high or low) + 1)
    if not counts or counts[0] < 1:
        raise ValueError(text)
    return counts


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--build", type=Path, default=os.environ.get("BUILD_DIR", ROOT / "build"),
                        metavar="DIR", help="where annotate and andrun are")
    parser.add_argument("--annotate", type=Path, metavar="FILE", help="use another annotate")
    parser.add_argument("--target", choices=["andrun", "swi"], default="andrun",
                        help="what runs the annotated programs")
    parser.add_argument("--algo", metavar="NAME,...",
                        help="default: all that annotate --help lists")
    parser.add_argument("--thorough", action="store_true",
                        help="give each algorithm both grains, with and without an entry")
    parser.add_argument("--stress", type=int, default=1, metavar="N",
                        help="runs under --stress of each annotated program (default 1)")
    parser.add_argument("--workers", type=worker_counts, default=range(2, 5), metavar="LOW-HIGH",
                        help="workers of the stressed runs (default 2-4)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), metavar="N",
                        help="programs to check at once")


class Tools:
    """annotate and andrun, and the ways in which the options say to use them."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.annotate: Path = options.annotate or options.build / "annotate"
        self.andrun: Path = options.build / "andrun"
        self.target: str = options.target
        self.stress: int = options.stress
        self.workers: range = options.workers
        self.algorithms: list[str] = (options.algo.split(",") if options.algo
                                      else listed_algorithms(self.annotate))

    def execute(self, program: Path, *options: str) -> Run:
        return run([self.andrun, STACK_LIMIT, *options, "-g", "main", program])

    def execute_plain(self, program: Path) -> Run:
        """On the target's Prolog, with one worker."""
        return run_on_swi(program, 1) if self.target == "swi" else self.execute(program, "-j1")

    def annotation_options(self, seed: int, thorough: bool) -> Iterator[list[str]]:
        """Each algorithm in all the ways; or, if not thorough, in one that the seed picks."""
        target = ["--target=swi"] if self.target == "swi" else []
        for turn, algorithm in enumerate(self.algorithms, seed):
            for way in WAYS if thorough else [WAYS[turn % len(WAYS)]]:
                yield [f"--algo={algorithm}", *target, *way]

    def runs(self, program: Path, seed: int) -> Iterator[Run]:
        """On one worker, on two, and with goals handed over as often as can be."""
        on_swi = self.target == "swi"
        yield self.execute_plain(program)
        yield run_on_swi(program, 2) if on_swi else self.execute(program, "-j2")
        for turn in range(seed + 1, seed + 1 + self.stress):
            workers = self.workers[turn % len(self.workers)]
            yield (run_on_swi(program, workers, f"AMPERSAND_STRESS={turn}") if on_swi
                   else self.execute(program, f"-j{workers}", f"--stress={turn}"))


class Trial:
    """One program, which must print the same however it is annotated and run."""

    def __init__(self, tools: Tools, source: Path, expected: bytes, scratch: Path,
                 status: int = 0) -> None:
        self.tools = tools
        self.source = source
        self.expected = expected
        self.status = status
        self.target = scratch / f"{source.stem}.annotated.pl"
        self.options: list[str] = []  # with which `target` was written
        self.seen = {source.read_bytes()}

    @property
    def annotated(self) -> bool:
        return len(self.seen) > 1

    def first_fault(self, seed: int, thorough: bool) -> str:
        for options in self.tools.annotation_options(seed, thorough):
            result = run([self.tools.annotate, *options, self.source])
            if fault := result.fault():
                return fault
            if result.out in self.seen:
                continue
            self.options = options
            if fault := self.run_fault(result.out, seed):
                return f"after {result.command}\n{fault}"
        return ""

    def run_fault(self, text: bytes, seed: int) -> str:
        self.seen.add(text)
        self.target.write_bytes(text)
        for result in self.tools.runs(self.target, seed + len(self.seen)):
            if fault := result.fault(self.expected, self.status):
                return fault
        return ""


class Tally:
    """Prints checks as testsuite/run reads them; run alone, it also prints their totals."""

    def __init__(self) -> None:
        self.passed = 0
        self.failed = 0

    def record(self, name: str, fault: str) -> None:
        self.passed += not fault
        self.failed += bool(fault)
        details = "".join(f"\n    {line}" for line in fault.splitlines())
        print(f"{'not ok' if fault else 'ok'} {name}{details}", flush=True)

    def finish(self) -> int:
        if "SCRATCH" not in os.environ:
            print(f"{self.passed} passed, {self.failed} failed")
        return int(self.failed > 0 or self.passed == 0)
