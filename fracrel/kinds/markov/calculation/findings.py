"""The chain of a case, and its forecasts."""

from dataclasses import dataclass, replace

import numpy as np

from fracrel._base.arrays import floats
from fracrel.kinds.markov.calculation.depth_chain import depth_model
from fracrel.kinds.markov.calculation.model import Groups, Model, Ranges, loading_groups
from fracrel.kinds.markov.calculation.sn_chain import SNModel, sn_model, with_usual_scatter
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.inputs.chain import numbers
from fracrel.kinds.markov.inputs.depth_chain import DepthChain
from fracrel.kinds.markov.inputs.given_chain import GivenChain
from fracrel.kinds.markov.inputs.sn_chain import SNChain
from fracrel.markov import Chain, Forecast, Maintenance


@dataclass(frozen=True)
class Findings:
    """`chain` starts as the stock stands. `alone` is its forecast without the `plan`.

    Attributes
    ----------
    usual_scatter : The probabilities with the usual scatter of welds, if the chain has less.
    dependent_misses : The forecast if the same details are always missed, where the case takes
        misses as independent and has a target.
    """

    model: Model
    chain: Chain
    plan: Maintenance | None
    forecast: Forecast
    alone: Forecast
    usual_scatter: Ranges | None
    dependent_misses: Forecast | None


def find(case: MarkovCase) -> Findings:
    settings, model = case.assessment, _model(case)
    years, plan, chain = float(settings.years), case.maintenance(model.chain), model.chain
    if case.stock.start:
        chain = chain.starting_from(numbers(case.stock.start))
    dependent = case.inspection is not None and case.inspection.misses == "dependent"

    def maintained(model: Model, *, dependent: bool = dependent) -> Forecast:
        if plan is not None and dependent:
            found = _with_dependent_misses(model.groups, chain, years, plan)
        else:
            found = model.groups.forecast(chain, years, plan)
        return replace(found, starts_new=not case.stock.start)

    found, usual, hidden = maintained(model), None, None
    alone = found if plan is None else model.groups.forecast(chain, years, None)
    if isinstance(model, SNModel) and (wide := with_usual_scatter(model, years)):
        assert wide.reference is not None
        untouched = plan is None and not case.stock.start
        usual = wide.reference.corrected(wide.reference.chain if untouched else maintained(wide))
    if plan is not None and not dependent and (settings.target or settings.target_annual_pf):
        hidden = maintained(model, dependent=True)
    return Findings(model, chain, plan, found, alone, usual, hidden)


def _with_dependent_misses(
    groups: Groups, chain: Chain, years: float, plan: Maintenance
) -> Forecast:
    """Each place keeps one uniform number, and is found in the states whose POD exceeds it."""
    pods = floats(plan.repair)
    edges = np.union1d(pods, [0.0, 1.0])
    parts = [groups.forecast(chain, years, replace(plan, repair=pods > low)) for low in edges[:-1]]
    return Forecast(
        years=parts[0].years,
        shares=np.average([part.shares for part in parts], axis=0, weights=np.diff(edges)),
        repairs=np.average([part.repairs for part in parts], axis=0, weights=np.diff(edges)),
    )


def _model(case: MarkovCase) -> Model:
    given = case.chain
    if isinstance(given, SNChain):
        return sn_model(given, case)
    if isinstance(given, DepthChain):
        return depth_model(given, case)
    rows = [numbers(row.transitions) for row in given.rows]
    chain = Chain(rows, steps_per_year=float(given.rate()))
    return Model(chain=chain, groups=loading_groups(given, case, GivenChain.rate))
