"""Times whole processes, and prints Markdown tables."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from threading import Timer

SECONDS_A_RUN = 120
GNU_TIME = "/usr/bin/time"
GPROLOG_STACKS = {"GLOBALSZ": "1000000", "LOCALSZ": "600000", "TRAILSZ": "300000"}

Command = Sequence[str | Path]
Cell = float | int | str | None


@dataclass(frozen=True)
class Run:
    status: int
    out: bytes
    err: str
    seconds: float


def run(command: Command) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, env=os.environ | GPROLOG_STACKS,
                          start_new_session=True) as child:
        limit = Timer(SECONDS_A_RUN, os.killpg, [child.pid, signal.SIGKILL])
        limit.start()
        try:
            out, err = child.communicate()
        except KeyboardInterrupt:
            os.killpg(child.pid, signal.SIGKILL)
            raise
        finally:
            limit.cancel()
    return Run(child.returncode, out, err.decode(errors="replace"), time.perf_counter() - start)


def checked(command: Command, expected: bytes | None = None) -> Run:
    """A figure for a wrong result would mislead, so that ends the benchmark."""
    result = run(command)
    if result.status != 0 or expected not in (None, result.out):
        fault = f"status {result.status}" if result.status else "wrong output"
        sys.exit(f"bench: {fault} from {' '.join(map(str, command))}\n{result.err}")
    return result


def peak_megabytes(command: Command, expected: bytes) -> int | None:
    """Asks GNU time, because a child of this process would count Python's memory as its own."""
    if not os.access(GNU_TIME, os.X_OK):
        return None
    with tempfile.NamedTemporaryFile("r") as report:
        checked([GNU_TIME, "-f%M", "-o", report.name, *command], expected)
        return round(int(report.read()) / 1024)


def best_seconds(commands: Mapping[str, Command], expected: bytes, rounds: int,
                 optional: Collection[str] = ()) -> dict[str, float]:
    """Takes the commands in turn, so that a busy moment harms them alike.

    An optional command that cannot run the program is left out of the result.
    """
    times: dict[str, list[float]] = {label: [] for label in commands}
    for _ in range(rounds):
        for label in list(times):
            command = commands[label]
            result = run(command) if label in optional else checked(command, expected)
            if result.status == 0 and result.out == expected:
                times[label].append(result.seconds)
            else:
                del times[label]
    return {label: min(seconds) for label, seconds in times.items()}


class Table:
    """Prints each row as it comes. The first column is a name, and the others are figures."""

    def __init__(self, title: str, caption: str, columns: Sequence[str]) -> None:
        self.columns = columns
        self.rows: list[Sequence[Cell]] = []
        print(f"\n## {title}\n\n{caption}\n")
        self.print_row(columns)
        print("|---" + "|--:" * (len(columns) - 1) + "|")

    @staticmethod
    def print_row(cells: Iterable[Cell]) -> None:
        texts = ("-" if cell is None else f"{cell:.2f}" if isinstance(cell, float) else str(cell)
                 for cell in cells)
        print(f"| {' | '.join(texts)} |", flush=True)

    def add(self, *cells: Cell) -> None:
        self.rows.append(cells)
        self.print_row(cells)

    def add_means(self, columns: Collection[str]) -> None:
        def mean(place: int) -> Cell:
            values = [cell for row in self.rows if isinstance(cell := row[place], float)]
            return geometric_mean(values) if values else None

        self.print_row(["geometric mean", *(mean(place) if column in columns else ""
                                            for place, column in enumerate(self.columns) if place)])
