"""Lays figures out as Markdown tables, and puts them in the docs."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from .processes import Failure, Run

Repeats = Literal["", "B", "AB"]


@dataclass(frozen=True)
class Comparison:
    """Two figures from one run, and their ratio.

    `repeats` names the sides, A or B, whose case the page already gives a figure for. They are
    printed in brackets, and written to the page as a dash, so that each figure stands there once.
    """

    label: str
    first: float
    second: float
    unit: str = "s"
    repeats: Repeats = ""

    def cells(self) -> list[str]:
        sides = {"A": self.first, "B": self.second}
        figures = [
            ("[{} {}]" if side in self.repeats else "{} {}").format(number(value), self.unit)
            for side, value in sides.items()
        ]
        return [self.label, *figures, number(self.first / self.second)]


def number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:#.3g}"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def ratios(*comparisons: Comparison) -> str:
    header = ["A / B", "A", "B", "Ratio"]
    return table(header, (comparison.cells() for comparison in comparisons))


def replace_section(page: Path, name: str, text: str) -> None:
    """Replaces what stands between a suite's two marks."""
    start, end = f"<!-- {name} -->\n", f"<!-- /{name} -->"
    before, _, rest = page.read_text(encoding="utf-8").partition(start)
    _, found, after = rest.partition(end)
    if not found:
        raise Failure(f"{page} has no section between {start.strip()} and {end}.")
    text = re.sub(r"(?<=\| )\[[^|\]]*\](?= \|)", "–", text)
    page.write_text(f"{before}{start}{text}\n{end}{after}", encoding="utf-8")


def against_first(title: str, runs: dict[str, Run]) -> str:
    """Lists runs by label, with each one's time over that of the first."""
    base = next(iter(runs.values())).seconds
    rows = [
        [
            label,
            f"{number(each.seconds)} s",
            number(each.seconds / base),
            f"{number(each.megabytes)} MB",
        ]
        for label, each in runs.items()
    ]
    return table([title, "Time", "Ratio", "Peak memory"], rows)
