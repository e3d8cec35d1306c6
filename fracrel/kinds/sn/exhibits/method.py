"""The method of an assessment by an S-N curve, with the case's numbers put in."""

from fracrel._base.arrays import floats
from fracrel._base.numbers import tex_number as tex
from fracrel.cases.exhibits import Step
from fracrel.codes.miner import weibull_parts
from fracrel.kinds.sn.calculation import DesignCheck, Reliability
from fracrel.kinds.sn.inputs import SnCase
from fracrel.mechanics.growth import spectra
from fracrel.sections.sn.damage import load_factors
from fracrel.sections.sn.method import MPA, curve_step, probability_step


def method_steps(case: SnCase, check: DesignCheck, reliability: Reliability | None) -> list[Step]:
    steps = [case.tubular_joint.step()] if case.tubular_joint else []
    steps += [curve_step(check.detail.curve), _factor_step(case, check), _damage_step(case, check)]
    if check.cycles:
        damage, factor = tex(check.damage), tex(check.fatigue_factor)
        equations = [
            rf"D = n\, d = {tex(check.cycles)} \times {tex(1 / check.life_cycles)} = {damage}",
            rf"U = \frac{{D \cdot \mathrm{{DFF}}}}{{D_\mathrm{{allowed}}}} = \frac{{{damage} "
            rf"\times {factor}}}{{{tex(check.allowed)}}} = {tex(check.utilisation)}",
        ]
        text = "The service has $n$ cycles. The damage passes if the utilisation does not exceed 1."
        steps.append(Step(text, equations))
    return [*steps, probability_step(case)] if reliability else steps


def _factor_step(case: SnCase, check: DesignCheck) -> Step:
    curve, given = check.detail.curve, case.sn_curve
    factors = {r"\mathrm{SCF}": float(case.loading.scf), "f_t": check.size_factor}
    text = (
        "A range of the loading, times $f$, enters the curve as $S$. Bending counts in full, and "
        "the mean stress plays no part."
    )
    equations = []
    if joint := case.tubular_joint:
        worst = joint.hot_spots()[int(check.hot_spots.argmax())]
        factors[r"\sigma"] = abs(float(worst.stress))
        text += rf" The hot spot that governs is {worst.name}, whose $\sigma$ is in the table."
        text += " The loading is then one cycle of unit range." if joint.ranges else ""
    if given.partial_factor:
        factors[r"\gamma_{Mf}"] = float(given.partial_factor)
    for index, factor in enumerate(load_factors(case), 1):
        if factor.distribution is None:
            factors[f"B_{index}"] = float(factor)
    if any(factor.distribution for factor in load_factors(case)):
        text += " Each random model factor is taken as 1 here."
    if check.size_factor > 1:
        reference, exponent = tex(curve.reference_thickness), tex(curve.thickness_exponent or 0)
        size = tex(check.size_factor)
        equations.append(rf"f_t = (t / {reference}\ \mathrm{{mm}})^{{{exponent}}} = {size}")
    else:
        text += " No correction is made for thickness, so $f_t$ is 1."
    symbols, numbers = r"\, ".join(factors), r" \times ".join(map(tex, factors.values()))
    product = tex(float(floats(list(factors.values())).prod()))
    return Step(text, [*equations, f"f = {symbols} = {numbers} = {product}"])


def _damage_step(case: SnCase, check: DesignCheck) -> Step:
    detail, curve, spectrum = check.detail, check.detail.curve, check.detail.spectrum
    each = tex(float(detail.damage()))
    life = rf"N_\mathrm{{life}} = 1 / d = {tex(check.life_cycles)}"
    if check.is_spared:
        text = "No range exceeds the fatigue limit, so no cycle does damage."
        equations = [rf"S_\max = {tex(check.largest_range)} \le {tex(curve.fatigue_limit)}{MPA}"]
    elif isinstance(spectrum, spectra.WeibullSpectrum):
        scale, shape = float(detail.factor * spectrum.scale), float(spectrum.shape)
        upper, lower = (tex(float(part)) for part in weibull_parts(curve, scale, shape))
        text = (
            "The mean damage $d$ of one cycle has a closed form, in which $q$ is the scale times "
            r"$f$. $\Gamma$ and $\gamma$ are the upper and lower incomplete gamma functions."
        )
        if case.loading.design_life_years:
            text += " The scale is the one that gives the design life."
        given = rf"q = {tex(scale, 5)}{MPA}, \quad h = {tex(shape)}"
        for name, stress in (("k", curve.knee), ("0", curve.cut_off)):
            given += (
                rf", \quad x_{name} = (S_{name} / q)^h = {tex((stress / scale) ** shape)}"
                if stress
                else ""
            )
        equations = [given, rf"d = {_weibull_formula(bool(curve.knee), bool(curve.cut_off))}"]
        equations += [f"d = {f'{upper} + {lower} = ' if curve.knee else ''}{each}", life]
    elif isinstance(spectrum, spectra.ConstantAmplitude):
        text = "Every cycle does the same damage $d$."
        entering = tex(abs(float(detail.factor * spectrum.stress_range)))
        equations = [rf"S = {entering}{MPA}, \quad d = 1 / N(S) = {each}", life]
    else:
        text = (
            "The mean damage $d$ of one cycle follows from the table of damage by class of range."
        )
        equations = [rf"d = \frac{{\sum_i n_i / N(S_i)}}{{\sum_i n_i}} = {each}", life]
    return Step(text, equations, source="Palmgren (1924) and Miner (1945)", model="miner_sum")


def _weibull_formula(has_knee: bool, has_cut_off: bool) -> str:
    if not has_knee:
        return rf"\frac{{q^m}}{{a}}\, \Gamma(1 + m/h{', x_0' * has_cut_off})"
    lower = r"\gamma(1 + m_2/h, x_k)"
    lower = rf"[{lower} - \gamma(1 + m_2/h, x_0)]" if has_cut_off else lower
    return (
        rf"\frac{{q^{{m_1}}}}{{a_1}}\, \Gamma(1 + m_1/h, x_k) + \frac{{q^{{m_2}}}}{{a_2}}\, {lower}"
    )
