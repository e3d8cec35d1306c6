"""The method of a choice of steel, with the case's numbers put in."""

import math

from numpy.typing import ArrayLike

from fracrel._base.arrays import floats
from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Step
from fracrel.inputs.units import STRESS_INTENSITY, DisplayUnits
from fracrel.kinds.steel.calculation import Selection

_APPENDIX = "Burdekin and Hamour (2002), Appendix"
_K_UNIT = r"\ \mathrm{MPa\sqrt{m}}"


def _n(value: ArrayLike) -> str:
    return tex_number(float(floats(value)))


def _k(value: ArrayLike) -> str:
    return _n(DisplayUnits().convert(value, STRESS_INTENSITY))


def method_steps(found: Selection) -> list[Step]:
    detail, d, t = found.case.detail(), found.demand, _n(found.thickness)
    factor = _n(detail.toughness_factor)
    crack = r"\min(\max(0.15\, t,\ 3),\ 12) = " if detail.depth is None else ""
    residual = {
        "as_welded": r"f_y(t) \min(1.4 - L_r / 1.2,\ 1) = ",
        "heat_treated": r"0.3\, f_y(t) = ",
    }.get(str(detail.residual), "")
    steps = [
        Step(
            f"The equations are in mm, MPa and °C. The thickness $t = {t}$ mm sets the yield "
            "strength, the load ratio and the crack depth.",
            [
                rf"f_y(t) = f_y \left(1 - \frac{{0.25\, t}}{{235}}\right) = "
                rf"{_n(detail.yield_strength)} \left(1 - \frac{{0.25 \times {t}}}{{235}}\right) = "
                rf"{_n(d.yield_strength)}",
                rf"L_r = \frac{{\sigma_p}}{{f_y(t)}} = \frac{{{_n(d.primary)}}}"
                rf"{{{_n(d.yield_strength)}}} = {_n(d.lr)}",
                rf"a_d = {crack}{_n(d.depth)}",
            ],
            source=f"{_APPENDIX}, eqs 1b, 7 and 8",
            model="steel_selection",
        ),
        Step(
            r"The residual stress gives the plasticity correction, with $\psi = \sigma_s / f_y(t)$"
            f" = {_n(d.residual / d.yield_strength)}.",
            [
                rf"\sigma_s = {residual}{_n(d.residual)}",
                rf"\rho = 0.1\, \psi^{{0.714}} - 0.007\, \psi^2 + 0.00003\, \psi^5 = {_n(d.rho)}",
            ],
            source=f"{_APPENDIX}, eqs 4 and 5",
        ),
        _intensity_step(found),
        Step(
            "The assessment curve gives the toughness that the detail needs.",
            [
                rf"K_r = (1 + 0.5\, L_r^2)^{{-1/2}} = {_n(d.permitted)}",
                rf"K_\mathrm{{mat}} \ge \frac{{\gamma_K K}}{{K_r - \rho}} = \frac{{{factor} \times "
                rf"{_k(d.k)}}}{{{_n(d.permitted)} - {_n(d.rho)}}} = {_k(d.needed)}{_K_UNIT}",
            ],
            source=f"{_APPENDIX}, eqs 1 and 1a",
        ),
    ]
    return steps if found.case.material.toughness else [*steps, _charpy_step(found)]


def _intensity_step(found: Selection) -> Step:
    detail, d = found.case.detail(), found.demand
    origin = "is from $Y M_k = p\\, (a/t)^q$" if detail.power_law else "is the 2D weld toe solution"
    return Step(
        f"At $a/t = {_n(d.depth / found.thickness)}$ and $a/c = {_n(detail.aspect_ratio)}$, Newman "
        f"and Raju give $Y = {_n(d.y)}$ at the deepest point. $M_k = {_n(d.mk)}$ {origin}.",
        [
            r"\begin{aligned} K &= Y (\gamma_\sigma M_k \sigma_p + \sigma_s)"
            r" \sqrt{\pi \gamma_a a_d / 1000} \\"
            rf" &= {_n(d.y)} \times ({_n(detail.stress_factor)} \times {_n(d.mk)} \times"
            rf" {_n(d.primary)} + {_n(d.residual)}) \sqrt{{\pi \times {_n(detail.size_factor)}"
            rf" \times {_n(d.depth)} / 1000}} \\ &= {_k(d.k)}{_K_UNIT} \end{{aligned}}"
        ],
        source=f"{_APPENDIX}, eqs 2, 3 and 6",
    )


def _charpy_step(found: Selection) -> Step:
    charpy = found.case.charpy()
    rule = r"13\, (0.5 - P_f)" if charpy.margin_rule == "printed" else r"13\, \Phi^{-1}(1 - P_f)"
    equations = [
        rf"T_k = {rule} = {_n(charpy.margin)}",
        r"K_\mathrm{mat} = 20 + \left(11 + 77\, e^{(\Delta T + 18 - T_k)/52}\right)"
        r" \left(\frac{25}{b_\mathrm{eff}} \ln \frac{1}{1 - P_f}\right)^{1/4}",
    ]
    if found.shift is not None:
        toughness = _k(found.toughness(found.thickness))
        equations.append(
            rf"\Delta T = {_n(found.shift)} \ \Rightarrow\ K_\mathrm{{mat}} = {toughness}{_K_UNIT}"
        )
    if found.case.thickness is not None and math.isfinite(found.needed_shift):
        equations.append(
            rf"K_\mathrm{{mat}} \ge {_k(found.demand.needed)}{_K_UNIT},"
            rf"\ \Delta T \ge {_n(charpy.coldest)} \ \Rightarrow\ "
            rf"\Delta T \ge {_n(found.needed_shift)}"
        )
    front = _n(charpy.effective_thickness or found.thickness)
    return Step(
        r"The Charpy correlation links toughness to $\Delta T = T_\mathrm{min} - T_\mathrm{27J}$, "
        rf"for $P_f = {_n(charpy.fractile)}$ and $b_\mathrm{{eff}} = {front}$.",
        equations,
        source=f"{_APPENDIX}, eqs 9 and 10",
    )
