"""The method of a forecast, with the case's numbers put in."""

import math

from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Step
from fracrel.kinds.markov.calculation.model import Model
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.markov import Chain, Forecast, Maintenance


def forecast_steps(
    case: MarkovCase, model: Model, chain: Chain, alone: Forecast, plan: Maintenance | None
) -> list[Step]:
    years, rate = float(case.assessment.years), chain.steps_per_year
    part, whole = math.modf(years * rate)
    before, after = (tex_number(float(pf)) for pf in chain.pf([whole / rate, (whole + 1) / rate]))
    steps = [
        Step(
            "After $k$ steps the shares in the states are $p_k = p_0 P^k$, and the share in the "
            "last is the probability of failure. Between steps it is interpolated. With no "
            "inspection:",
            [
                rf"k = r t = {tex_number(rate)} \times {tex_number(years)}"
                rf" = {tex_number(years * rate, 5)}",
                rf"p_f = {tex_number(1 - part, 3)} \times {before} + {tex_number(part, 3)} \times"
                rf" {after} = {tex_number(float(chain.pf(years)), 3)}",
            ],
            model="markov_chain",
        )
    ]
    if len(model.groups.weights) > 1:
        steps.append(
            Step(
                "The numbers above are for the mean loading. Each detail keeps its own loading, so "
                "the forecast is the average over the loading's distribution, by quadrature.",
                [rf"p_f = \mathrm{{E}}_r\left[p_f(r t)\right] = {tex_number(alone.pf[-1], 3)}"],
            )
        )
    if plan is not None and case.inspection:
        misses = {
            "independent": "Inspections are independent",
            "dependent": "Each place keeps one uniform number $u$, so $d_i$ is 1 where the "
            "probability of detection exceeds $u$ and 0 elsewhere. The result is averaged over $u$",
        }[case.inspection.misses]
        steps.append(
            Step(
                f"At each of the {len(plan.years)} inspections, a share $d_i$ of state $i$ is "
                "found and repaired, and is shared among the states as $w$. "
                f"{misses}, and a detail that has failed stays failed.",
                [r"p_i \leftarrow (1 - d_i)\, p_i + w_i \sum_j d_j p_j"],
            )
        )
    return steps
