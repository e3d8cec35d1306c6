"""Lives per second beside damocles, a whole joint, and a long measured history."""

import tempfile
from pathlib import Path

import damocles
import numpy as np

import fracrel
from fracrel.sections.growth.model import growth_life
from fracrel.validation.walbridge2007.cases import joint_case, site_case
from tests.benchmarks.measure import Figure, seconds

C, TOUGHNESS = 2.5e-13, 2000.0
CENTRE_CRACK = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "through_crack", "length": "1 mm"},
    "loading": {"stress_range": "100 MPa", "stress_ratio": 0},
    "growth": {"law": "paris", "c": C, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"size": "100 mm"},
}


def centre_crack(count=100_000):
    """A wide plate, whose life has a closed form. damocles always searches for the final size."""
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

    theirs = count / seconds(peer)
    yield Figure("Centre crack, damocles", theirs, "lives/s")
    yield Figure("Centre crack, damocles: error", np.abs(peer() / exact - 1).max())
    for name, case in (("to a given size", to_size), ("to a toughness", to_fracture)):
        ours = count / seconds(lambda case=case: growth_life(case))
        error = np.abs(growth_life(case) / exact - 1).max()
        yield Figure(f"Centre crack {name}", ours, "lives/s")
        yield Figure(f"Centre crack {name}, over damocles", ours / theirs, "times", at_least=10)
        yield Figure(f"Centre crack {name}: error", error, at_most=1e-6)


def tubular_sites(count=50_000):
    for name, peened in (("unpeened", False), ("peened", True)):
        case, generator = site_case(peened=peened, random=True), np.random.default_rng(1)
        variables = case.random_inputs().items()
        sampled = case.with_values({path: v.sample(generator, count) for path, v in variables})
        rate = count / seconds(lambda sampled=sampled: growth_life(sampled))
        yield Figure(f"Tubular site, {name}", rate, "lives/s", at_least=50_000)


def history(points=10**6):
    noise = np.random.default_rng(1).standard_normal(points + 2)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "gauge.csv"
        stress = 15 * np.convolve(noise, [1, 1, 1], "valid")
        np.savetxt(path, stress, "%.2f", header="stress [MPa]", comments="")
        case = {**CENTRE_CRACK, "loading": {"history": str(path)}}
        case["growth"] = {"law": "steel", "environment": "air"}
        # Once only, since the table would be remembered.
        taken = seconds(lambda: fracrel.assess(case), repeats=1)
    yield Figure("A history of a million points, from file to life", taken, "s", at_most=5)


def run():
    yield from centre_crack()
    yield from tubular_sites()
    joint = joint_case({"assessment.cycles": 1e5})
    taken = seconds(lambda: fracrel.assess(joint), repeats=2)
    yield Figure("Joint of 16 sites, three strategies", taken, "s", at_most=10)
    yield from history()
