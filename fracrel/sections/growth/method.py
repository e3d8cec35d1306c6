"""The method of a growth calculation, with the numbers at the mean inputs put in."""

import numpy as np

from fracrel._base.markup import escape
from fracrel.cases.exhibits import Step
from fracrel.mechanics import Factors, Geometry
from fracrel.mechanics.growth import (
    ConstantAmplitude,
    Crack,
    GrowthHistory,
    Histogram,
    PeenedProfile,
    WeibullSpectrum,
    WeldingProfile,
)
from fracrel.mechanics.growth.laws import effective_range
from fracrel.mechanics.growth.residual_stress import weighted_stress
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.sections.fracture.alignment import alignment_step
from fracrel.sections.geometries.working import K_UNIT, MPA, tex
from fracrel.sections.growth.inputs import GrowthInputs
from fracrel.sections.growth.model import growth_history, least_membrane_stress, start_of

_PAPER = "Walbridge and Nussbaumer (2007)"
_STAGES = r"\min(C_A \Delta K^{m_A},\ C_B \Delta K^{m_B})"
_LAWS = {
    "paris": (r"C \Delta K^m", "Paris and Erdogan (1963)"),
    "two_stage": (_STAGES, ""),
    "steel": (_STAGES, "constants attributed to BS 7910 by public secondary sources"),
    "closure": (r"C (\Delta K_\mathrm{eff}^m - \Delta K_\mathrm{th}^m)", f"{_PAPER}, eqs 1 to 5"),
    "forman": (r"\frac{C \Delta K^m}{(1 - R) K_c - \Delta K}", "Forman et al. (1967)"),
    "walker": (r"C (\Delta K^\gamma K_\mathrm{max}^{1 - \gamma})^m", "Walker (1970)"),
    "table": (r"f(\Delta K), \text{ straight between rows on logarithmic axes}", ""),
}
_SYMBOLS = {
    "c": "C",
    "m": "m",
    "c_a": "C_A",
    "m_a": "m_A",
    "c_b": "C_B",
    "m_b": "m_B",
    "gamma": r"\gamma",
    "toughness": "K_c",
    "threshold": r"\Delta K_\mathrm{th}",
}

_EXTREMES = Step(
    "The annual maximum is new each year, and may come at any moment. With $F$ its distribution "
    "and $x(t)$ the value that would break the crack at its size then, the probability of bearing "
    "every such load is $e^{-H}$. Where one value of it is shown, that is its mean.",
    [r"H(t) = \int_0^t -\ln F(x(t'))\, dt'"],
)


def growth_steps(case: GrowthInputs, history: GrowthHistory | None = None) -> list[Step]:
    """From the geometry factors to the life integral, worked for the first size.

    The `history` at the means saves growing the crack again.
    """
    crack = start_of(case).crack
    return [
        *case.geometry.steps(),
        *_alignment_steps(case, crack),
        _intensity_step(crack),
        *_residual_steps(crack),
        _law_step(case, crack),
        _rate_step(case, crack),
        _life_step(case, crack, history),
        *[_EXTREMES] * case.meets_extremes,
    ]


def _alignment_steps(case: GrowthInputs, crack: Crack) -> list[Step]:
    if case.alignment is None:
        return []
    text = "In growth, $(k_m - 1)$ times the membrane stress is added to the bending stress."
    if case.alignment.kink:
        text += " The kink is taken at the greatest compression, and tension earns no credit."
    least = float(np.min(least_membrane_stress(case)))
    return [alignment_step(case.alignment.build(), crack.geometry, least, text)]


def _intensity_step(crack: Crack) -> Step:
    geometry = crack.geometry
    ym, yb = geometry.factors_at(geometry.points[0])
    k, bending, face = crack.intensities(geometry)[0], crack.bending, ""
    if crack.bends_either_way and np.any(bending):
        bending = np.copysign(bending, k - geometry.intensity(Factors(ym, yb), crack.membrane))
        face = " Bending takes the sign that it has at the face of the wall that grows faster."
    return Step(
        "Growth is worked in N and mm. At the first size, each unit of the applied stress gives "
        f"this stress intensity at the {geometry.points[0].replace('_', ' ')} point. Its membrane "
        f"and bending shares $s_m$ and $s_b$ include the SCF and the model factors.{face}",
        [
            r"\begin{aligned} k &= (Y_m s_m + Y_b s_b) \sqrt{\pi a} \\"
            rf" &= ({tex(ym)} \times {tex(crack.membrane)} + {tex(yb)} \times"
            rf" {tex(bending)}) \sqrt{{\pi \times {tex(geometry.a)}}}"
            rf" = {tex(k)} \end{{aligned}}"
        ],
    )


