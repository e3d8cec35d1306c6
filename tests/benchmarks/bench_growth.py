"""Crack growth beside damocles, in one process."""

import damocles
import numpy as np

import fracrel
from fracrel.sections.growth.model import growth_life
from tests.benchmarks.measure import Figure, seconds, speed_up

C, TOUGHNESS = 2.5e-13, 2000.0
CENTRE_CRACK = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "through_crack", "length": "1 mm"},
    "loading": {"stress_range": "100 MPa", "stress_ratio": 0},
    "growth": {"law": "paris", "c": C, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"size": "100 mm"},
}


def run(bench):
    """A wide plate, whose life has a closed form. damocles always searches for the final size."""
    count, repeats = (30_000, 1) if bench.quick else (100_000, 3)
    generator = np.random.default_rng(1)
    a, stress = generator.lognormal(-0.7, 0.4, count), generator.lognormal(4.6, 0.1, count)
    final = (TOUGHNESS / stress) ** 2 / np.pi
    exact = 2 * (a**-0.5 - final**-0.5) / (C * (stress * np.pi**0.5) ** 3)
    samples = {"geometry.length": 2 * a, "loading.stress_range": stress}
    to_size = fracrel.load(CENTRE_CRACK).with_values({**samples, "failure.size": 2 * final})
    failure = {"toughness": f"{TOUGHNESS} N/mm^1.5", "size": "2 m"}
    to_fracture = fracrel.load({**CENTRE_CRACK, "failure": failure}).with_values(samples)
    law = damocles.ParisLaw(C * 1000**0.5, 3)

    def peer():
        found = damocles.grow(a / 1000, stress, damocles.ThroughCrack(), law, TOUGHNESS / 1000**0.5)
        return found.cycles_to_failure

    theirs = seconds(peer, repeats)
    yield Figure("Centre crack, damocles: worst error", np.abs(peer() / exact - 1).max(), "")
    for name, case in (("to a given size", to_size), ("to a toughness", to_fracture)):
        ours = seconds(lambda case=case: growth_life(case))
        error = np.abs(growth_life(case) / exact - 1).max()
        yield speed_up(f"Centre crack {name}, over damocles", theirs, ours, 10)
        yield Figure(f"Centre crack {name}: worst error", error, "", at_most=1e-6)
