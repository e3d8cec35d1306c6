"""One flaw with all its margins, one with a small probability, and a register's worth."""

from pathlib import Path

import numpy as np

import fracrel
from fracrel.assessments.catalogue import find_kind
from tests.benchmarks.measure import Figure, seconds

CASE = Path(__file__).parents[1] / "data" / "flaw_surface.toml"
FIXED = {
    "geometry.depth": "4 mm",
    "geometry.length": "90 mm",
    "stress.membrane": "140 MPa",
    "material.toughness": "120 MPa*m^0.5",
    "assessment.target_pf": None,
}
RARE = {"material.toughness.mean": "385 MPa*m^0.5", "assessment.target_pf": 1e-5}
ROWS = 10_000


def run():
    fixed, rare = fracrel.load(CASE, FIXED), fracrel.load(CASE, RARE)
    took = seconds(lambda: fracrel.assess(fixed).to_dict(), repeats=10)
    yield Figure("Flaw: all margins and the tolerable sizes", 1000 * took, "ms", at_most=50)

    pf = fracrel.assess(rare)["pf"]
    took = seconds(lambda: fracrel.assess(rare).to_dict())
    yield Figure(f"Flaw: the same and pf = {pf:.1e}, by mode", took, "s", at_most=1)

    cases = [fixed.with_values({"geometry.depth": a}) for a in np.linspace(1, 20, ROWS)]
    took = seconds(lambda: find_kind("flaw").assess_many(cases), repeats=1)
    yield Figure("Flaw: all margins, as arrays", ROWS / took, "flaws/s")
