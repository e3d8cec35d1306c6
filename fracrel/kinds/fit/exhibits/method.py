"""The method of a fit to test results, with the case's numbers put in."""

import math

from fracrel._base.markup import escape
from fracrel._base.numbers import tex_number
from fracrel._base.special import ndtri
from fracrel.cases.exhibits import Step
from fracrel.kinds.fit.calculation.ranking import RIVAL_AICC, Ranking
from fracrel.kinds.fit.exhibits.parameters import digits_needed, parameters
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale
from fracrel.reliability.fitting import Fit


def fit_steps(case: FitCase, ranking: Ranking) -> list[Step]:
    fit, scale, probability = ranking.chosen.fit, ranking.scale, case.assessment.probability
    unit = f", in {escape(scale.spelling)}" if scale.spelling else ""
    p = tex_number(probability, 6)
    n, k, aicc = len(fit.data), fit.parameter_count, tex_number(fit.aicc, 5)
    return [
        Step(
            "Each family is fitted by maximum likelihood. A measured result contributes its "
            "density, and a censored one the probability of lying on its side of the limit.",
            [r"\ln L = \sum \ln f(x) + \sum_{>} \ln\left(1 - F(x)\right) + \sum_{<} \ln F(x)"],
            model="maximum_likelihood",
        ),
        Step(
            "The families are ranked by Akaike's criterion for small samples, with densities in "
            f"N and mm. The {fit.family} fit has $k = {k}$ parameters for $n = {n}$ results.",
            [
                r"\mathrm{AICc} = 2k - 2 \ln L + \frac{2k(k + 1)}{n - k - 1}"
                rf" = {2 * k} - 2 \times ({tex_number(fit.log_likelihood, 5)})"
                rf" + \frac{{{2 * k * (k + 1)}}}{{{max(n - k - 1, 1)}}} = {aicc}"
            ],
            source="Hurvich and Tsai (1989)",
        ),
        Step(
            f"The characteristic value is its fractile at $p = {p}${unit}.",
            _fractile(fit, probability, scale),
        ),
        _bound_step(case, ranking, scale),
    ]


def _fractile(fit: Fit, probability: float, scale: Scale) -> list[str]:
    own, digits = parameters(fit, scale), digits_needed(fit) - 1
    shown = {name: tex_number(value, digits) for name, value in own.items()}
    value = tex_number(float(scale.typed(fit.quantile(probability))), digits)
    z = tex_number(float(ndtri(probability)))
    if fit.family == "normal":
        return [rf"x_p = \mu + z_p \sigma = {shown['mean']} + ({z}) \times {shown['sd']} = {value}"]
    if fit.family == "lognormal":
        spread = tex_number(math.sqrt(math.log1p(own["cov"] ** 2)))
        return [
            rf"s = \sqrt{{\ln(1 + V^2)}} = \sqrt{{\ln(1 + ({shown['cov']})^2)}} = {spread}",
            rf"x_p = \mu \exp(z_p s - s^2/2) = {shown['mean']}"
            rf" \exp({z} \times {spread} - ({spread})^2/2) = {value}",
        ]
    symbol, number = ("x_0 + ", f"{shown['location']} + ") if "location" in own else ("", "")
    return [
        rf"x_p = {symbol}\eta \left(-\ln(1 - p)\right)^{{1/b}} = {number}{shown['scale']} \times"
        rf" ({tex_number(-math.log1p(-probability))})^{{1/{shown['shape']}}} = {value}"
    ]


def _bound_step(case: FitCase, ranking: Ranking, scale: Scale) -> Step:
    governing, confidence = ranking.governing, tex_number(float(case.assessment.confidence))
    text = (
        "The bound comes from integrating the likelihood over the location and the logarithm of "
        "the scale. For complete data and two parameters that is exact at any sample size, and for "
        "the normal and lognormal it is the usual tolerance limit from the noncentral $t$."
    )
    if governing.fit.parameter_count == 3:
        text += " The most cautious bound over the thresholds that the data allow is taken."
    if case.assessment.family in (None, "best"):
        text += (
            f" Of the families within {RIVAL_AICC:g} of the best AICc, the most cautious governs: "
            f"the {governing.fit.family}."
        )
    side = r"\le" if case.assessment.probability > 0.5 else r"\ge"
    bound = tex_number(float(scale.typed(governing.bound)), digits_needed(governing.fit) - 1)
    return Step(
        text,
        [rf"x_p {side} {bound} \quad \text{{with confidence }} {confidence}"],
        source="Lawless (1978)",
        model="fractile_bound",
    )
