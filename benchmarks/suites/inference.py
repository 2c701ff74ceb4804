"""The suite that compares robust inference with the classical lag fit."""

from .bench import Bench
from .processes import medians
from .report import against_first


def robust(bench: Bench) -> str:
    """Robust errors, GMM and the residual tests, beside the classical lag fit."""
    case = bench.generated(f"delaunay-{bench.units}")
    commands = {
        "Classical `slm` fit": bench.fit(case, "slm"),
        "`--vcov robust`": bench.fit(case, "slm", "--vcov", "robust"),
        "`--method gmm`": bench.fit(case, "slm", "--method", "gmm"),
        "`--method gmm`, `sarar`": bench.fit(case, "sarar", "--method", "gmm"),
        "`test --family residuals`": bench.analysis("test", case, "--family", "residuals"),
    }
    runs = medians(list(commands.values()), bench.repeats)
    return against_first(f"{bench.units:,} units, 3 equations", dict(zip(commands, runs)))
