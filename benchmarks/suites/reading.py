"""The suites for reading a table, and for starting."""

from dataclasses import replace

from .bench import Bench, Case
from .processes import Command, Failure, medians, run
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
            f"Parquet / CSV, {bench.units:,} rows, no weights": (
                without_weights(bench, binary),
                without_weights(bench, text),
            ),
            "Parquet / CSV, `slm`": (bench.fit(binary, "slm"), bench.fit(text, "slm")),
        },
    )


def baseline(bench: Bench) -> str:
    """--units rows of CSV and the short commands, beside the build that --baseline starts."""
    if bench.baseline is None:
        raise Failure("This suite needs --baseline LAUNCHER, the bin/spatialsur of another build.")
    case = bench.generated(f"delaunay-{bench.units}")
    commands = {
        f"This build / baseline, `sim` on {bench.units:,} rows of CSV": bench.fit(case, "sim"),
        "This build / baseline, `--version`": bench.command("--version"),
        "This build / baseline, `demo`": bench.command("demo"),
    }
    pairs = {
        label: (ours, replace(ours, words=[bench.baseline, *ours.words[1:]]))
        for label, ours in commands.items()
    }
    # A launcher's first start builds its class-data archive.
    run(Command([bench.baseline, "--version"]))
    return in_pairs(bench.repeats, pairs)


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
