#!/usr/bin/env python3
"""Measures annotate and andrun on the samples, and prints Markdown tables.

Times are of whole processes, the best of several interleaved rounds. Every run's output is checked.
"""

from __future__ import annotations

import argparse
import hashlib
import os
import platform
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import Command, Table, best_seconds, checked, peak_megabytes, run

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
ALGORITHMS = ["uudg", "uoudg", "udg", "mel", "umel", "king-soper", "balanced"]
FLAG_SETS: list[list[str]] = [[], ["--assume-total", "--any-order"]]
STEAL_POLICIES = ["oldest", "youngest", "heaviest"]
START_UP_ROUNDS = 50


def output_of(source: Path) -> bytes:
    return source.with_suffix(".out").read_bytes()


def swipl(program: Path, *options: str) -> Command:
    return ["swipl", "-O", "-q", "-f", "none", *options, "-g", "main", "-t", "halt", program]


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.workers: int = options.workers
        self.samples: list[Path] = options.samples

    def rounds(self, default: int) -> int:
        return int(self.options.rounds or default)

    def andrun(self, program: Path, workers: int, *options: str) -> Command:
        return [self.options.build / "andrun", f"-j{workers}", *options, "-g", "main", program]

    def annotated(self, source: Path, *options: str) -> Path:
        """The file is named by its text, so equal annotations are the same file."""
        entry = [] if self.options.open else ["--entry=main/0"]
        text = checked([self.options.build / "annotate", *entry, *options, source]).out
        if text == source.read_bytes():
            return source
        target = self.scratch / f"{source.stem}.{hashlib.sha256(text).hexdigest()[:12]}.pl"
        target.write_bytes(text)
        return target

    def peers(self, source: Path) -> dict[str, Command]:
        commands: dict[str, Command] = {}
        if shutil.which("gplc"):
            standalone, binary = self.scratch / "standalone.pl", self.scratch / "native"
            standalone.write_text(source.read_text() + "\n:- initialization((main, halt)).\n")
            if run(["gplc", "--no-top-level", "-o", binary, standalone]).status == 0:
                commands["gplc"] = [binary]
        if shutil.which("swipl"):
            commands["swipl -O"] = swipl(source)
        return commands


def peers(bench: Bench) -> None:
    """one worker beside GNU Prolog's native code and swipl -O"""
    table = Table("One core", "Seconds. The ratio is the faster peer's time over andrun's.",
                  ["program", "gplc", "swipl -O", "andrun", "ratio"])
    for source in bench.samples:
        others = bench.peers(source)
        times = best_seconds({**others, "andrun": bench.andrun(source, 1)}, output_of(source),
                             bench.rounds(1), optional=others)
        ours = times.pop("andrun")
        table.add(source.stem, times.get("gplc"), times.get("swipl -O"), ours,
                  min(times.values()) / ours if times else None)
    table.add_means(["ratio"])


def speed(bench: Bench) -> None:
    """plain and annotated programs: times, ratios and peak memory"""
    many = f"-j{bench.workers}"
    ratios = ["plain / -j1", f"plain / {many}"]
    table = Table("Speedup", "Seconds for the plain program, and for the annotated one.",
                  ["program", "plain", "-j1", many, *ratios, "MB plain", f"MB {many}"])
    for source in bench.samples:
        target, expected = bench.annotated(source), output_of(source)
        commands = {"plain": bench.andrun(source, 1), "one": bench.andrun(target, 1),
                    "many": bench.andrun(target, bench.workers)}
        plain, one, parallel = best_seconds(commands, expected, bench.rounds(3)).values()
        table.add(source.stem, plain, one, parallel, plain / one, plain / parallel,
                  *(peak_megabytes(commands[label], expected) for label in ("plain", "many")))
    table.add_means(ratios)


def algorithms(bench: Bench) -> None:
    """every algorithm, without and with the freedom flags"""
    for flags in FLAG_SETS:
        table = Table(" ".join(["Algorithms", *(["with", *flags] if flags else [])]),
                      f"Speedup on {bench.workers} workers over the plain program on one.",
                      ["program", *ALGORITHMS])
        for source in bench.samples:
            targets = [bench.annotated(source, f"--algo={name}", *flags) for name in ALGORITHMS]
            commands = {str(target): bench.andrun(target, bench.workers) for target in targets}
            times = best_seconds({"plain": bench.andrun(source, 1), **commands},
                                 output_of(source), bench.rounds(2))
            table.add(source.stem, *(times["plain"] / times[str(target)] for target in targets))
        table.add_means(ALGORITHMS)


def steal(bench: Bench) -> None:
    """the three --steal policies"""
    table = Table("Which goal to hand over",
                  f"Speedup on {bench.workers} workers with each --steal policy.",
                  ["program", *STEAL_POLICIES])
    for source in bench.samples:
        target = bench.annotated(source)
        commands = {policy: bench.andrun(target, bench.workers, f"--steal={policy}")
                    for policy in STEAL_POLICIES}
        times = best_seconds({"plain": bench.andrun(source, 1), **commands}, output_of(source),
                             bench.rounds(2))
        table.add(source.stem, *(times["plain"] / times[policy] for policy in STEAL_POLICIES))
    table.add_means(STEAL_POLICIES)


