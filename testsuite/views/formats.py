#!/usr/bin/env python3
"""Graphs and reports are read back by other parsers, and must hold what they were given."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from html.parser import HTMLParser
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
SCHEMAS = HERE.parent.parent / "docs" / "schemas"
SVG = "{http://www.w3.org/2000/svg}"
HREF = "{http://www.w3.org/1999/xlink}href"

HOSTILE_FILE = 'a"b\'<script>&amp;\\N\n{line}\x1b日本.pl'
HOSTILE_NAME = '<b>&amp;"\\N\n]]>Ж'
HOSTILE_GOALS = [r"""'<b>&amp;"\\N\n]]>Ж'(N, A)""", r"write('</svg><script>\\G\\l\x1\')"]


def run(*command: str | Path, text: str | None = None) -> str:
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0 and not done.stderr, f"{command}: {done.stderr}"
    return done.stdout


def texts(element: ElementTree.Element) -> list[str]:
    return [text.text or "" for text in element.iter(SVG + "text")]


def shapes(svg: ElementTree.Element, kind: str) -> list[list[str]]:
    return [texts(group) for group in svg.iter(SVG + "g") if kind in group.get("class", "").split()]


def draw(*arguments: str | Path, text: str | None = None) -> ElementTree.Element:
    return ElementTree.fromstring(run("annotate", "--dot=svg", *arguments, text=text))


def report(*arguments: str | Path) -> dict[str, Any]:
    """The predicates, by indicator."""
    tree = json.loads(run("annotate", "--report=json", *arguments))
    return {predicate["indicator"]: predicate for predicate in tree["predicates"]}


class Page(HTMLParser):
    def __init__(self, source: Path) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.attributes: list[tuple[str, str | None]] = []
        self.texts: list[str] = []
        self.feed(run("annotate", "--report=html", source))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data: str) -> None:
        self.texts.append(data)

    def values(self, suffix: str) -> list[str]:
        return [value or "" for name, value in self.attributes if name.endswith(suffix)]


def hostile() -> Path:
    return Path(shutil.copy(HERE / "hostile.pl", HOSTILE_FILE))


def check_each_kind_of_edge_is_drawn_with_its_cause() -> None:
    svg = draw(HERE / "kinds.pl")
    assert ["F1"] in shapes(svg, "data")
    assert ["Middle", "unless renamed"] in shapes(svg, "renamed")
    assert ["effects"] in shapes(svg, "order")
    assert ["X", "unless ground(X)"] in shapes(svg, "conditional")


def check_the_critical_path_follows_the_costly_goal() -> None:
    svg = draw("--pred=lopsided/2", HERE / "kinds.pl")
    assert {label[0] for label in shapes(svg, "critical")} == {"fib(30, A)", "Sum is A+B"}


def check_a_published_goal_is_boxed() -> None:
    dot = run("annotate", "--dot", "--pred=fib/2", HERE / "kinds.pl")
    published = dot[dot.index("subgraph cluster_published"):].split("\n\t\t}")[0]
    assert dot.count("subgraph cluster_clause") == 2
    assert "fib(N2, F2)" in published and "fib(N1, F1)" not in published


def check_goals_link_to_their_lines() -> None:
    source = hostile()
    addresses = {"--algo=uudg": f"file://{source.resolve()}#L4",
                 "--link=edit:{file}:{line}": f"edit:{source}:4"}
    for option, address in addresses.items():
        links = {texts(link)[0]: unquote(link.get(HREF, ""))
                 for link in draw(option, source).iter(SVG + "a") if texts(link)}
        assert links[HOSTILE_GOALS[0]] == address, links


def check_hostile_text_stays_text_in_graphs() -> None:
    dot = run("annotate", "--dot", hostile())
    by_dot = ElementTree.fromstring(run("dot", "-Tsvg", text=dot))
    for svg in by_dot, draw(hostile()):
        assert set(HOSTILE_GOALS) <= set(texts(svg)), texts(svg)
        place = r"""a"b'<script>&amp;\N\n{line}\x1b\日本.pl:3"""
        assert any(place in text for text in texts(svg))


def check_hostile_text_stays_text_in_reports() -> None:
    file = HOSTILE_FILE.replace("\x1b", "\\x1b\\")
    tree = json.loads(run("annotate", "--report=json", hostile()))
    assert tree["file"] == file and tree["predicates"][1]["name"] == HOSTILE_NAME
    root = ElementTree.fromstring(run("annotate", "--report=xml", hostile()))
    assert root.get("file") == file and root[1].get("name") == HOSTILE_NAME
    assert run("annotate", "--report", hostile()).replace("\n", "").isprintable()
    page = Page(hostile())
    assert "script" not in page.tags and set(HOSTILE_GOALS) <= set(page.texts)


