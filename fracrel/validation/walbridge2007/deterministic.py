"""Sections 2 and 3 of the paper: the tests, the deterministic model and its three cases."""

from functools import cache

import numpy as np

from fracrel._base.arrays import floats
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.mechanics.growth import GrowthHistory
from fracrel.mechanics.growth.laws import effective_range
from fracrel.sections.growth.model import growth_history
from fracrel.sections.life.figures import growth_charts
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.walbridge2007 import NO_DATA, PAPER, REDRAWN, against_both
from fracrel.validation.walbridge2007.cases import SITE_1, SITE_1C, site_case

S4_MEAN_LIFE = 3.28e6
_CASES = {"1-NT": (SITE_1, 10, False), "1-T": (SITE_1, 10, True), "1c-NT": (SITE_1C, 7.6, False)}
_CHORDS = {"S1, S2 and S4": (273, 20), "S3": (168.3, 12.5)}
_VARIANTS: dict[str, dict[str, object]] = {
    "As used here": {},
    "Shape power 1": {"shape.power": 1},
    "Shape power 3": {"shape.power": 3},
    "Mk kept at 1 or more": {"geometry.mk_floor": True},
    "45° weld": {"geometry.weld_angle": None},
}


@cache
def history(name: str, variant: str = "As used here") -> GrowthHistory:
    stress, depth, peened = _CASES[name]
    return growth_history(site_case(stress, depth, peened=peened, changes=_VARIANTS[variant]))


def life_checks() -> list[Check]:
    first, treated, second = (float(history(name).life[0]) for name in _CASES)
    # The printed value, ours, the tolerance, and the value from a separate implementation.
    results = {
        "Life of Case 1-NT, cycles": (1.23e6, first, 0.15 * 1.23e6, 1.2606e6),
        "Life of Case 1c-NT, cycles": (5.14e6, second, 0.16 * 5.14e6, 5.401e6),
        "Gain from peening Site 1, %": (320, 100 * (second / first - 1), 0.04 * 420, 328.4),
    }
    return [
        *(against_both("Text", label, *values, within=1e-3) for label, values in results.items()),
        PAPER.compare(
            "Text",
            "Depth at Site 1c after 1.23e6 cycles, mm",
            published=0.35,
            computed=history("1c-NT").size_after(1.23e6)[0],
            tolerance=0.025,
            basis="Half of 0.05 mm, to which it seems rounded. The cause is unknown.",
            inferred=True,
            pinned=0.475,
            pin_tolerance=2e-3,
        ),
        PAPER.claim(
            "Figure 8",
            "Unpeened, Site 1 fails first; peened, Site 1c does",
            holds=first < second < treated,
            basis="The order of the three lives, as the text reads it from the figure.",
            inferred=True,
        ),
        PAPER.claim(
            "Text",
            "Series S4 is over-predicted by 51% to 88%",
            holds=1.51 < second / S4_MEAN_LIFE < 1.88,
            basis=f"Only its mean is printed. We exceed it by {second / S4_MEAN_LIFE - 1:.0%}.",
            inferred=True,
        ),
    ]


def variants_table() -> Table:
    first, second = ([history(name, v) for v in _VARIANTS] for name in ("1-NT", "1c-NT"))
    columns = [
        Column("variant", "Convention", list(_VARIANTS)),
        Column("first", "Life, 1-NT", [own.life[0] for own in first], digits=3),
        Column("second", "Life, 1c-NT", [own.life[0] for own in second], digits=3),
        Column("depth", "Depth at 1c [mm]", [h.size_after(1.23e6)[0] for h in second], digits=3),
    ]
    return Table("What the unprinted conventions change", columns)


def growth_figure() -> tuple[Chart, Check]:
    chart = growth_charts(site_case(), {f"Case {name}": history(name) for name in _CASES})[0]
    check = PAPER.redrawn("Figure 8", "Growth of the three cases", REDRAWN, inferred=True)
    return Chart("After Figure 8. Growth of the three cases of Table 2.", chart.draw), check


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
                "γ is below 12 and 7.6, and within 4.2 to 12.7",
                holds=((gammas > 4.2) & (gammas < 7.6)).all(),
                basis=f"D/2T is {gammas[0]:.2f} and {gammas[1]:.2f}.",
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
                basis="Half of the last printed digit.",
            )
        ),
        PAPER.compare(
            "Text",
            "Gain in life from 50% more strength at a slope of 3, %",
            published=300,
            computed=100 * (1.5**3 - 1),
            tolerance=50,
            basis="Half of the last digit. Both are printed as lower bounds; 300% needs 59%.",
            pinned=237.5,
        ),
        as_quoted(
            PAPER.compare(
                "Text",
                "Category for total failure, from Category 75 and 49% more life",
                published=86,
                computed=75 * 1.49 ** (1 / 3),
                tolerance=0.5,
                basis="Half of the last printed digit.",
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
            "Figure 2", "The truss specimen", "The text gives neither its layout nor its spans."
        ),
        PAPER.not_reproducible("Figure 3", "Needle peening in progress", "A photograph."),
        PAPER.not_reproducible("Figure 4", "The test lives", NO_DATA),
    ]