def optimisations(bench: Bench) -> None:
    """what each of the compiler's optimisations gains"""
    report = checked([bench.options.build / "andrun", "--report", "-g", "true"]).err
    names = [*(line.split()[0] for line in report.splitlines()), "all"]
    table = Table("Optimisations", "Time on one worker with --disable=NAME, over the time without.",
                  ["program", *names])
    for source in bench.samples:
        commands = {name: bench.andrun(source, 1, f"--disable={name}") for name in names}
        times = best_seconds({"none": bench.andrun(source, 1), **commands}, output_of(source),
                             bench.rounds(2))
        table.add(source.stem, *(times[name] / times["none"] for name in names))
    table.add_means(names)


def span(bench: Bench) -> None:
    """the speedups that --span predicts, beside the measured one"""
    cores = sorted({bench.workers, 8, 64})
    table = Table("Predicted speedup", "What --span predicts from work and critical path.",
                  ["program", f"measured on {bench.workers}",
                   *(f"predicted on {n}" for n in cores)])
    for source in bench.samples:
        target, expected = bench.annotated(source), output_of(source)
        report = checked(bench.andrun(target, 1, "--span"), expected).err
        predicted = {int(count): float(speedup) for count, speedup
                     in re.findall(r"predicted speedup on +(\d+) cores: +([\d.]+)", report)}
        if not predicted:
            sys.exit(f"bench: --span predicted nothing for {source.stem}:\n{report}")
        times = best_seconds({"plain": bench.andrun(source, 1),
                              "many": bench.andrun(target, bench.workers)},
                             expected, bench.rounds(3))
        table.add(source.stem, times["plain"] / times["many"], *map(predicted.get, cores))


def memory(bench: Bench) -> None:
    """a long loop that makes garbage: alone, published, and beside a published goal"""
    table = Table("Memory", "Peak megabytes over 100 million iterations that make garbage.",
                  ["loop", "-j1", f"-j{bench.workers}"])
    for loop in "alone", "published", "beside", "both":
        table.add(loop, *(peak_megabytes([bench.options.build / "andrun", f"-j{workers}",
                                          "-g", loop, HERE / "garbage.pl"], b"done\n")
                          for workers in (1, bench.workers)))


def startup(bench: Bench) -> None:
    """the time to run a program that does nothing"""
    source = bench.scratch / "empty.pl"
    source.write_text("main.\n")
    others = bench.peers(source)
    ours = {f"andrun -j{workers}": bench.andrun(source, workers) for workers in (1, bench.workers)}
    table = Table("Start-up", "Milliseconds to load and run `main.`", ["system", "time"])
    for label, seconds in best_seconds(ours | others, b"", START_UP_ROUNDS, others).items():
        table.add(label, 1000 * seconds)


def swi(bench: Bench) -> None:
    """annotate --target=swi under SWI-Prolog"""
    table = Table("SWI-Prolog", f"Seconds under swipl -O, with {bench.workers} workers.",
                  ["program", "plain", "annotated", "speedup"])
    for source in bench.samples if shutil.which("swipl") else []:
        annotated = ["env", f"AMPERSAND_WORKERS={bench.workers}",
                     *swipl(bench.annotated(source, "--target=swi"),
                            "-p", f"library={ROOT}/src/swi/prolog")]
        plain, parallel = best_seconds({"plain": swipl(source), "annotated": annotated},
                                       output_of(source), bench.rounds(1)).values()
        table.add(source.stem, plain, parallel, plain / parallel)
    table.add_means(["speedup"])


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section
    for section in (peers, speed, algorithms, steal, optimisations, span, memory, startup, swi)}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="sections:\n" + "\n".join(f"  {name:15}{section.__doc__}"
                                         for name, section in SECTIONS.items()))
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="DIR")
    parser.add_argument("--samples", metavar="NAME,...", help="default: all that have an output")
    parser.add_argument("--rounds", type=positive, metavar="N", help="default: 1 to 3, by section")
    parser.add_argument("--workers", type=positive, default=2, metavar="N", help="default: 2")
    parser.add_argument("--open", action="store_true", help="annotate with no --entry")
    options = parser.parse_intermixed_args()
    known = {path.stem: path for path in sorted((ROOT / "samples").glob("*.pl"))
             if path.with_suffix(".out").exists()}
    names = options.samples.split(",") if options.samples else list(known)
    for kind, given, valid in [("section", options.sections, list(SECTIONS)),
                               ("sample", names, list(known))]:
        if unknown := [name for name in given if name not in valid]:
            parser.error(f"no {kind} is called {unknown[0]}; there are: {', '.join(valid)}")
    if not (options.build / "andrun").exists():
        parser.error(f"andrun is not in {options.build}; build it, or give --build")
    options.samples = [known[name] for name in names]
    return options


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    return model[1] if model else platform.machine()


def main() -> None:
    options = parse_options()
    print(f"# Benchmark\n\n{processor()}, {len(os.sched_getaffinity(0))} cores.")
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.sections or SECTIONS:
            SECTIONS[name](Bench(options, Path(scratch)))


if __name__ == "__main__":
    main()
