"""The Appendix prints no result, so its procedure is set beside that of EN 1993-1-10."""

import math
from functools import partial
from typing import Any

import numpy as np

from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.codes.steel_selection import CharpyCorrelation, Detail, limiting_thickness
from fracrel.plots.charts import curves
from fracrel.validation.burdekin2002 import REPORT
from fracrel.validation.burdekin2002.differences import compare
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.layout import Layout

SHIFTS = (-40, -30, -20, -10, 0, 10, 20)  # Tmin - T27J
# EN 1993-1-10, Table 2.1, at 0.75 of yield, from two secondary sources that agree.
EUROCODE = {275: (30, 35, 45, 55, 65, 75, 95), 355: (20, 25, 35, 40, 50, 60, 75)}
_CELLS = [
    (grade, shift, limit)
    for grade, row in EUROCODE.items()
    for shift, limit in zip(SHIFTS, row, strict=True)
]


def thickness(
    grade: float, shift: float, charpy: CharpyCorrelation | None = None, **detail: Any
) -> float:
    toughness = partial((charpy or CharpyCorrelation()).toughness, shift)
    return limiting_thickness(Detail(yield_strength=grade, load_ratio=0.75, **detail), toughness)


def eurocode_layout() -> Layout:
    """These values are not the report's, so they can neither confirm nor refute our reading."""
    basis = "Half of the Eurocode's 5 mm step. It uses another model, so this tests plausibility."

    def cell(grade: int, shift: int, limit: int) -> Check:
        label, ours = f"EN 1993-1-10, S{grade} at {shift:+} °C", thickness(grade, shift)
        if math.isinf(ours):
            return REPORT.quoted("Text", label, "The Appendix's procedure gives no limit.", limit)
        return as_quoted(
            compare("Text", label, limit, ours, tolerance=2.5, basis=basis, inferred=True)
        )

    return Layout(
        "Limiting thickness in mm by EN 1993-1-10, with that by the Appendix in brackets",
        ["Steel", *(f"{shift} °C".replace("-", "−") for shift in SHIFTS)],
        [
            [f"S{grade}", *(cell(grade, *pair) for pair in zip(SHIFTS, row, strict=True))]
            for grade, row in EUROCODE.items()
        ],
        note="Each column is headed by Tmin − T27J. Where no value is in brackets, the Appendix "
        "sets no limit.",
        ours=".0f",
    )


def procedure_checks() -> list[Check]:
    share = float(Detail(yield_strength=355).demand(40).depth) / 40
    basis, chosen = "The branches of the equation should meet.", "The authors chose this value."
    return [
        *(
            as_quoted(compare("Text", f"Eq. 7: 0.15 t at {t} mm", depth, share * t, basis=basis))
            for t, depth in ((15, 3), (80, 12))
        ),
        REPORT.not_reproducible(
            "Text", "The tables of limiting thickness", "They are not printed."
        ),
        REPORT.not_reproducible("Text", "The constants p and q of eq. 6", "They are not printed."),
        REPORT.not_reproducible(
            "Text",
            "Pf = 0.4 with unit factors matches British bridge rules",
            "Neither those rules nor the Y and Mk used are printed.",
            compares="statement",
        ),
        REPORT.quoted("Text", "Residual stress after heat treatment, over yield", chosen, 0.3),
        REPORT.quoted("Text", "Return period of the lowest temperature, years", chosen, 100),
    ]


def sensitivity_table() -> Table:
    variants: dict[str, dict[str, Any]] = {
        "The defaults": {},
        "a/c = 0.2": {"aspect_ratio": 0.2},
        "a/c = 0.4": {"aspect_ratio": 0.4},
        "Tk as a quantile": {"charpy": CharpyCorrelation(margin_rule="quantile")},
        "Pf = 0.05": {"charpy": CharpyCorrelation(fractile=0.05)},
    }
    medians = [
        float(
            np.median([thickness(g, s, **changes) / limit for g, s, limit in _CELLS if limit <= 65])
        )
        for changes in variants.values()
    ]
    return Table(
        "How the choices that the Appendix leaves open change the limiting thickness",
        [
            Column("variant", "Choice", list(variants)),
            Column("median", "Our thickness over the Eurocode's", medians, digits=2),
        ],
        note="Each ratio is the median over the Eurocode's thicknesses from 20 to 65 mm.",
    )


def thickness_chart() -> Chart:
    shifts = np.linspace(SHIFTS[0], SHIFTS[-1], 61)
    lines = {
        f"S{grade}, the Appendix": (shifts, [thickness(grade, shift) for shift in shifts])
        for grade in EUROCODE
    }
    points = {f"S{grade}, EN 1993-1-10": (SHIFTS, row) for grade, row in EUROCODE.items()}
    return Chart(
        "Limiting thickness at 0.75 of yield. The reference crack is no deeper in plates over "
        "80 mm thick, so in warm steel the Appendix sets no limit.",
        lambda: curves(lines, "Tmin − T27J [°C]", "Limiting thickness [mm]", points=points),
    )