def _residual_steps(crack: Crack) -> list[Step]:
    profile, geometry = crack.residual, crack.geometry
    k = tex(crack.intensities(geometry)[1])
    if not isinstance(profile, StressProfile):
        text = "The uniform residual stress takes the factor of the plain plate."
        equation = rf"K_\mathrm{{res}} = M_m \sigma_\mathrm{{res}} \sqrt{{\pi a}} = {k}{K_UNIT}"
        return [Step(text, [equation])] if profile else []
    equations, text = [], "The residual stress varies with the depth $b$."
    before = profile.before if isinstance(profile, PeenedProfile) else profile
    if isinstance(before, WeldingProfile):
        text += " In the welding profile, $x = b/B$."
        equations.append(
            rf"\sigma_\mathrm{{weld}} = {tex(before.yield_strength)}"
            r"\,(0.62 + 2.327x - 24.125x^2 + 42.485x^3 - 21.087x^4)"
        )
    if isinstance(profile, PeenedProfile):
        text += f" The peened layer replaces it down to ${tex(profile.reach)}$ mm."
        equations.append(
            rf"\sigma_\mathrm{{pwt}} = {tex(profile.yield_strength)} \left(\frac{{5}}{{6}}"
            rf" \max\left(\frac{{b}}{{{tex(profile.imprint)}}} - 0.1,\ 0\right)"
            rf" - {tex(profile.intensity)}\right)"
        )
    if crack.weight_function == "shen_glinka":
        return [_weight_step(geometry, text, equations, k)]
    text += " $E$ is the complete elliptic integral of the second kind."
    equations += [
        r"\bar\sigma = \frac{2}{\pi} \int_0^a \frac{\sigma(b)\,db}{\sqrt{a^2 - b^2}}"
        rf" = {tex(weighted_stress(profile, geometry.a))}{MPA}",
        r"K_\mathrm{res} = \frac{1.12 - 0.09\,a/c}{E(1 - a^2/c^2)}"
        rf" \sqrt{{2B \tan\frac{{\pi a}}{{2B}}}}\ \bar\sigma = {k}{K_UNIT}",
    ]
    source = f"Albrecht and Yamada (1977), in {_PAPER}, eqs 6 to 13"
    return [Step(text, equations, source=source, model="residual_weight_function")]


def _weight_step(geometry: Geometry, text: str, equations: list[str], k: str) -> Step:
    text += " The weight function $h$ is given on the manual's page of geometries."
    source = "Tada, Paris and Irwin (2000)"
    if hasattr(geometry, "length"):
        text += " It is fitted to $M_m$ and $M_b$ of the plain plate at each point of the front."
        source = "Shen and Glinka (1991)"
    integral = rf"K_\mathrm{{res}} = \sqrt{{\pi a}} \int_0^1 \sigma(b)\, h(v)\, dv = {k}{K_UNIT}"
    equations = [*equations, rf"b = a(1 - v^2), \qquad {integral}"]
    return Step(text, equations, source=source, model="weight_function")


def _law_step(case: GrowthInputs, crack: Crack) -> Step:
    formula, source = _LAWS[case.growth.law]
    known = vars(crack.law)
    constants = [f"${_SYMBOLS[name]} = {tex(known[name])}$" for name in _SYMBOLS if name in known]
    equations = [rf"\frac{{da}}{{dN}} = {formula}"]
    if case.growth.law == "closure":
        equations.append(
            r"\Delta K_\mathrm{eff} = \min\left(\Delta K,\ K_\mathrm{max} - K_\mathrm{max}"
            r" \min\left(\frac{0.2 K_\mathrm{max}}{\Delta K},\ 0.28\right)\right)"
        )
    level = (
        r" $K_\mathrm{max}$ includes the residual stress, and nothing grows unless it is positive."
        if crack.law.uses_mean_stress
        else " The whole range counts, in compression too."
    )
    return Step(
        f"In mm per cycle and N/mm^1.5, the growth law has {', '.join(constants)}. Nothing grows "
        f"at or below the threshold.{level}",
        equations,
        source=source,
        model=f"growth_{'two_stage' if case.growth.law == 'steel' else case.growth.law}",
    )


