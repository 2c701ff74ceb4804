"""The suites that run beside R's spatialreg."""

import json
from collections.abc import Mapping
from pathlib import Path

from .bench import Bench, Case
from .processes import Command, Failure, Run, Words, median, medians, run
from .report import Comparison, ratios, table

OUR_DRAWS = 10_000_000
PEER_DRAWS = 20_000


def spatialreg(case: Case, method: str, rounds: int = 1, draws: int = 0) -> dict[str, float]:
    """Returns the script's figures, and its peak memory as "megabytes"."""
    script = Path(__file__).with_name("spatialreg.R")
    settings = [case.id_column, method, str(rounds), str(draws), *case.equations]
    result = run(Command(["Rscript", script, case.table, case.weights, *settings]))
    figures = {name: float(value) for name, value in map(str.split, result.output.splitlines())}
    return {**figures, "megabytes": result.megabytes}


def gap(fit: Run, theirs: Mapping[str, float]) -> float:
    """Returns the largest difference between the estimates, in our standard errors."""
    parameters = json.loads(fit.output)["parameters"]
    return float(max(abs(p["estimate"] - theirs[p["name"]]) / p["std_error"] for p in parameters))


def ncovr(bench: Bench) -> str:
    """The warm fit and the whole command on NCOVR, beside three lagsarlm fits."""
    case = bench.ncovr()
    baseline = spatialreg(case, "Matrix", rounds=bench.repeats + 2)["seconds"]
    words: Words = [case.table, case.weights, case.id_column, case.formula(), bench.engine]
    warm = float(run(bench.java("FitBenchmark", *words)).output)
    lag, error = medians([bench.fit(case, "slm"), bench.fit(case, "sem")], bench.repeats + 2)
    return ratios(
        Comparison("spatialreg / warm `slm` fit", baseline, warm),
        Comparison("`fit --model slm` / spatialreg", lag.seconds, baseline, repeats="B"),
        Comparison("`fit --model sem` / spatialreg", error.seconds, baseline, repeats="B"),
    )


def impacts(bench: Bench) -> str:
    """Parametric impact draws a second on NCOVR, beside spatialreg's."""
    case = bench.ncovr()
    peer = spatialreg(case.only(case.equations[0]), "Matrix", draws=PEER_DRAWS)
    theirs = PEER_DRAWS / peer["draw-seconds"]
    drawing = bench.analysis("impacts", case, "--model", "slm", "--draws", str(OUR_DRAWS))
    whole, fit = medians([drawing, bench.fit(case, "slm")], bench.repeats)
    net = OUR_DRAWS / (whole.seconds - fit.seconds)
    return ratios(
        Comparison("Draws with their summary / spatialreg", net, theirs, "/s"),
        Comparison("Whole command / spatialreg", OUR_DRAWS / whole.seconds, theirs, "/s", "B"),
    )


def exact(bench: Bench) -> str:
    """--logdet exact beside method "Matrix", equation by equation, at a tenth of --units."""
    units = bench.units // 10
    case = bench.generated(f"delaunay-{units}")
    rows = []
    for equation in case.equations:
        theirs = spatialreg(case.only(equation), "Matrix")
        ours = run(bench.fit(case.only(equation), "slm", "--logdet", "exact"))
        times = [f"{theirs['seconds']:.1f} s", f"{ours.seconds:.1f} s"]
        rows.append([f"`{equation}`", *times, f"{gap(ours, theirs):.4%}"])
    header = [f"{units:,} units", "spatialreg", "spatialsur", "Largest gap / s.e."]
    return table(header, rows)


def million(bench: Bench) -> str:
    """The whole command beside three lagsarlm(method = "MC") fits: 10 minutes and 4 GB."""
    case = bench.generated(f"delaunay-{bench.units}")
    # Ours runs on both sides of the long peer run, since the machine's speed drifts.
    runs = [run(bench.fit(case, "slm")) for _ in range(bench.repeats)]
    theirs = spatialreg(case, "MC")
    runs += [run(bench.fit(case, "slm")) for _ in range(bench.repeats)]
    ours = median(runs)
    # A joint fit and separate ones differ by sampling error, but only a fault makes it this large.
    if gap(ours, theirs) > 10:
        raise Failure(f"The estimates differ by {gap(ours, theirs):.0f} standard errors.")
    label = f"spatialreg / spatialsur, {bench.units:,} units"
    return ratios(
        Comparison(label, theirs["seconds"], ours.seconds),
        Comparison("Their peak memory", theirs["megabytes"], ours.megabytes, "MB"),
    )
