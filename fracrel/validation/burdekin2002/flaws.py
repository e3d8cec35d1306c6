"""Sections 4.3 to 4.5 of the report, and its Tables 2 and 3: flaws, detection and sizing."""

import numpy as np

from fracrel import inspection as ndt
from fracrel.inspection.populations import ROGERSON_WONG, TOWNEND
from fracrel.validation.burdekin2002 import REPORT
from fracrel.validation.checks import ROUNDING, Check, as_quoted

_NO_DATA = "The data are not printed."
_NO_CONSTANTS = "fracrel has the equation, but the report prints no constants for it."
_STORED = "Quoted from another work, and stored as printed."


def table_checks() -> list[Check]:
    notes = {
        ("lack_of_fusion", "length"): "The scale is printed as 3.41, and stored as 341.",
        ("all", "depth"): "The scale is 7.35 here. The text's 7.38, which is safer, is stored.",
    }
    return [
        *(
            REPORT.quoted(
                "Table 2",
                f"Townend: {dimension}, {flaws.replace('_', ' ')}",
                notes.get((flaws, dimension), _STORED),
            )
            for flaws, rows in TOWNEND.items()
            for dimension in rows
        ),
        *(
            REPORT.quoted("Table 3", f"Rogerson and Wong: {flaws.replace('_', ' ')}", _STORED)
            for flaws in ROGERSON_WONG
        ),
    ]


def population_checks() -> list[Check]:
    lengths = ndt.Townend(flaws="lack_of_fusion", dimension="length")
    heights = [ndt.RogersonWong(flaws=flaws).mean for flaws in ("non_planar", "all", "planar")]
    consistency = [
        REPORT.compare(
            "Text",
            "Marshall's flaws per vessel",
            published=3.65,
            computed=ndt.Marshall.per_vessel,
            tolerance=ndt.Marshall.per_vessel * (0.005 / 0.57 + 0.005 / 0.16) + 0.005,
            basis="The integral of his size law, within the rounding of its two constants.",
        ),
        REPORT.compare(
            "Table 2",
            "Scale of all depths: Table 2 against the text",
            published=7.35,
            computed=ndt.Townend().quantile(1 - np.exp(-1)),
            tolerance=0.005,
            basis=f"{ROUNDING} The two means differ by 0.4%.",
            pinned=7.38,
        ),
        REPORT.compare(
            "Table 2",
            "Scale of lack-of-fusion lengths",
            published=3.41,
            computed=lengths.quantile(1 - np.exp(-1)),
            tolerance=0.005,
            basis="As printed, the flaws would be half as long as they are deep.",
            inferred=True,
            pinned=341,
        ),
        REPORT.compare(
            "Text",
            "Least height after repair: the text against Table 3",
            published=1.0,
            computed=ndt.RogersonWong(flaws="after_repair").quantile(0),
            tolerance=0.05,
            basis=f"{ROUNDING} Every row of the table has 0.1 mm.",
            pinned=0.1,
        ),
        REPORT.claim(
            "Table 3",
            "The pooled mean height lies between its two parts",
            holds=heights[0] < heights[1] < heights[2],
            basis="That is true of any mixture, so it only confirms how we read the columns.",
        ),
        REPORT.claim(
            "Text",
            "Becher and Pedersen's law has cracks of 1 to 2 mm",
            holds=ndt.BecherPedersen().cdf(2) > 0,
            basis="The printed density integrates to 1 only if it begins at 0.1 in, or 2.54 mm.",
            known_false=True,
        ),
    ]
    return [
        *map(as_quoted, consistency),
        REPORT.not_reproducible(
            "Text", "0.7 flaws a metre as made, and 0.2 after repair", _NO_DATA
        ),
        REPORT.not_reproducible(
            "Text", "Dufresne: 0 to 50 flaws a weld, and lognormal lengths above 20 mm", _NO_DATA
        ),
        *(
            REPORT.not_reproducible("Text", label, _NO_DATA, compares="statement")
            for label in (
                "Weibull fits better than exponential or lognormal, in five surveys",
                "Assessing only the largest flaw is less safe with more flaws and more scatter",
            )
        ),
        REPORT.quoted("Text", "Weld surveyed: 0.25, 1, 1.9, 9.35, 27 and 50 km", _STORED),
        REPORT.quoted("Text", "The three R6 forms", _NO_CONSTANTS),
    ]


