"""The chain of a case, and its forecasts."""

from dataclasses import dataclass, replace

from fracrel.kinds.markov.calculation.depth_chain import depth_model
from fracrel.kinds.markov.calculation.model import Model, loading_groups
from fracrel.kinds.markov.calculation.sn_chain import sn_model
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.inputs.chain import numbers
from fracrel.kinds.markov.inputs.depth_chain import DepthChain
from fracrel.kinds.markov.inputs.given_chain import GivenChain
from fracrel.kinds.markov.inputs.sn_chain import SNChain
from fracrel.markov import Chain, Forecast, Maintenance


@dataclass(frozen=True)
class Findings:
    """`chain` starts as the stock stands. `alone` is its forecast without the `plan`."""

    model: Model
    chain: Chain
    plan: Maintenance | None
    forecast: Forecast
    alone: Forecast


def find(case: MarkovCase) -> Findings:
    years, model = float(case.assessment.years), _model(case)
    plan, chain = case.maintenance(model.chain), model.chain
    if case.stock.start:
        chain = chain.starting_from(numbers(case.stock.start))
    alone = model.groups.forecast(chain, years, None)
    found = alone if plan is None else model.groups.forecast(chain, years, plan)
    return Findings(model, chain, plan, replace(found, starts_new=not case.stock.start), alone)


def _model(case: MarkovCase) -> Model:
    given = case.chain
    if isinstance(given, SNChain):
        return sn_model(given, case)
    if isinstance(given, DepthChain):
        return depth_model(given, case)
    rows = [numbers(row.transitions) for row in given.rows]
    chain = Chain(rows, steps_per_year=float(given.rate()))
    return Model(chain=chain, groups=loading_groups(given, case, GivenChain.rate))
