"""What each type of chain shows of where it came from."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Chart, Entry, Step
from fracrel.cases.validity import outside_entries
from fracrel.inputs.units import LENGTH
from fracrel.kinds.markov.calculation.depth_chain import DepthModel
from fracrel.kinds.markov.calculation.model import Model
from fracrel.kinds.markov.calculation.sn_chain import SNModel
from fracrel.kinds.markov.exhibits.depth_chain import calibration_step, comparison_chart
from fracrel.kinds.markov.exhibits.sn_chain import sn_chart, sn_entries, sn_steps
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.inputs.chain import numbers
from fracrel.kinds.markov.inputs.given_chain import GivenChain
from fracrel.sections.growth.method import growth_steps


class Account(NamedTuple):
    """`names` are those of the states."""

    names: Sequence[str]
    steps: Sequence[Step]
    entries: Sequence[Entry] = ()
    figures: Sequence[Chart] = ()


def account_of(case: MarkovCase, model: Model) -> Account:
    if isinstance(model, DepthModel):
        return _depth_account(case, model)
    if isinstance(model, SNModel):
        return Account(
            [*(f"State {i}" for i in range(1, model.chain.states)), "Failed"],
            sn_steps(model.inputs, model.base, model.chain),
            sn_entries(model.inputs),
            [sn_chart(case, model.inputs, model.base)],
        )
    given = case.chain
    assert isinstance(given, GivenChain)
    base, factor, m = map(tex_number, numbers([given.steps_per_year, given.stress_factor, given.m]))
    rate = tex_number(model.chain.steps_per_year)
    step = Step(
        "The transition probabilities are those given. A step stands for a fixed damage, so "
        "the stress range changes only the number of steps a year.",
        [rf"r = r_0 (S/S_0)^m = {base} \times {factor}^{{{m}}} = {rate}"],
    )
    return Account([row.name or f"State {i}" for i, row in enumerate(given.rows, 1)], [step])


def _depth_account(case: MarkovCase, model: DepthModel) -> Account:
    inputs, years = model.inputs, float(case.assessment.years)
    edges = [case.units.format(size.value, LENGTH) for size in inputs.sizes]
    bands = [f"{low} to {high}" for low, high in pairwise([*edges, "failure"])]
    return Account(
        [f"Below {edges[0]}", *bands, "Failed"],
        [*growth_steps(inputs), calibration_step(inputs.samples, model.window, model.error)],
        [
            Entry("pf_simulated", "Probability by the simulation", model.simulated, digits=3),
            Entry("pf_simulated_interval", "Its 95% interval", model.reference.pf, digits=3),
            Entry("chain_error", "Largest error in a share", model.error, digits=2, headline=True),
            *outside_entries(model.outside),
        ],
        [comparison_chart(model.chain, model.passages, years, [*edges, "Failure"])],
    )