def detection_checks() -> list[Check]:
    weibull = ndt.HarrisWeibull(scale=2, shape=3)
    rising = ndt.TabulatedDetection(sizes=[10, 20], pods=[0.7, 0.9])
    sizes = np.linspace(5, 50, 46)
    short, long = (ndt.CameronTemple(aspect_ratio=r).pod(sizes) for r in ("1/3", "1/10"))
    at_threshold = [float(ndt.Temple(threshold=x, scale=1).pod(x)) for x in (1, 2, 4, 8)]
    return [
        REPORT.claim(
            "Text",
            "Harris's Weibull form has a* = γ (ln 2)^(1/ζ)",
            holds=np.isclose(weibull.size_at(0.5), 2 * np.log(2) ** (1 / 3)),
            basis="Solved numerically for γ = 2 mm and ζ = 3.",
        ),
        REPORT.claim(
            "Text",
            "Harris and Lim: A* is found half of the time",
            holds=np.isclose(ndt.HarrisLim(median=10, slope=1.6, floor=0.005).pod(10), 0.5),
            basis="It is found with probability (1 − ε)/2, which is close for a small ε.",
            known_false=True,
        ),
        REPORT.claim(
            "Text",
            "Temple: a flaw of size x* is found half of the time",
            holds=np.allclose(at_threshold, 0.5, atol=0.05),
            basis="The probability is (1 − exp(−αx*))/2. For αx* = 1, 2, 4 and 8 it is "
            f"{', '.join(f'{pod:.2f}' for pod in at_threshold)}, so it holds only for large αx*.",
            known_false=True,
        ),
        as_quoted(
            REPORT.compare(
                "Text",
                "Townend: the true count behind 20 flaws found",
                published=25,
                computed=ndt.true_count(20, rising, 10, 20),
                tolerance=0.5,
                basis=f"{ROUNDING} It is the printed 20 over the printed mean POD of 0.8.",
            )
        ),
        as_quoted(
            REPORT.claim(
                "Text",
                "Cameron and Temple: the longer flaw is the easier to find",
                holds=np.all(long > short),
                basis="From 5 to 50 mm deep. We paired the curves with the shapes to make it so.",
                inferred=True,
            )
        ),
        REPORT.quoted(
            "Text", "Marshall: ε = 0.005, μ = 0.16 /mm", "μ is in doubt: see the errata."
        ),
        REPORT.quoted("Text", "PISC and PVRC scales, 57 and 6.3 mm", _STORED),
        REPORT.quoted(
            "Text", "Harris: ν = 1.33 and a* = 1.6 mm, from cracks up to 2.5 mm", _STORED
        ),
        REPORT.quoted(
            "Text",
            "Dufresne: a 40 mm beam finds half of the flaws 9 mm long",
            f"These values give a POD of {ndt.Dufresne().per_crossing:.3f} for one crossing.",
        ),
        REPORT.quoted("Text", "The log-odds curve", _NO_CONSTANTS),
        REPORT.not_reproducible("Text", "A 20 mm crack is missed one time in ten", _NO_DATA),
        REPORT.not_reproducible("Text", "Ultrasonics miss with probability 0.01 to 1", _NO_DATA),
    ]


def sizing_checks() -> list[Check]:
    rail = ndt.TownendSizing()
    from_his_line = [
        REPORT.compare(
            "Text",
            "Townend: the depth at which oversizing ends",
            published=25.67,
            computed=rail.bias / (1 - rail.slope),
            tolerance=0.005,
            basis=ROUNDING,
        ),
        REPORT.claim(
            "Text",
            "Townend: small flaws are oversized, and large ones undersized",
            holds=rail.mean_reported(10) > 10 and rail.mean_reported(40) < 40,
            basis="His printed line gives this at 10 and at 40 mm.",
        ),
    ]
    return [
        *map(as_quoted, from_his_line),
        REPORT.not_reproducible(
            "Text",
            "Townend: errors about the line have a mean of 7.2 mm",
            "Residuals of least squares average zero. It may be the mean of the raw errors.",
        ),
        REPORT.quoted("Text", "Townend: their standard deviation, 6.28 mm", _STORED),
        REPORT.quoted("Text", "Tang's line, its range and its standard deviation", _STORED),
        REPORT.not_reproducible("Text", "Baker: oversizing ends at a depth of 7 mm", _NO_DATA),
        REPORT.not_reproducible("Text", "Sizing errors of 2 mm at best, and 6 to 8 mm", _NO_DATA),
    ]
