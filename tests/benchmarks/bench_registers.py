"""The whole `fracrel batch` command, with its summary, on the release's own flaw starter."""

import numpy as np
import pandas as pd

import fracrel
from fracrel.batch.register import Register
from fracrel.cases.probability import problem_of
from fracrel.inputs.table import TableOptions
from fracrel.reliability import failure_probability
from fracrel.sections.fracture.limit_states import margin
from tests.benchmarks.measure import PRESENT, Figure, at_means, speed_up


def lognormal(mean, cov):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


THREE_MORE = {
    "geometry.length": lognormal("60 mm", 0.2),
    "stress.bending": lognormal("25 MPa", 0.3),
    "material.yield_strength": lognormal("355 MPa", 0.07),
}


def run(bench):
    starter = bench.starter("flaw")
    bench.save("fixed.toml", at_means(starter))
    for ending in ("csv",) if bench.quick else ("csv", "xlsx"):
        name = f"10,000 deterministic flaws, to {ending}"
        arguments = batch(bench, "fixed.toml", 10_000, ending)
        yield bench.command(name, arguments, 2.5 if ending == "csv" else 1, repeats=2)
    yield from probabilistic(bench, "three", starter, 10)
    yield from probabilistic(bench, "six", fracrel.load(starter, THREE_MORE).to_dict(), 5)


def flaws(count):
    """The first rows are the same whatever the count."""
    depth, ratio, stress = (
        np.random.default_rng(1).uniform((1, 2.5, 80), (12, 10, 260), (count, 3)).T
    )
    columns = {"depth [mm]": depth, "length [mm]": depth * ratio, "membrane [MPa]": stress}
    return pd.DataFrame({"id": [f"W{n}" for n in range(count)], **columns}).round(2)


def batch(bench, case, count, ending="csv"):
    flaws(count).to_csv(bench.folder / "flaws.csv", index=False)
    return f"batch {case} flaws.csv -o out.{ending}"


def probabilistic(bench, inputs, case, target, count=1000):
    name = bench.save("random.toml", case)
    if bench.quick:  # two sizes part the start-up from the rows
        few, more = (bench.waited(bench.release, batch(bench, name, n)) for n in (4, 100))
        theirs, note = few + (more - few) * (count - 4) / 96, ", scaled from 100 rows,"
    else:
        theirs, note = bench.waited(bench.release, batch(bench, name, count)), ""
    ours = bench.waited(PRESENT, batch(bench, name, count))
    yield speed_up(f"{count:,} flaws with {inputs} random inputs", theirs, ours, target, note)

    found = pd.read_csv(bench.folder / "out.csv")[: 10 if bench.quick else 300]
    measured = found.index[~found["pf_is_upper_bound"] & (found["pf"] > 1e-12)]
    register = Register(fracrel.load(case), flaws(count), TableOptions())
    errors = np.array([found["pf"][row] / converged(register.case_of(row)) - 1 for row in measured])
    basis = f"{len(errors)} rows, the worst {np.abs(errors).max():.1%} off"
    share = 100 * np.mean(np.abs(errors) <= 0.06)
    yield Figure("Those within 6% of a converged run", share, "%", at_least=99, basis=basis)


def converged(case):
    return failure_probability(problem_of(case, margin), seed=7, accuracy=0.01).pf
