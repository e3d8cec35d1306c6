"""An acceptance table, against single runs of the same case."""

from pathlib import Path

import fracrel
from tests.benchmarks.measure import Figure, seconds

CASE = Path(__file__).parents[1] / "data/fatigue_acceptance.toml"
LENGTHS = [f"{length} mm" for length in (10, 15, 20, 25, 35, 50, 75, 100, 150, 200)]


def run(bench):
    whole = fracrel.load(CASE, {"acceptance.lengths": LENGTHS})
    bare = fracrel.load({key: part for key, part in whole.to_dict().items() if key != "acceptance"})
    single, table = (
        seconds(lambda case=case: fracrel.assess(case).to_dict(), 2 if bench.quick else 3)
        for case in (bare, whole)
    )
    basis = f"{table:.3g} s against {single:.3g} s"
    name = "An acceptance table of ten lengths, over one run without it"
    yield Figure(name, table / single, at_most=10, basis=basis)