def _rate_step(case: GrowthInputs, crack: Crack) -> Step:
    spectrum, (k, residual) = crack.spectrum, crack.intensities(crack.geometry)
    rate = rf"{tex(crack.rate(crack.geometry))}\ \text{{mm per cycle}}"
    if isinstance(spectrum, Histogram):
        text = (
            f"The rate is the mean over ${tex(sum(spectrum.counts))}$ cycles in "
            f"{spectrum.size} classes, with ranges up to ${tex(max(spectrum.ranges))}$ MPa."
        )
        if case.loading.history:
            text += " They were counted by the rainflow method, as if the record repeated."
        mean = r"\frac{\sum_j n_j f(k \Delta\sigma_j)}{\sum_j n_j}"
        return Step(text, [rf"\frac{{da}}{{dN}} = {mean} = {rate}"])
    if isinstance(spectrum, WeibullSpectrum):
        text = (
            f"The rate is the mean over Weibull ranges of scale $q = {tex(spectrum.scale)}$ MPa "
            f"and shape $h = {tex(spectrum.shape)}$."
        )
        mean = r"\int_0^\infty f(k q t^{1/h})\, e^{-t}\, dt"
        return Step(text, [rf"\frac{{da}}{{dN}} = {mean} = {rate}"])
    assert isinstance(spectrum, ConstantAmplitude)
    delta_k = abs(k * spectrum.stress_range)
    values = [rf"\Delta K = {tex(delta_k)}"]
    if crack.law.uses_mean_stress:
        peak = max(k * stress for stress in spectrum.extremes()) + residual
        values.append(rf"K_\mathrm{{max}} = {tex(peak)}")
        if case.growth.law == "closure":
            values.append(rf"\Delta K_\mathrm{{eff}} = {tex(effective_range(delta_k, peak))}")
    equations = [r", \qquad ".join(values) + K_UNIT, rf"\frac{{da}}{{dN}} = {rate}"]
    return Step("At the first size, one cycle gives:", equations)


def _life_step(case: GrowthInputs, crack: Crack, history: GrowthHistory | None) -> Step:
    text = "Life is the integral of the rate over the size, by adaptive quadrature."
    equations = [r"N = \int_{a_0}^{a_f} \frac{da}{da/dN}"]
    if crack.grows_freely:
        text = (
            "Both ends of the front advance, each at the rate of its own K. The two are integrated "
            "together, and the crack is arrested only if both stop."
        )
        equations = [r"N = \int \frac{d \ln(ac)}{(da/dN)/a + (dc/dN)/c}"]
    elif crack.shape is not None and crack.shape.reached:
        shape, first = crack.shape, tex(2 * crack.geometry.a / crack.length)
        final, reached = tex(shape.aspect_ratio), tex(shape.reached)
        text += f" The shape converges by a depth of ${reached}$ mm."
        equations.append(
            rf"\frac{{a}}{{c}} = {final} + ({first} - {final}) \left(\frac{{{reached} - a}}"
            rf"{{{reached} - {tex(crack.geometry.a)}}}\right)^{{{tex(shape.power)}}}"
        )
    elif crack.has_length:
        text += " The flaw keeps its first $a/c$."
    if case.toughness:
        text += " It ends sooner if the peak K, with the residual stress, reaches the toughness."
    if case.fracture is not None:
        history = history or growth_history(case)
        last = history.crack.grown(history.final_size[0], history.final_length[0])
        point = case.fracture_diagram().point(last)
        text += (
            f" It ends sooner if the crack reaches the {escape(case.fracture.curve)} assessment "
            "curve or its cut-off, as a flaw case would find. At the end of growth:"
        )
        equations.append(
            rf"L_r = {tex(point.lr)}, \qquad K_r = {tex(point.kr)},"
            rf" \qquad f(L_r) = {tex(point.allowed_kr)}"
        )
    return Step(text, equations, model="crack_growth")
