"""The suites for reading a table, and for starting."""

from dataclasses import replace
from pathlib import Path

from .bench import ROOT, Bench, Case, java
from .processes import Command, medians, run
from .report import Comparison, ratios


def parquet(bench: Bench) -> str:
    """Commands on --units rows of Parquet, beside the same table as CSV."""
    text = bench.generated(f"delaunay-{bench.units}")
    binary = replace(text, table=text.table.with_suffix(".parquet"))
    if not binary.table.exists():
        partial = binary.table.with_suffix(".part")
        run(bench.java("ParquetCopy", text.table, partial))
        partial.rename(binary.table)
    return in_pairs(
        bench.repeats,
        {
            f"Parquet / CSV, reading {bench.units:,} rows": (
                reading(ROOT, binary.table),
                reading(ROOT, text.table),
            ),
            "Parquet / CSV, `sim` without weights": (
                without_weights(bench, binary),
                without_weights(bench, text),
            ),
            "Parquet / CSV, `slm`": (bench.fit(binary, "slm"), bench.fit(text, "slm")),
        },
    )


def baseline(bench: Bench) -> str:
    """--units rows of CSV and the short commands, beside --baseline."""
    other = bench.baseline()
    case = bench.generated(f"delaunay-{bench.units}")
    pairs = {
        f"This build / baseline, reading {bench.units:,} rows of CSV": (
            reading(ROOT, case.table),
            reading(other.checkout, case.table),
        )
    }
    commands = {
        "`sim` on those rows": bench.fit(case, "sim"),
        "`--version`": bench.command("--version"),
        "`demo`": bench.command("demo"),
    }
    for label, ours in commands.items():
        pairs[f"The same, {label}"] = (ours, other.instead_of(ours))
    return in_pairs(bench.repeats, pairs)


def reading(checkout: Path, table: Path) -> Command:
    """Returns a JVM that only reads a table, with the jars of a checkout's launcher."""
    return java("ReadFiles", str(checkout / "cli/target/launcher/lib/spatialsur.jar"), table)


def without_weights(bench: Bench, case: Case) -> Command:
    """Returns the fit that does least beside reading the table."""
    options = ["--model", "sim", "--formula", case.formula(), "--engine", bench.engine]
    return bench.command("fit", "--data", case.table, *options, "--format", "json")


def in_pairs(repeats: int, pairs: dict[str, tuple[Command, Command]]) -> str:
    comparisons = []
    for label, pair in pairs.items():
        first, second = medians(pair, repeats)
        comparisons.append(Comparison(label, first.seconds, second.seconds))
    return ratios(*comparisons)
