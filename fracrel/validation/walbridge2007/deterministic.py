"""Sections 2 and 3 of the paper: the tests, the deterministic model and its three cases."""

from functools import cache

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Column, Table
from fracrel.mechanics.growth import GrowthHistory
from fracrel.mechanics.growth.laws import effective_range
from fracrel.sections.growth.model import growth_history
from fracrel.sections.life.figures import growth_charts
from fracrel.validation.checks import ROUNDING, Check, as_quoted
from fracrel.validation.redrawn import Redrawn, redraw
from fracrel.validation.walbridge2007 import NO_DATA, PAPER
from fracrel.validation.walbridge2007.cases import SITE_1, SITE_1C, site_case

S4_MEAN_LIFE = 3.28e6
_CASES = {"1-NT": (SITE_1, 10, False), "1-T": (SITE_1, 10, True), "1c-NT": (SITE_1C, 7.6, False)}
_CHORDS = {"S1, S2 and S4": (273, 20), "S3": (168.3, 12.5)}
# The printed value, half of its last digit, and the value from a second program.
_PRINTED = {
    "Life of Case 1-NT, cycles": (1.23e6, 5e3, 1.2606e6),
    "Life of Case 1c-NT, cycles": (5.14e6, 5e3, 5.401e6),
    "Gain from peening Site 1, %": (320, 5, 328.4),
    "Depth at Site 1c after 1.23e6 cycles, mm": (0.35, 0.005, 0.475),
}
_USED = "As used here"
_VARIANTS: dict[str, dict[str, object]] = {
    _USED: {},
    "Crack shape with a power of 1": {"shape.power": 1},
    "Crack shape with a power of 3": {"shape.power": 3},
    "Mk kept at 1 or more": {"geometry.mk_floor": True},
    "Mk without its angle terms": {"geometry.weld_angle": None},
}


@cache
def history(name: str, variant: str = _USED) -> GrowthHistory:
    stress, depth, peened = _CASES[name]
    return growth_history(site_case(stress, depth, peened=peened, changes=_VARIANTS[variant]))


def results(variant: str = _USED) -> FloatArray:
    """Our values for `_PRINTED`, under one set of conventions."""
    first, second = history("1-NT", variant), history("1c-NT", variant)
    gain = 100 * (second.life[0] / first.life[0] - 1)
    return floats([first.life[0], second.life[0], gain, second.size_after(1.23e6)[0]])


def life_checks() -> list[Check]:
    first, treated, second = (float(history(name).life[0]) for name in _CASES)
    spreads = np.abs([results(variant) - results() for variant in _VARIANTS]).max(axis=0)
    return [
        *(
            PAPER.compare(
                "Text",
                label,
                published=printed,
                computed=ours,
                tolerance=rounding + spread,
                basis="Half of the last printed digit, plus the largest change that another "
                "choice of the unprinted conventions makes to our value.",
                inferred=True,
                pinned=pinned,
                pin_tolerance=2e-3,
            )
            for (label, (printed, rounding, pinned)), ours, spread in zip(
                _PRINTED.items(), results(), spreads, strict=True
            )
        ),
        PAPER.claim(
            "Figure 8",
            "Site 1 fails first if it is unpeened, and Site 1c if Site 1 is peened",
            holds=first < second < treated,
            basis="Our three lives are in the order that the text describes.",
            inferred=True,
        ),
        PAPER.claim(
            "Text",
            "The lives of Series S4 are overestimated by 51% to 88%",
            holds=1.51 < second / S4_MEAN_LIFE < 1.88,
            basis=f"Our life is {second / S4_MEAN_LIFE - 1:.0%} above their printed mean.",
            inferred=True,
        ),
    ]


def variants_table() -> Table:
    values = np.transpose([results(variant) for variant in _VARIANTS])
    columns = [
        Column(name, name, own, digits=3) for name, own in zip(_PRINTED, values, strict=True)
    ]
    title = "Our results under other choices of the unprinted conventions"
    return Table(title, [Column("variant", "Convention", list(_VARIANTS)), *columns])


def figures() -> dict[str, Redrawn]:
    chart = growth_charts(site_case(), {f"Case {name}": history(name) for name in _CASES})[0]
    drawing = ("Growth of the three cases of Table 2", chart.draw)
    return redraw(PAPER, {"Figure 8": drawing}, inferred=True)


def open_depth() -> float:
    """The depth in mm down to which the whole cycle of Case 1-NT is effective."""
    crack, depths = history("1-NT").crack, np.linspace(0.2, 19.9, 400)
    k, residual = crack.intensities(crack.grown(depths))
    peak = k * crack.spectrum.extremes()[1] + residual
    closed = effective_range(k * SITE_1, peak) < k * SITE_1 * (1 - 1e-9)
    return float(depths[closed.argmax()] if closed.any() else 20)


def background_checks() -> list[Check]:
    gammas = floats([diameter / 2 / wall for diameter, wall in _CHORDS.values()])
    deep = growth_history(site_case(SITE_1, 20))
    share = deep.cycles_to(open_depth())[0] / deep.life[0]
    return [
        PAPER.quoted("Table 1", "Sizes and loads of the 16 test joints", "Input data."),
        as_quoted(
            PAPER.claim(
                "Table 1",
                "The chord's γ = D/2T lies within each range that the text states",
                holds=((gammas > 4.2) & (gammas < 7.6)).all(),
                basis=f"It is {gammas[0]:.2f} and {gammas[1]:.2f}, between the tightest limits of "
                "4.2 and 7.6.",
            )
        ),
        PAPER.quoted("Table 2", "Deterministic inputs", "The inputs of the three cases."),
        as_quoted(
            PAPER.compare(
                "Table 2",
                "The range at Site 1c is 60% of that at Site 1, MPa",
                published=-SITE_1C,
                computed=0.6 * SITE_1,
                tolerance=0.5,
                basis=ROUNDING,
            )
        ),
        as_quoted(
            PAPER.compare(
                "Text",
                "Gain in life from 50% more strength at a slope of 3, %",
                published=300,
                computed=100 * (1.5**3 - 1),
                tolerance=50,
                basis=f"{ROUNDING} Both are printed as lower bounds, and 300% would need 59%.",
                pinned=237.5,
            )
        ),
        as_quoted(
            PAPER.compare(
                "Text",
                "Category for total failure, from Category 75 and 49% more life",
                published=86,
                computed=75 * 1.49 ** (1 / 3),
                tolerance=0.5,
                basis=ROUNDING,
            )
        ),
        PAPER.claim(
            "Text",
            "In Case 1-NT the whole cycle is effective, at any depth",
            holds=open_depth() == 20,
            basis=f"We find it so down to {open_depth():.1f} mm, which is {share:.0%} of the life.",
            inferred=True,
            known_false=True,
        ),
        PAPER.quoted(
            "Text",
            "2 Hz, R = 0.1, a sectioned depth of 7.6 mm, cracks found at 3 to 5 mm long",
            "Test conditions and observations.",
        ),
        PAPER.quoted("Text", "Mean life of Series S4, cycles", "A test result.", S4_MEAN_LIFE),
        PAPER.not_reproducible(
            "Figure 2",
            "The truss specimen",
            "The text gives neither its layout nor its spans.",
            compares="statement",
        ),
        PAPER.not_reproducible(
            "Figure 3", "Needle peening in progress", "A photograph.", compares="statement"
        ),
        PAPER.not_reproducible("Figure 4", "The test lives", NO_DATA),
        PAPER.not_reproducible("Figure 8", "The test results beside the curves", NO_DATA),
    ]
