"""The hot spots of the book's campaign, beside the release's inspection starter."""

import time

import nbformat

from fracrel.batch.outcome import assess_rows
from fracrel.batch.register import Register
from fracrel.inputs.table import TableOptions
from tests.benchmarks.measure import PRESENT, speed_up

EXAMPLE = PRESENT / "book/manual/from-class-to-campaign.ipynb"


def run(bench):
    """Each is timed alone, so rows that are alike gain nothing from each other's results."""
    names = {"seed": 1}
    for cell in nbformat.read(EXAMPLE, 4).cells:
        if "register" in cell.metadata.get("tags", ()):
            exec(cell.source, names)
    register = Register(names["base"], names["hot_spots"], TableOptions())
    variants = [register.variant(row) for row in range(len(register))]
    if bench.quick:
        variants = list({variant.key(""): variant for variant in variants}.values())
    starter = bench.save("inspection.toml", bench.starter("inspection"))
    theirs = bench.timed(bench.release, "assessing_once", starter)
    import scipy.optimize  # noqa: F401 (the release's start-up is left out too)

    times = [_seconds(register.case, variant) for variant in variants]
    name = "A hot spot calibrated and planned, over the inspection starter"
    yield speed_up(f"{name}: the mean of {len(times)}", theirs, sum(times) / len(times), 2)
    yield speed_up(f"{name}: the slowest", theirs, max(times), 2)


def _seconds(case, variant):
    start = time.thread_time()
    (outcome,), _ = assess_rows(case, [variant])
    assert "inspection_years" in outcome["results"]
    return time.thread_time() - start
