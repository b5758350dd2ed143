#!/usr/bin/env python3
"""Draws the README's chart from the benchmark's tables: chart.py docs/performance.md > speed.svg"""

from __future__ import annotations

import math
import sys
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

LEFT, TOP, ROW, PLOT_WIDTH, MARGIN = 110, 64, 22, 560, 50
ONE_CORE, TWO_CORES, INK, GRID = "#9ec5e8", "#1f5f99", "#222222", "#dddddd"


def column(page: str, title: str, name: str) -> dict[str, float]:
    """One column of the table under a heading, by program."""
    section = page.split(f"## {title}\n")[1].split("\n## ")[0]
    header, _, *rows = ([cell.strip() for cell in line.strip("|").split("|")]
                        for line in section.splitlines() if line.startswith("|"))
    return {row[0]: float(row[header.index(name)]) for row in rows}


def add(parent: Element, tag: str, text: str = "", **attributes: str | float) -> None:
    values = {name.replace("_", "-"): f"{value:g}" if isinstance(value, float) else str(value)
              for name, value in attributes.items()}
    SubElement(parent, tag, values).text = text


def add_frame(svg: Element, height: int, longest: int) -> None:
    add(svg, "rect", width="100%", height="100%", fill="white")
    add(svg, "text", "Speed beside the faster of GNU Prolog's native code and swipl -O (which is 1)",
        x=LEFT, y=20, font_weight="bold")
    legend = [(ONE_CORE, "andrun, one core"), (TWO_CORES, "annotated, two cores")]
    for place, (colour, label) in enumerate(legend):
        add(svg, "rect", x=LEFT + 160 * place, y=32, width=12, height=12, fill=colour)
        add(svg, "text", label, x=LEFT + 160 * place + 18, y=43)
    for tick in [1, *range(2, longest + 1, 2)]:
        x = LEFT + PLOT_WIDTH * tick / longest
        add(svg, "line", x1=x, x2=x, y1=TOP - 6, y2=height - 24, stroke=INK if tick == 1 else GRID)
        add(svg, "text", f"{tick}×", x=x, y=height - 8, text_anchor="middle")


def draw(one_core: dict[str, float], two_cores: dict[str, float]) -> Element:
    height = TOP + ROW * len(one_core) + 28
    longest = math.ceil(max(two_cores.values()))
    svg = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "font-family": "sans-serif",
                          "font-size": "13", "fill": INK, "height": str(height),
                          "width": str(LEFT + PLOT_WIDTH + MARGIN)})
    add_frame(svg, height, longest)
    for place, name in enumerate(sorted(two_cores, key=two_cores.__getitem__, reverse=True)):
        y = TOP + ROW * place
        widths = [PLOT_WIDTH * speeds[name] / longest for speeds in (two_cores, one_core)]
        add(svg, "text", name, x=LEFT - 8, y=y + 12, text_anchor="end")
        for width, colour in zip(widths, (TWO_CORES, ONE_CORE)):
            add(svg, "rect", x=LEFT, y=y, width=width, height=ROW - 6, fill=colour)
        add(svg, "text", f"{two_cores[name]:.1f}", x=LEFT + max(widths) + 5, y=y + 12)
    return svg


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    page = Path(sys.argv[1]).read_text()
    one_core, speedups = column(page, "One core", "ratio"), column(page, "Speedup", "plain / -j2")
    del one_core["geometric mean"]
    svg = draw(one_core, {name: speed * speedups[name] for name, speed in one_core.items()})
    indent(svg)
    print(tostring(svg, encoding="unicode"))


if __name__ == "__main__":
    main()
