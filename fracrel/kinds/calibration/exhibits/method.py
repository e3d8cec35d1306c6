"""The method of a calibration, with the case's numbers put in."""

from collections.abc import Mapping

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.markup import escape
from fracrel._base.numbers import format_number, tex_number
from fracrel.cases.exhibits import Step
from fracrel.kinds.calibration.calculation.factors import PULL, closed_form_factors
from fracrel.kinds.calibration.calculation.findings import Findings
from fracrel.kinds.calibration.inputs.situations import ROLES, Flaw, Situation
from fracrel.reliability import beta_from_pf

_OPERATORS = {True: r"\times", False: "/"}


def characteristic_value(found: Findings, name: str) -> str:
    """What a factor is applied to, in words."""
    rule, role = found.case.rules[name], ROLES[name]
    if name not in found.closed_form:
        return "the value given"
    if rule.fractile:
        return f"the {format_number(100 * float(rule.fractile))}% fractile"
    deviations = float(rule.deviations) if rule.deviations else role.deviations
    sign = "+" if (deviations > 0) == role.is_load else "−"
    return f"mean {sign} {abs(deviations):g} s.d." if deviations else "the mean"


def method_steps(found: Findings) -> list[Step]:
    method, steps = found.case.assessment.method, []
    if found.free:
        steps.append(_closed_form_step(found) if method == "closed_form" else _design_point_step())
    if found.free and method == "calibrated":
        steps.append(_fit_step(found))
    judged = [(each.estimate.beta, index) for index, each in enumerate(found.outcomes) if each]
    return [*steps, *_governing_steps(found, min(judged)[1])] if judged else steps


def _closed_form_step(found: Findings) -> Step:
    settings = found.case.assessment
    beta = tex_number(float(beta_from_pf(settings.target)))
    equations = [
        r"\gamma_L = \frac{1 + \alpha_L \beta V}{1 + n V}, \qquad "
        r"\gamma_R = \frac{1 - n V}{1 - \alpha_R \beta V}"
    ]
    for name in found.free:
        situation = max(
            found.situations, key=lambda s: closed_form_factors(s, settings).get(name, 0)
        )
        cov = tex_number(max(float(x.sd / x.mean) for x in situation.variables(name).values()))
        role, characteristic = ROLES[name], tex_number(situation.characteristic(name))
        alpha = tex_number(
            float(settings.load_alpha if role.is_load else settings.resistance_alpha)
        )
        design = rf"1 {'+' if role.is_load else '-'} {alpha} \times {beta} \times {cov}"
        top, bottom = (design, characteristic) if role.is_load else (characteristic, design)
        value = tex_number(found.factors[name])
        equations.append(rf"{role.symbol} = \frac{{{top}}}{{{bottom}}} = {value}")
    return Step(
        "Each factor follows from the COV $V$ of its input, and from the $n$ standard deviations "
        "between the mean and the characteristic value. The largest over the situations is taken.",
        equations,
        source="Burdekin and Hamour (2002), section 2",
        model="closed_form_factors",
    )


def _design_point_step() -> Step:
    return Step(
        "Each situation's loads are scaled until its sampled probability of failure equals the "
        "target. FORM then gives the likeliest failure $x^*$, and the factors that take the "
        "characteristic values $x_k$ there. Used alone, the method takes the largest of each.",
        [r"\gamma_L = x^* / x_k, \qquad \gamma_R = x_k / x^*"],
        source="Burdekin and Hamour (2002), section 2",
        model="calibration",
    )


def _fit_step(found: Findings) -> Step:
    everywhere = found.case.assessment.goal == "all"
    condition = r", \qquad \beta_i \ge \beta_t" if everywhere else ""
    return Step(
        "One set of factors, none below 1, is fitted to the situations with weights $w_i$ that sum "
        r"to 1. Many sets would do, so a weak pull holds it near $\bar\gamma_j$, the mean of the "
        f"design-point factors. The result is rounded{' up' * everywhere} to two decimals.",
        [
            rf"\min \sum_i w_i (\beta_i - \beta_t)^2 + {PULL} \sum_j "
            rf"\left(\ln \frac{{\gamma_j}}{{\bar\gamma_j}}\right)^2{condition}"
        ],
    )


def _governing_steps(found: Findings, index: int) -> list[Step]:
    situation, load, outcome = found.situations[index], found.loads[index], found.outcomes[index]
    assert outcome
    multipliers = situation.multipliers(found.factors)
    equations = [
        rf"\text{{{ROLES[name].label}:}}\quad {tex_number(situation.characteristic(name))} "
        rf"{_OPERATORS[ROLES[name].is_load]} {tex_number(factor)} = "
        rf"{tex_number(float(multipliers[name]))}"
        for name, factor in found.factors.items()
        if situation.acts(name)
    ]
    estimate = outcome.estimate
    return [
        Step(
            f"The least reliable situation is {escape(situation.name)}. Its characteristic values "
            "and the factors give these design values, as multiples of the means.",
            equations,
        ),
        _check_step(situation, load, multipliers),
        Step(
            "The probability of failure of that design is sampled, with every random input "
            "scattering and no factor applied.",
            [
                rf"p_f = {tex_number(estimate.pf, 3)}, \qquad "
                rf"\beta = -\Phi^{{-1}}(p_f) = {tex_number(estimate.beta, 3)}"
            ],
        ),
    ]


def _check_step(situation: Situation, load: float, multipliers: Mapping[str, FloatArray]) -> Step:
    text = f"With those, the check is just met at {format_number(load)} times the loads given."
    if isinstance(situation, Flaw):
        _, point = situation.design_values(situation.loaded(situation.case, load), multipliers)
        worse = int(point.margin.argmin())
        lr, kr, allowed, used = (
            tex_number(float(np.broadcast_to(value, point.margin.shape)[worse]))
            for value in (point.lr, point.kr, point.allowed_kr, point.collapse_ratio)
        )
        collapse = rf", \qquad L_r = {lr}, \qquad L_r / L_{{r,\max}} = {used}"
        equation = rf"K_r = {kr} \le f(L_r) = {allowed}"
        lefm = situation.case.assessment.curve == "lefm"
        return Step(text, [equation + collapse * (not lefm)])
    terms = {
        name: rf"{tex_number(float(multipliers[name]))} \times {tex_number(float(value))}"
        for name, value in situation.values.items()
        if name in situation.rules
    }
    resistance = terms.pop("resistance")
    return Step(text, [rf"{tex_number(load)} \times ({' + '.join(terms.values())}) = {resistance}"])
