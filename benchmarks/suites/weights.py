"""The suite for building weights."""

from .bench import Bench
from .processes import medians, run
from .report import Comparison, ratios


def weights(bench: Bench) -> str:
    """Nearest neighbours of --units points and contiguity of a tenth as many polygons."""
    case = bench.generated(f"delaunay-{bench.units}")
    cells = bench.units // 10
    shapes = bench.data_folder / f"voronoi-{cells}.geojson"
    if not shapes.exists():
        run(bench.java("WeightsBenchmark", shapes, str(cells)))
    commands = [
        bench.fit(case, "slm"),
        bench.command("weights", "--data", case.table, "--coordinates", "x1,x2", "--knn", "6"),
        bench.command("weights", "--map", shapes, "--contiguity", "rook"),
    ]
    fit, nearest, rook = (each.seconds for each in medians(commands, bench.repeats))
    jts, ours = map(float, run(bench.java("WeightsBenchmark")).output.split())
    return ratios(
        Comparison(f"Six nearest of {bench.units:,} points / fit", nearest, fit, repeats="B"),
        Comparison(f"Rook contiguity of {cells:,} polygons / fit", rook, fit, repeats="B"),
        Comparison("JTS's nearest neighbours / ours, 50,000 points", jts, ours),
    )
