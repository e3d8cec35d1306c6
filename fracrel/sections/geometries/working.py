"""The pieces of working that the steps of several geometries share."""

from numpy.typing import ArrayLike

from fracrel._base.arrays import floats
from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Step
from fracrel.mechanics.elliptical_cracks import SemiEllipse
from fracrel.mechanics.geometry import Factors, Geometry
from fracrel.mechanics.newman_raju import shape_factor

MPA = r"\ \mathrm{MPa}"
K_UNIT = r"\ \mathrm{N/mm^{1.5}}"
SECONDARY_SOURCE = "BS 7910, through secondary sources"

_LONG = (
    r"M_1 &= 1.13 - 0.09r, \quad M_2 = \frac{0.89}{0.2 + r} - 0.54",
    r"M_3 &= 0.5 - \frac{1}{0.65 + r} + 14(1 - r)^{24}",
    r"\text{deepest: } G &= 1, \quad H = 1 - (1.22 + 0.12r)x"
    r" + (0.55 - 1.05r^{0.75} + 0.47r^{1.5})x^2",
    r"\text{surface: } G &= (1.1 + 0.35x^2)\sqrt{r}, \quad H = 1 - (0.34 + 0.11r)x",
)
_TALL = (
    r"s &= 1/r, \quad M_1 = \sqrt{s}\,(1 + 0.04s), \quad M_2 = 0.2s^4, \quad M_3 = -0.11s^4",
    r"\text{deepest: } G &= \sqrt{s}, \quad H = 1 - (2.11 - 0.77s)x"
    r" + (0.55 - 0.72s^{0.75} + 0.14s^{1.5})x^2",
    r"\text{surface: } G &= 1.1 + 0.35sx^2",
    r"H &= 1 - (0.04 + 0.41s)x + (0.55 - 1.93s^{0.75} + 1.38s^{1.5})x^2",
)


def tex(value: ArrayLike) -> str:
    return tex_number(float(floats(value)))


def signed(value: float) -> str:
    """In brackets if it is negative, to follow a sign."""
    return f"({tex(value)})" if value < 0 else tex(value)


def aligned(*lines: str) -> str:
    return r"\begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}"


def point_name(point: str) -> str:
    """A point of the crack front, for the middle of a sentence."""
    return f"{point} point" if point in ("deepest", "surface") else point.replace("_", " ")


def at_each_point(factors: dict[str, Factors], membrane: str, bending: str) -> str:
    """A pair of factors at each point of the front, under these symbols."""
    return aligned(
        *(
            rf"\text{{{point_name(point)}: }} {membrane} &= {tex(y.membrane)},"
            rf" \quad {bending} = {tex(y.bending)}"
            for point, y in factors.items()
        )
    )


def plain_factors(geometry: Geometry) -> str:
    found = {point: geometry.secondary_factors_at(point) for point in geometry.points}
    return at_each_point(found, "M_m", "M_b")


def newman_raju_step(crack: SemiEllipse) -> Step:
    r = min(float(crack.aspect_ratio), 2.0)
    return Step(
        f"The factors of a semi-elliptical crack in a wide plate are fits in "
        f"$x = a/B = {tex(crack.depth_ratio)}$ and $r = a/c = {tex(r)}$.",
        [
            aligned(*(_LONG if r <= 1 else _TALL)),
            rf"\Phi = \sqrt{{1 + 1.464{'r' if r <= 1 else 's'}^{{1.65}}}} = {tex(shape_factor(r))}",
            r"M_m = (M_1 + M_2 x^2 + M_3 x^4)\,G/\Phi, \qquad M_b = H M_m",
            plain_factors(crack),
        ],
        source="Newman and Raju (1981, 1984)",
        model="newman_raju",
    )


def reference_step(
    text: str, equations: list[str], geometry: Geometry, stresses: tuple[float, float], source: str
) -> Step:
    """The step whose last equation is the formula for the reference stress."""
    *before, formula = equations
    membrane, bending = (tex(abs(stress)) for stress in stresses)
    value = tex(geometry.reference_stress(*stresses))
    return Step(
        f"The reference stress is for $P_m = {membrane}$ and $P_b = {bending}$ MPa, whatever "
        f"their signs. {text}".rstrip(),
        [*before, rf"\sigma_\mathrm{{ref}} = {formula} = {value}{MPA}"],
        source=source,
        model="reference_stress",
    )
