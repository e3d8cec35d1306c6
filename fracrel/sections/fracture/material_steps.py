"""How the toughness and the assessment curve are found, with the numbers put in."""

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.cases.exhibits import Step
from fracrel.inputs.units import STRESS_INTENSITY, DisplayUnits
from fracrel.mechanics import Geometry, load_ratio_limit
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.front_length import front_length
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.toughness import (
    T0_BELOW_CHARPY,
    ctod_constraint_factor,
    lowest_of_three_rank,
)
from fracrel.sections.fracture.charpy import CORRELATION_MARGIN, Charpy
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.profiles import plain
from fracrel.sections.geometries.working import K_UNIT, SECONDARY_SOURCE, aligned, tex

_K_MAT = r"K_\mathrm{mat}"
_ELASTIC = r"(1 + L_r^2/2)^{-1/2}"
_REPORT = "Burdekin and Hamour (2002)"


def toughness_steps(steel: Material, flaw: Geometry) -> list[Step]:
    """Nothing where the toughness is given as K, and used as it is."""
    if steel.source == "tearing":
        return []
    toughness = f"{tex(steel.fracture_toughness(flaw))}{K_UNIT}"
    if steel.charpy is not None:
        return [_charpy_step(steel.charpy, flaw, toughness)]
    steps = [] if steel.source == "toughness" else [_measured_step(steel)]
    if steel.specimen_thickness is not None:
        if steel.as_k(steel.measured()) > steel.capacity:
            text = (
                "That is more than so small a specimen can measure, so its capacity counts as $K$."
            )
            formula = r"K = \sqrt{\frac{E B_s \sigma_y}{30(1 - \nu^2)}}"
            equation = f"{formula} = {tex(steel.capacity)}{K_UNIT}"
            steps.append(Step(text, [equation], source="ASTM E1921, through secondary sources"))
        text = (
            f"The specimens were $B_s = {tex(steel.specimen_thickness.value)}$ mm thick, and the "
            f"flaw's front is taken as $l = {tex(front_length(flaw))}$ mm long. A longer front is "
            "more likely to meet a brittle spot. In MPa√m, with $K$ as tested:"
        )
        equation = rf"{_K_MAT} = 20 + (K - 20)\min(B_s/l,\ 1)^{{1/4}} = {toughness}"
        steps.append(Step(text, [equation], source=SECONDARY_SOURCE, model="master_curve"))
    return steps


def _measured_step(steel: Material) -> Step:
    toughness = f"{tex(steel.as_k(steel.measured()))}{K_UNIT}"
    text, equation = "", f"{_K_MAT} = {toughness}"
    if steel.source != steel.measure:
        count = len(getattr(steel, steel.source))
        rank = ("lowest", "second lowest", "third lowest")[lowest_of_three_rank(count) - 1]
        text = f"The {rank} of the {count} test results stands for the lowest of three. "
        if steel.scattered:
            text = f"The {count} test results are not of one population, so the lowest is used. "
    if steel.measure == "j_integral":
        text += f"The toughness follows from $J = {tex(steel.measured())}$ N/mm."
        equation = rf"{_K_MAT} = \sqrt{{\frac{{E J}}{{1 - \nu^2}}}} = {toughness}"
    if steel.measure == "ctod":
        m = ctod_constraint_factor(
            steel.positive("yield_strength"), steel.positive("tensile_strength")
        )
        rule = "" if m == 1.5 else r"1.517(\sigma_y/\sigma_u)^{-0.3188} = "
        text += rf"The toughness follows from $\delta = {tex(steel.measured())}$ mm."
        equation = (
            rf"m = {rule}{tex(m)}, \qquad"
            rf" {_K_MAT} = \sqrt{{\frac{{m \sigma_y \delta E}}{{1 - \nu^2}}}} = {toughness}"
        )
    return Step(text.strip(), [equation], source=SECONDARY_SOURCE, model="toughness_conversion")


