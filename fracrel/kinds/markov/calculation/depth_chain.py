"""A chain of bands of crack depth, calibrated to simulated growth."""

from dataclasses import dataclass, replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import tracked
from fracrel.cases.probability import variables_of
from fracrel.kinds.markov.calculation.model import Model, Reference
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.inputs.chain import numbers
from fracrel.kinds.markov.inputs.depth_chain import DepthChain
from fracrel.markov import Chain, forecast
from fracrel.markov.size_states import Passages, chain_beyond, fit_chain
from fracrel.reliability.blocks import stream
from fracrel.reliability.crude import binomial_interval
from fracrel.sections.growth.model import growth_history

_BLOCK = 5000
_FEWEST_FAILURES = 50


@dataclass(frozen=True, kw_only=True)
class DepthModel(Model):
    """A chain fitted over `window` years to the `passages` of simulated cracks.

    Attributes
    ----------
    error : The largest difference between a share of the chain and of the simulation.
    outside, simulated : The shares of the cracks that leave their solution's range, and that fail.
    """

    reference: Reference
    inputs: DepthChain
    passages: Passages
    window: float
    error: float
    outside: float
    simulated: float


def depth_model(inputs: DepthChain, case: MarkovCase) -> DepthModel:
    years = float(case.assessment.years)
    passages, leaves_range = _simulate(inputs, case)
    lives = np.sort(passages.years[-1])
    if np.isinf(lives[_FEWEST_FAILURES - 1]):
        raise case.refusal(
            "chain.samples",
            f"gives under {_FEWEST_FAILURES} cracks that ever fail, too few to fit a chain to. "
            "Raise it, or use the fatigue kind.",
        )
    # A short forecast may hold too few failures to fix the last states.
    window = max(years, float(lives[_FEWEST_FAILURES - 1]))
    chain, times = fit_chain(passages, window), np.linspace(0, years, 101)
    error = float(np.abs(chain_beyond(chain, times) - passages.beyond(times)).max())
    outside = float(np.mean(leaves_range <= years))
    reference, simulated = _reference(case, chain, passages, leaves_range)
    return DepthModel(
        chain=chain,
        reference=reference,
        inputs=inputs,
        passages=passages,
        window=window,
        error=error,
        outside=outside,
        simulated=simulated,
    )


def _simulate(inputs: DepthChain, case: MarkovCase) -> tuple[Passages, FloatArray]:
    """The cracks, and the year in which each leaves the range of its solution."""
    variables, blocks = variables_of(case), []
    for first in tracked(range(0, inputs.samples, _BLOCK), "Growing cracks"):
        draws = variables.sample(
            stream(case.seed or 0, 0, first), min(_BLOCK, inputs.samples - first)
        )
        drawn = inputs.with_values({path.removeprefix("chain."): x for path, x in draws.items()})
        history, yearly = growth_history(drawn), drawn.cycles_per_year
        assert yearly is not None
        cycles = [*history.cycles_to(numbers(inputs.sizes)[:, None]), history.life]
        with np.errstate(over="ignore"):
            blocks.append(np.array([*cycles, history.cycles_in_range]) / np.maximum(yearly, 1e-300))
    years = np.hstack(blocks)
    return Passages(np.minimum(years[:-1], years[-2])), years[-1]


def _reference(
    case: MarkovCase, chain: Chain, passages: Passages, leaves_range: FloatArray
) -> tuple[Reference, float]:
    """The same inspections on the simulated cracks, and the share of them that fail."""
    plan, years = case.maintenance(chain), float(case.assessment.years)
    state = case.inspection.repaired_state if case.inspection else None
    by_chain, count = replace(forecast(chain, years, plan), starts_new=True), len(leaves_range)

    def failed(cracks: Passages) -> tuple[int, list[tuple[float, float]]]:
        """By the end; and the interval of the annual probability in each whole year."""
        ends = cracks.failure_years(plan, state and state - 1, stream(case.seed or 0, 1))
        so_far = np.searchsorted(np.sort(ends), by_chain.years, side="right")
        so_far[0] = 0  # a failure on first loading belongs to the first year
        periods = zip(np.diff(so_far), count - so_far[:-1], np.diff(by_chain.years), strict=True)
        annual = [binomial_interval(*counts) for *counts, length in periods if length == 1]
        return int(so_far[-1]), annual or [(0.0, 1.0)]

    # The top of each range counts a crack as failed once it is beyond its solution.
    fewest, low = failed(passages)
    most, high = failed(Passages(np.minimum(passages.years, leaves_range)))
    pf = binomial_interval(fewest, count)[0], binomial_interval(max(most, fewest), count)[1]
    annual = max(year[0] for year in low), max(year[1] for year in low + high)
    return Reference("the simulated cracks", by_chain, pf, annual), fewest / count
