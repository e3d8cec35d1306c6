"""A chain whose states are bands of crack depth, calibrated to simulated growth."""

from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fracrel._base.arrays import FloatArray
from fracrel._base.numbers import format_probability
from fracrel._base.progress import tracked
from fracrel.assessments.exhibits import Entry
from fracrel.assessments.growth.inputs import GrowthInputs
from fracrel.assessments.growth.method import growth_steps
from fracrel.assessments.growth.model import growth_history
from fracrel.assessments.growth.notices import growth_notices
from fracrel.assessments.kinds.markov.depth_exhibits import calibration_step, comparison_chart
from fracrel.assessments.kinds.markov.model import ChainInputs, Model, Reference, numbers
from fracrel.assessments.probability import variables_of
from fracrel.assessments.validity import outside_entries
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.markov import Chain, forecast
from fracrel.markov.size_states import Passages, chain_beyond, fit_chain
from fracrel.reliability import Notice
from fracrel.reliability.blocks import stream
from fracrel.reliability.crude import binomial_interval

if TYPE_CHECKING:
    from fracrel.assessments.kinds.markov.inputs import MarkovCase

_BLOCK = 5000
_FEWEST_FAILURES = 50
_NOTABLE_ERROR = 0.1


class DepthChain(GrowthInputs, ChainInputs):
    description = "From crack growth"

    type: Literal["crack_depth"]
    sizes: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Size", above=0, random=False)], ...],
        Field(max_length=30),
        About("Sizes between the states", help="Rising: depths, or lengths of a through crack."),
    ]
    samples: Annotated[
        int,
        Field(ge=1000, le=2_000_000, strict=True),
        About("Cracks to simulate", help="More resolve a smaller probability.", advanced=True),
    ] = 20_000

    @model_validator(mode="after")
    def _bands_lie_within_the_life(self) -> Self:
        sizes, geometry = numbers(self.sizes), self.geometry.build().geometry
        if not len(sizes) or np.any(np.diff(sizes) <= 0):
            raise Fault("sizes", 'must rise. Write them as in ["1 mm", "2 mm", "5 mm"].')
        final = min(float(self.failure.size or np.inf), float(geometry.section))
        if sizes[-1] >= final:
            limit = DisplayUnits().format(final, LENGTH)
            raise Fault("sizes", f"reaches the size at failure. Keep every size below {limit}.")
        if self.cycles_per_year is None:
            raise Fault("loading.cycles_per_year", "is missing. A forecast in years needs it.")
        if not self.random_inputs():
            raise Fault("type", "needs scatter to fit. Make an input random, such as growth.c.")
        return self

    @property
    def state_count(self) -> int:
        return len(self.sizes) + 2

    @property
    def size_name(self) -> str:
        return self.geometry.solution.size_name

    def build(self, case: "MarkovCase") -> Model:
        years = float(case.assessment.years)
        passages, leaves_range = self._simulate(case)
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
        edges = [case.units.format(size.value, LENGTH) for size in self.sizes]
        bands = [f"{low} to {high}" for low, high in pairwise([*edges, "failure"])]
        return Model(
            chain=chain,
            names=[f"Below {edges[0]}", *bands, "Failed"],
            reference=reference,
            entries=[
                Entry("pf_simulated", "Probability by the simulation", simulated, digits=3),
                Entry("pf_simulated_interval", "Its 95% interval", reference.pf, digits=3),
                Entry("chain_error", "Largest error in a share", error, digits=2, headline=True),
                *outside_entries(outside),
            ],
            steps=[*growth_steps(self), calibration_step(self.samples, window, error)],
            figures=[comparison_chart(chain, passages, years, [*edges, "Failure"])],
            warnings=[*_notices(case, error, outside), *growth_notices(self)],
        )

    def _simulate(self, case: "MarkovCase") -> tuple[Passages, FloatArray]:
        """The cracks, and the year in which each leaves the range of its solution."""
        variables, blocks = variables_of(case), []
        for first in tracked(range(0, self.samples, _BLOCK), "Growing cracks"):
            draws = variables.sample(
                stream(case.seed or 0, 0, first), min(_BLOCK, self.samples - first)
            )
            drawn = self.with_values({path.removeprefix("chain."): x for path, x in draws.items()})
            history, yearly = growth_history(drawn), drawn.cycles_per_year
            assert yearly is not None
            cycles = [*history.cycles_to(numbers(self.sizes)[:, None]), history.life]
            with np.errstate(over="ignore"):
                blocks.append(
                    np.array([*cycles, history.cycles_in_range]) / np.maximum(yearly, 1e-300)
                )
        years = np.hstack(blocks)
        return Passages(np.minimum(years[:-1], years[-2])), years[-1]


def _reference(
    case: "MarkovCase", chain: Chain, passages: Passages, leaves_range: FloatArray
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


def _notices(case: "MarkovCase", error: float, outside: float) -> list[Notice]:
    raised = {
        "poor_fit": (
            error > _NOTABLE_ERROR,
            f"The chain's shares are out by up to {100 * error:.0f}% of the stock. A chain has no "
            "memory, and real cracks do. Try other sizes, or use the fatigue or inspection kind.",
        ),
        "outside_range": (
            outside > 0,
            f"A share of {format_probability(outside)} of the cracks leave the range of their "
            "solution. The top of the simulation's interval counts them as failed.",
        ),
        "start_not_simulated": (
            bool(case.stock.start),
            "The simulation checks the chain for new details only. A crack that is already deep "
            "is likely to be a fast one. The inspection kind allows for that; a chain does not.",
        ),
    }
    return [Notice(code, message) for code, (holds, message) in raised.items() if holds]