def _charpy_step(charpy: Charpy, flaw: Geometry, toughness: str) -> Step:
    def in_si(k: FloatArray) -> str:
        return tex(DisplayUnits().convert(k, STRESS_INTENSITY))

    estimate, above_t0 = in_si(charpy.correlated(flaw)), charpy.above_t0
    text = (
        "The toughness is estimated, in MPa√m, for a crack front of "
        f"$B = {tex(charpy.front(flaw))}$ mm"
    )
    if above_t0 is None:
        text += ", from a lower bound to tests near the lower shelf."
        lines = [rf"K &= (12\sqrt{{C_V}} - 20)(25/B)^{{1/4}} + 20 = {estimate}"]
    else:
        text += f", from the master curve at $P_f = {tex(charpy.fractile.value)}$."
        shift = "T_0"
        if charpy.test_temperature and charpy.transition:
            text += (
                f" The tests gave {tex(plain(charpy.energy))} J at "
                f"${tex(charpy.test_temperature.value)}$ °C, which is taken as the temperature "
                f"for {charpy.transition[0]} J."
            )
        if charpy.transition:
            energy = charpy.transition[0]
            shift = rf"(T_{{{energy}J}} - {tex(T0_BELOW_CHARPY[energy])})"
            shift += f" - {tex(CORRELATION_MARGIN)}" if charpy.temperature_margin else ""
        lines = [
            rf"\Delta T &= T - {shift} = {tex(above_t0)}\ ^\circ\mathrm{{C}}",
            r"K &= 20 + \left(11 + 77e^{0.019 \min(\Delta T,\ 50)}\right)"
            rf" \left(-\frac{{25}}{{B}} \ln(1 - P_f)\right)^{{1/4}} = {estimate}",
        ]
    if charpy.contradictory or charpy.short_of_27:
        reason = "is below 27 J" if charpy.short_of_27 else "contradicts the transition"
        text += f" The energy {reason}, so its own lower bound applies too."
        bound = in_si(charpy.from_energy(flaw))
        lines.append(rf"K &\le (12\sqrt{{C_V}} - 20)(25/B)^{{1/4}} + 20 = {bound}")
        estimate = in_si(np.minimum(charpy.correlated(flaw), charpy.from_energy(flaw)))
    if charpy.known_energy is None:
        lines.append(f"{_K_MAT} &= {toughness}")
    else:
        text += (
            f" A ceiling for $C_V = {tex(charpy.known_energy)}$ J allows for failure by tearing."
        )
        lines.append(
            rf"{_K_MAT} &= \min(K,\ 0.54C_V + 55) = \min({estimate},\ {in_si(charpy.ceiling)})"
            rf"\ \mathrm{{MPa\sqrt{{m}}}} = {toughness}"
        )
    source = f"JCSS Probabilistic Model Code, part 3; {SECONDARY_SOURCE}"
    return Step(text, [aligned(*lines)], source=source, model="master_curve")


def curve_step(diagram: Diagram, point: AssessmentPoint) -> Step:
    """The comparison of a single flaw's point with the curve."""
    kr, allowed = tex(point.kr), tex(point.allowed_kr)
    relation = "<" if point.kr < point.allowed_kr else r"\ge"
    if diagram.curve == "lefm":
        return Step("The flaw fractures when that ratio reaches 1.", [f"K_r = {kr} {relation} 1"])
    flow = r"\frac{\sigma_y + \sigma_u}{2\sigma_y} = "
    text = f"The flaw must lie under the `{diagram.curve}` curve, and short of its cut-off."
    if diagram.lr_max < load_ratio_limit(*diagram.strengths):
        ends = {"option2": "the end of the table", "sintap_appendix": "yield"}
        given = diagram.cut_off is not None and diagram.lr_max == diagram.cut_off
        text += f" Here that is {'as given' if given else 'at ' + ends[diagram.curve]}."
        flow = ""
    short = point.lr < diagram.lr_max
    side = "<" if short else r"\ge"
    equations = [rf"L_r = {tex(point.lr)} {side} L_{{r,\max}} = {flow}{tex(diagram.lr_max)}"]
    if short:
        *before, formula = _curve_formula(diagram, point.lr)
        equations += [
            *before,
            f"f(L_r) = {formula} = {allowed}",
            f"K_r = {kr} {relation} {allowed}",
        ]
    sources = {"level2a": _REPORT, "sintap_appendix": f"{_REPORT}, Appendix"}
    source = sources.get(diagram.curve, SECONDARY_SOURCE)
    return Step(text, equations, source=source, model=diagram.curve)


def _curve_formula(diagram: Diagram, lr: FloatArray) -> list[str]:
    """Any equations that the curve needs, and then its formula at this Lr."""
    curve, strength = diagram.curve, diagram.strengths[0]
    modulus = diagram.steel.positive("elastic_modulus")
    if curve == "level2a":
        return [r"(1 - 0.14L_r^2)\left(0.3 + 0.7e^{-0.65L_r^6}\right)"]
    if curve == "option2":
        table = diagram.steel.tensile_curve
        ratio = tex(table.strain_ratio(lr, strength, modulus))
        return [
            rf"\text{{stresses of the table}} \times {tex(strength / table.proof_stress)},"
            rf" \qquad e = \frac{{E\,\varepsilon(L_r \sigma_y)}}{{L_r \sigma_y}} = {ratio}",
            r"\left(e + \frac{L_r^2}{2e}\right)^{-1/2}",
        ]
    at_yield = tex(diagram.allowed_kr(1.0))
    hardening = [r"N = 0.3(1 - \sigma_y/\sigma_u)", r"f(1)\,L_r^{(N - 1)/(2N)}"]
    if curve == "option1":
        exponent = tex(min(0.001 * float(modulus / strength), 0.6))
        mu = rf"\mu = \min(0.001E/\sigma_y,\ 0.6) = {exponent}"
        if lr <= 1:
            return [mu, rf"{_ELASTIC} \left(0.3 + 0.7e^{{-\mu L_r^6}}\right)"]
        return [rf"{mu}, \qquad f(1) = (0.3 + 0.7e^{{-\mu}})/\sqrt{{1.5}} = {at_yield}", *hardening]
    if lr < 1:
        return [_ELASTIC]
    return [
        r"\lambda = 1 + 0.0375(1 - \sigma_y/1000)E/\sigma_y, \qquad"
        rf" f(1) = (\lambda + 1/(2\lambda))^{{-1/2}} = {at_yield}",
        *hardening,
    ]
