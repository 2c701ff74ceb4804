"""The suites for problems of other shapes than a sparse map with three equations."""

import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from .bench import Bench
from .processes import Command, Run, medians
from .report import Comparison, number, ratios, table

# A command that takes longer than this is not repeated.
PATIENCE = 12.0


@dataclass(frozen=True)
class Shape:
    label: str
    command: Command
    baseline_heap: str = "-Xmx2g"
    more_repeats: int = 1  # for a small gain, which noise would hide


def all_shapes(bench: Bench) -> Iterator[Shape]:
    def refits(count: int) -> list[str]:
        return ["--bootstrap", "residual", "--draws", str(count)]

    tenth, fifth = bench.units // 10, bench.units // 5
    delaunay = bench.generated(f"delaunay-{tenth}")
    yield Shape(
        "Inverse distance between all of 4,000 units, `sdm`, 2 equations",
        bench.fit(bench.generated("pairs-4000-2x3"), "sdm"),
    )
    yield Shape(
        f"A factor of 500 levels and 10 regressors, {fifth:,} units, 10 nearest, 2 equations",
        bench.fit(bench.generated(f"knn10-{fifth}-2x10-levels500"), "slm"),
        baseline_heap="-Xmx12g",
    )
    yield Shape(
        "30 equations of 10 regressors, 3,000 units, 6 nearest, `sarar`",
        bench.fit(bench.generated("knn-3000-sarar-30x10"), "sarar"),
    )
    yield Shape(
        f"`--logdet exact`, {tenth:,} units, one equation",
        bench.fit(delaunay.only(delaunay.equations[0]), "slm", "--logdet", "exact"),
    )
    yield Shape(
        f"A lag of 0.98, {fifth:,} units, 6 nearest, 2 equations",
        bench.fit(bench.generated(f"knn-{fifth}-lag98-2x3"), "slm"),
    )
    yield Shape(
        "Residual bootstrap, NCOVR, `sdm`, 9,999 refits",
        bench.analysis("impacts", bench.ncovr(), "--model", "sdm", *refits(9_999)),
    )
    yield Shape(
        f"Residual bootstrap, {tenth:,} units, 999 refits",
        bench.analysis("impacts", delaunay, "--model", "slm", *refits(999)),
    )
    large = bench.generated(f"delaunay-{bench.units}")
    yield Shape(f"{bench.units:,} units", bench.fit(large, "slm"), more_repeats=3)
    yield Shape("NCOVR", bench.fit(bench.ncovr(), "slm"), more_repeats=7)


def shapes(bench: Bench) -> str:
    """Dense W, factors, many equations, bootstraps and more, beside --baseline."""
    baseline = bench.baseline()
    rows = []
    for shape in all_shapes(bench):
        theirs = Command(
            baseline.instead_of(shape.command).words, {"SPATIALSUR_JAVA_OPTS": shape.baseline_heap}
        )
        before, now = medians([theirs, shape.command], bench.repeats * shape.more_repeats, PATIENCE)
        gain, gap = number(before.seconds / now.seconds), f"{largest_gap(before, now):.2%}"
        rows.append([shape.label, cost(before), cost(now), gain, gap])
        print(" | ".join(rows[-1]), file=sys.stderr)
    return table(["Work", "Baseline", "This build", "Gain", "Largest gap / s.e."], rows)


def cost(each: Run) -> str:
    return f"{number(each.seconds)} s, {number(each.megabytes)} MB"


def largest_gap(first: Run, second: Run) -> float:
    """Returns how far two fits' estimates or standard errors lie apart, in standard errors."""
    ones, others = (json.loads(each.output)["parameters"] for each in (first, second))
    by_name = {parameter["name"]: parameter for parameter in others}
    return max(
        float(abs(one[key] - by_name[one["name"]][key]) / one["std_error"])
        for one in ones
        for key in ("estimate", "std_error")
    )


def equations(bench: Bench) -> str:
    """100 equations on 900 units, with standard errors and without."""
    case = bench.generated("knn-900-100x3")
    comparisons = []
    for model in ("slm", "sarar"):
        fits = [bench.fit(case, model), bench.fit(case, model, "--no-standard-errors")]
        whole, bare = medians(fits, bench.repeats, PATIENCE)
        label = f"`{model}`, with / without standard errors"
        comparisons.append(Comparison(label, whole.seconds, bare.seconds))
    return ratios(*comparisons)


def sweep(bench: Bench) -> str:
    """fit, test, select and impacts, with one size at a time ten times the usual."""
    units = bench.units // 10
    cases = {
        f"{units:,} units, 3 equations of 3 regressors": f"delaunay-{units}",
        f"{bench.units:,} units": f"delaunay-{bench.units}",
        "30 equations": f"delaunay-{units}-30x3",
        "30 regressors": f"delaunay-{units}-3x30",
        "10 periods, unit effects": f"delaunay-{units}-panel10",
        f"100 periods of {units // 10:,} units": f"delaunay-{units // 10}-panel100",
        "60 nearest neighbours": f"knn60-{units}",
        "One unit linked to all": f"hub-{units}",
        f"{units // 5:,} components": f"rings-{units}",
        "A lag of 0.99": f"delaunay-{units}-lag99",
    }
    lag = ["--model", "slm"]
    verbs: dict[str, list[str]] = {"fit": lag, "test": [], "select": [], "impacts": lag}
    rows = []
    usual: list[Run] = []
    for label, name in cases.items():
        case = bench.generated(name)
        panel = ["--time", "year", "--effects", "fixed"] if "panel" in name else []
        jobs = [bench.analysis(verb, case, *options, *panel) for verb, options in verbs.items()]
        runs = medians(jobs, bench.repeats, PATIENCE)
        cells = list(map(growth, runs, usual)) if usual else list(map(cost, runs))
        rows.append([label, *cells])
        usual = usual or runs
    return table(["Case", *(f"`{verb}`" for verb in verbs)], rows)


def growth(each: Run, usual: Run) -> str:
    return f"{each.seconds / usual.seconds:.1f}×, {each.megabytes / usual.megabytes:.1f}×"