def check_a_file_name_need_not_be_utf8() -> None:
    source = shutil.copy(HERE / "hostile.pl", os.fsdecode(b"caf\xe9.pl"))
    assert json.loads(run("annotate", "--report=json", source))["file"] == "caf\\xe9\\.pl"


def check_the_page_stands_alone_with_the_best_clause_first() -> None:
    page = Page(HERE / "kinds.pl")
    ids, links = page.values("id"), page.values("href") + page.values("src")
    assert len(ids) == len(set(ids))
    assert links and all(link[0] == "#" and link[1:] in ids for link in links)
    badges = [name for name in page.values("class") if name.startswith("badge")]
    order = ["badge parallel", "badge near", "badge"]
    assert badges == sorted(badges, key=order.index) and set(badges) == set(order), badges
    assert page.tags.count("svg") == 1 + page.tags.count("article")


def check_reports_fit_their_schemas() -> None:
    empty = Path("empty.pl")
    empty.touch()
    instances = []
    for number, source in enumerate([HERE / "kinds.pl", HERE / "threads.ghc", hostile(), empty]):
        for form in "xml", "json":
            run("annotate", f"--report={form}", "-o", f"{number}.{form}", source)
        instances += ["-i", f"{number}.json"]
        run("xmllint", "--quiet", "--noout", "--schema", SCHEMAS / "report-1.xsd", f"{number}.xml")
    run("env", "PYTHONWARNINGS=ignore", "jsonschema", *instances, SCHEMAS / "report-1.schema.json")


def check_costs_are_named_with_or_without_an_entry() -> None:
    expected = {"fib/2": "exponential", "append/3": "linear", "nrev/2": "quadratic"}
    entries = ["--entry=fib(ground,var)", "--entry=nrev(ground,var)"]
    for options in entries, entries[:0]:
        found = report(*options, HERE / "costs.pl")
        assert {name: found[name]["cost"]["class"] for name in expected} == expected
        assert found["fib/2"]["clauses"][1]["speedup"] > 1.5, options


def check_text_tells_costs_verdicts_and_reasons() -> None:
    text = run("annotate", "--report", HERE / "costs.pl")
    for line in (r".*costs.pl:3: fib/2 is exponential",
                 r"  clause 2 +line 4, parallel when called as fib\(.*",
                 r" +work \S+, span \S+, speedup (1\.[5-9]|2\.0)× under .*",
                 r"  King-Soper +non-linear\n  Tick weight +2",
                 r"  clause 2 +line 15, sequential: .*Front.*"):
        assert re.search(f"^{line}$", text, re.MULTILINE), line


def check_algorithms_are_told_apart() -> None:
    clause = report("--pred=crossed", HERE / "kinds.pl")["crossed/2"]["clauses"][0]
    span = {each["algorithm"]: each["span"] for each in clause["estimates"]}
    assert span["uudg"] < span["mel"] < clause["work"], span


def check_parallel_loops_are_named() -> None:
    found = report(HERE / "kinds.pl")
    for clause in found["total/3"]["clauses"][1], found["fibs/2"]["clauses"][0]:
        assert clause["parallel"] and "is a parallel loop" in clause["notes"][0], clause
        loops = {each["algorithm"]: each["loop"] for each in clause["estimates"]}
        assert loops["uudg"] and loops["mel"] == ("par_maplist" in clause["notes"][0])


def check_threads_are_reported_and_drawn() -> None:
    found = report(HERE / "threads.ghc")
    clause = found["fib/2"]["clauses"][1]
    assert [thread["goals"] for thread in clause["threads"]] == [
        ["N1 is N-1", "N2 is N-2", "fib(N1, F1)"], ["fib(N2, F2)", "F is F1+F2"]]
    assert clause["synchronisations"]["removed"] > 0
    assert [clause["number"] for clause in found["answer/1"]["clauses"]] == [1, 2]
    assert run("annotate", "--dot", "--at=5", HERE / "threads.ghc").count("cluster_thread") == 2


def check_a_huge_clause_is_cut_short() -> None:
    goals = ", ".join(f"q(X{number})" for number in range(70))
    svg = draw("-", text=f"p :- {goals}.\nq(1).\n")
    assert "goals not drawn: 6" in texts(svg)


def main() -> None:
    checks: dict[str, Callable[[], None]] = {
        name: check for name, check in globals().items() if name.startswith("check_")
    }
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name, check in checks.items():
            title = name.removeprefix("check_").replace("_", " ")
            try:
                check()
                print("ok", title)
            except (AssertionError, LookupError, SyntaxError, ValueError) as fault:
                print("not ok", title, ascii(fault))


if __name__ == "__main__":
    main()
