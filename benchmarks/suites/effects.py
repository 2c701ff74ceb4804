"""The suites that compare two-way effects, time lags and gaps with unit effects alone."""

import json
import sys
import tempfile
from pathlib import Path

from .bench import Bench
from .processes import Command, medians, run
from .report import against_first

TIME_LAGS = ["--time-lag=0.4", "--cross-time-lag=0.1", "--space-time-lag=-0.1"]

# Options of simulate. The first case is the base of the ratios.
CASES = {
    "Unit effects": ["--effects=fixed"],
    "Two-way effects": ["--effects=two-way"],
    "Unit effects and time lags": ["--effects=fixed", *TIME_LAGS],
    "Unit effects, 20% of cells absent": ["--effects=fixed", "--absent=0.2"],
}


def slm(bench: Bench) -> str:
    """Two-way effects, time lags and gaps beside unit effects, at a fifth of --units."""
    return compare(bench, "slm")


def sem(bench: Bench) -> str:
    """The same with spatial errors in place of the lag."""
    return compare(bench, "sem")


def sarar(bench: Bench) -> str:
    """The same with both."""
    return compare(bench, "sarar")


def compare(bench: Bench, model: str) -> str:
    units = bench.units // 5
    design = [f"--model={model}", f"--layout=points:{units}:6", "--periods=5", "--equations=2"]
    with tempfile.TemporaryDirectory() as name:
        print(f"Simulating {len(CASES)} panels ...", file=sys.stderr)
        fits = [
            simulated_fit(bench, Path(name) / str(index), [*design, *options])
            for index, options in enumerate(CASES.values())
        ]
        runs = medians(fits, bench.repeats)
    return against_first(f"`{model}`, {units:,} units", dict(zip(CASES, runs)))


def simulated_fit(bench: Bench, folder: Path, options: list[str]) -> Command:
    """Writes a panel, and returns the fit of the model that made it."""
    run(bench.command("simulate", *options, "--save", folder, heap="-XX:MaxRAMPercentage=75"))
    truth = json.loads((folder / "truth.json").read_text(encoding="utf-8"))
    output = ["--engine", bench.engine, "--format", "json"]
    return bench.command("fit", *truth["fit_arguments"], *output)
