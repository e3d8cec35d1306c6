"""A chain calibrated to an S-N curve of CSA S16."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.errors import InputError
from fracrel._base.numbers import format_number
from fracrel._base.special import ndtr
from fracrel.cases.case import Case
from fracrel.kinds.markov.calculation.model import Groups, Model, Ranges, Reference, loading_groups
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.inputs.sn_chain import SNChain
from fracrel.markov import Chain, Forecast, thesis
from fracrel.markov.calibration import calibrate_to_lives, uniform_chain
from fracrel.markov.sn_curves import DESIGN_DEVIATIONS

# A shorter design life means yielding in each cycle, which these curves do not describe.
FEWEST_CYCLES = 10_000


@dataclass(frozen=True, kw_only=True)
class SNModel(Model):
    """`base` is the chain before it is rescaled to the loading."""

    inputs: SNChain
    base: Chain


def sn_model(inputs: SNChain, case: MarkovCase) -> SNModel:
    base, groups = _calibrated(inputs, case), loading_groups(inputs, case, SNChain.damage)
    chain = _rescaled(inputs, case, base)
    alone = groups.forecast(chain, float(case.assessment.years), None)
    reference = _lognormal(inputs, alone, groups, inputs.scatter)
    return SNModel(chain=chain, groups=groups, reference=reference, inputs=inputs, base=base)


def _calibrated(inputs: SNChain, case: Case) -> Chain:
    """The chain for the fatigue limit, with the design life at 20 years."""
    ratio, design_life = inputs.curve.median_ratio, thesis.DESIGN_YEARS
    if inputs.calibration == "two_point" or inputs.states is None:
        try:
            return calibrate_to_lives(design_life, design_life * ratio, inputs.states)
        except InputError as error:
            raise case.refusal("chain.states", f"cannot give the scatter. {error}") from None
    if inputs.calibration == "printed":
        return uniform_chain(inputs.states, thesis.PRINTED_MOVES[inputs.states][inputs.category])
    move = thesis.least_squares_move(ratio, inputs.states, inputs.calibration)
    return uniform_chain(inputs.states, move)


def _rescaled(inputs: SNChain, case: Case, base: Chain) -> Chain:
    if inputs.rescaling == "steps":
        return base.rescaled(float(inputs.damage()) * thesis.DESIGN_YEARS)
    loading = float(inputs.stress_range), float(inputs.cycles_per_year)
    move = thesis.rescaled_move(base.transitions[0, 1], inputs.curve, *loading)
    if move > 1:
        reason = f'gives a probability of {format_number(move, 3)} here. Write "steps".'
        raise case.refusal("chain.rescaling", reason)
    return uniform_chain(base.states, move)


def _lognormal(inputs: SNChain, alone: Forecast, groups: Groups, scatter: float) -> Reference:
    """Two points do not fix a tail. The usual reading of an S-N curve is a second opinion."""
    used = np.outer(alone.years, inputs.damage() * groups.damage_ratios)
    with np.errstate(divide="ignore"):
        z = np.log10(used) / scatter - DESIGN_DEVIATIONS
    shares = np.column_stack([ndtr(-z) @ groups.weights, ndtr(z) @ groups.weights])
    usual = Forecast(years=alone.years, shares=shares, repairs=alone.repairs)
    return Reference("a lognormal life through the two S-N points", alone, *Ranges.of(usual))


def with_usual_scatter(model: SNModel, years: float) -> Model | None:
    """The model with the usual scatter and the same design life. None if it has as much already.

    Few chains can scatter so widely, so the rest is put in as a spread from detail to detail.
    """
    inputs = model.inputs
    own, usual = inputs.scatter, float(inputs.usual_scatter)
    if own >= usual:
        return None
    longer, spread = DESIGN_DEVIATIONS * (usual - own), np.sqrt(usual**2 - own**2)
    groups = model.groups.scattered(-np.log(10) * longer, np.log(10) * spread)
    reference = _lognormal(inputs, groups.forecast(model.chain, years, None), model.groups, usual)
    return Model(chain=model.chain, groups=groups, reference=reference)


def is_low_cycle(inputs: SNChain) -> bool:
    return bool(inputs.curve.design_cycles(inputs.stress_range.value) < FEWEST_CYCLES)
