"""The residual stresses of the paper: Figures 6, 9 and 10, and what the text says of them."""

from typing import cast

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.mechanics.growth import PeenedProfile, WeldingProfile
from fracrel.plots.charts import curves
from fracrel.sections.life.figures import growth_charts
from fracrel.validation.checks import ROUNDING, Check, as_quoted
from fracrel.validation.redrawn import Redrawn, redraw
from fracrel.validation.walbridge2007 import NO_DATA, PAPER
from fracrel.validation.walbridge2007.cases import site_case
from fracrel.validation.walbridge2007.deterministic import history

_WELD = WeldingProfile(yield_strength=1.0, thickness=1.0)
_DEVIATIONS = {"Mean": 0, "+1 s.d.": 1, "−1 s.d.": -1, "+2 s.d.": 2, "−2 s.d.": -2}


def _peening(intensity: float, depth: FloatArray | float) -> FloatArray:
    return PeenedProfile(before=_WELD, yield_strength=1.0, intensity=intensity, imprint=1.5).layer(
        depth
    )


def figures() -> dict[str, Redrawn]:
    x, depth = np.linspace(0, 1, 200), np.linspace(0, 1.5, 100)
    welding = {name: (x, _WELD.stress(x) * (1 + 0.25 * z)) for name, z in _DEVIATIONS.items()}
    peening = {name: (depth, _peening(0.5 + 0.1 * z, depth)) for name, z in _DEVIATIONS.items()}
    drawings = {
        "Figure 6": (
            "Residual stress at a peened site",
            growth_charts(site_case(), {"": history("1-T")})[1].draw,
        ),
        "Figure 9": (
            "Scatter of the welding stress",
            lambda: curves(welding, "Depth / thickness", "Stress / yield strength"),
        ),
        "Figure 10": (
            "Scatter of the peening stress",
            lambda: curves(peening, "Depth [mm]", "Stress / yield strength"),
        ),
    }
    return redraw(PAPER, drawings)


def checks() -> list[Check]:
    x = np.linspace(0, 0.5, 5001)
    from_its_equations = [
        PAPER.compare(
            "Figure 9",
            "The depth b/T at which the envelopes meet",
            published=1 / 3,
            computed=x[np.abs(_WELD.stress(x)).argmin()],
            tolerance=1 / 24,
            basis="It is printed as about 1/3, so we allow half of the way to 1/4. Our value is a "
            "root of eq. 17.",
        ),
        PAPER.compare(
            "Figure 10",
            "The intensity on which the envelopes are centred",
            published=1.0,
            computed=-cast(PeenedProfile, history("1-T").crack.residual).stress(0.0) / 355,
            tolerance=0.05,
            basis=f"{ROUNDING} The text says 1.0, but eq. 12 and Table 3 have 0.5.",
            pinned=0.5,
        ),
    ]
    return [
        *map(as_quoted, from_its_equations),
        PAPER.not_reproducible("Figure 9", "Measured welding stresses", NO_DATA),
        PAPER.not_reproducible(
            "Figure 10", "Measured peening stresses, at 200 and 256 MPa", NO_DATA
        ),
        PAPER.not_reproducible("Text", "Fitted intensity, mean 0.56 and s.d. 0.11", NO_DATA),
        PAPER.quoted(
            "Text",
            "Others' welding stresses: 300 ± 75, 420 ± 42 and 300 ± 60 MPa",
            "Cited for comparison, and not used.",
        ),
    ]
