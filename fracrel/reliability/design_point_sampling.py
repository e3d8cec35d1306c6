"""Importance sampling about the design points that FORM finds."""

from dataclasses import replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.parallel import Executor
from fracrel._base.special import ndtr
from fracrel.reliability import blocks, crude, mixture
from fracrel.reliability.design_points import find_design_points
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.first_order import ITERATIONS, TOLERANCE
from fracrel.reliability.importance import METHOD, WeightedBlock
from fracrel.reliability.problem import Problem
from fracrel.reliability.surface import Surface
from fracrel.reliability.undefined import with_undefined

_STREAM = 4


def importance_sampling(
    problem: Problem,
    *,
    samples: int = 10**5,
    seed: int = 0,
    accuracy: float | None = None,
    executor: Executor | None = None,
) -> Estimate:
    """Sample unit normals centred on the design points, and weight the failures.

    It is unbiased, but in practice misses a region that has no design point among those found.
    With no design point, or where the medians fail, it is crude simulation. The arguments are
    those of `monte_carlo`; the search for design points is in addition to `samples`.
    """
    samples = blocks.whole_number("samples", samples, 2)
    with blocks.sampling(problem, seed, accuracy, executor):
        problem.evaluate(np.zeros((problem.dimension, 2)))  # refuses a batch of cases
        surface = Surface(problem)
        points = find_design_points(
            surface, search=True, tolerance=TOLERANCE, iterations=ITERATIONS
        )
        if surface.sign[0] * points.nearest.distance[0] > 0:
            centres = np.hstack([points.nearest.u, points.found.u[:, points.rivals[:, 0], 0]]).T
            found = _about(problem, centres, samples, seed, accuracy)
        else:
            found = crude.count_failures(problem, seed, samples, accuracy)
    found = replace(found, evaluations=found.evaluations + surface.evaluations)
    return blocks.with_shortfall(found, accuracy)


def _about(
    problem: Problem, centres: FloatArray, samples: int, seed: int, accuracy: float | None
) -> Estimate:
    shares = ndtr(-np.linalg.norm(centres, axis=1)) + 1e-300
    # A few samples about the origin put a ceiling on the weights.
    density = mixture.blend(
        [
            (0.95, mixture.unit_normals(centres, shares)),
            (0.05, mixture.unit_normals(0 * centres[:1])),
        ]
    )
    count = -(-samples // (blocks.block_size(problem) // 2))
    block = WeightedBlock(problem, density, seed, _STREAM, samples // count)
    found, tally = blocks.run_blocks(
        block, block.estimate, label=METHOD, most=count, accuracy=accuracy
    )
    if tally.squares and not tally.is_well_spread:
        found = found.warned(
            "poor_weights",
            "A few samples carry most of the weight, so neither pf nor its interval can be "
            "trusted. Use failure_probability.",
        )
    return with_undefined(problem, found, tally)
