"""Tables B1 and B2, and two rows of Appendix E, against a calibration to their targets."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from typing import get_args

import numpy as np

from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.codes import dnv_tables as tables
from fracrel.codes.dnv_os_c501 import inferred_target
from fracrel.codes.dnv_tables import FailureType, SafetyClass
from fracrel.codes.load_resistance import (
    STRENGTH_DEVIATIONS,
    characteristic_load,
    computed_composite_factor,
    overload_probability,
)
from fracrel.plots.charts import curves
from fracrel.reliability import Distribution, Gumbel, Normal
from fracrel.validation.checks import ROUNDING, Check
from fracrel.validation.dnv_os_c501 import BAND_NAMES, STANDARD
from fracrel.validation.layout import Cell, Layout

# One row for each target level. The other two rows of a table repeat these.
LEVELS: dict[str, tuple[SafetyClass, FailureType]] = {
    "A": ("low", "ductile"),
    "B": ("low", "brittle"),
    "C": ("normal", "brittle"),
    "D": ("high", "brittle"),
}
LOAD_COVS = (0.0, 0.05, 0.10, 0.15, 0.20)
_BAND_ENDS = tuple(zip(tables.B2_COVS[:-1], tables.B2_COVS[1:], strict=True))
_FAILURE_TYPES: dict[FailureType, str] = {"ductile": "Ductile or plastic", "brittle": "Brittle"}
_LEVEL_A_PINS = {0.125: 1.2302, 0.15: 1.3160}

# DNV-OS-C501, Appendix E, Table A4 (level A, Gumbel load), as in DNV's online edition. By load
# COV: the printed factor, and our own value where it is known to differ.
_APPENDIX_COVS = (0.0, *tables.B2_COVS)
_APPENDIX: dict[float, tuple[tuple[float, float | None], ...]] = {
    0.05: ((1.09, 1.0777), (1.01, None), (1.03, 1.0429), (1.08, 1.0891), (1.14, 1.1564)),
    0.10: ((1.14, None), (1.05, None), (1.01, 1.0220), (1.02, 1.0365), (1.05, 1.0757)),
}


@cache
def level_factor(level: str, load_cov: float, strength_cov: float) -> float:
    """γFM for a Gumbel load, or for a known maximum where its COV is zero."""
    return computed_composite_factor(_load(load_cov), strength_cov, _target(level))


def table_b2() -> Layout:
    def row(level: str, printed: Sequence[float]) -> list[Check]:
        return [
            _factor(
                "Table B2",
                f"Level {level}, strength COV {100 * cov:g}%",
                value,
                level_factor(level, 0, cov),
                _LEVEL_A_PINS.get(cov) if level == "A" else None,
            )
            for cov, value in zip(tables.B2_COVS, printed, strict=True)
        ]

    covs = [f"{100 * cov:g}%" for cov in tables.B2_COVS]
    return _simplified_set("B2", "a known maximum load effect", covs, row, ".2f")


def table_b1() -> Layout:
    def row(level: str, printed: Sequence[float]) -> list[Check]:
        return [
            _factor(
                "Table B1",
                f"Level {level}, strength COV {band}",
                value,
                max(level_factor(level, *covs) for covs in product(LOAD_COVS, ends)),
                _LEVEL_A_PINS.get(ends[1]) if level == "A" else None,
                tolerance=0.05,
            )
            for band, ends, value in zip(BAND_NAMES, _BAND_ENDS, printed, strict=True)
        ]

    return _simplified_set("B1", "general load effects", BAND_NAMES, row, ".1f")


def appendix_table() -> Layout:
    rows: list[list[Cell]] = []
    for load, row in _APPENDIX.items():
        checks = [
            _factor(
                "Text",
                f"Appendix E, Table A4: load COV {load:.0%}, strength COV {100 * cov:g}%",
                printed,
                level_factor("A", load, cov),
                pinned,
            )
            for cov, (printed, pinned) in zip(_APPENDIX_COVS, row, strict=True)
        ]
        rows.append([f"{load:.0%}", *checks])
    headings = ["COV of the load", *(f"Strength COV {100 * cov:g}%" for cov in _APPENDIX_COVS)]
    title = "Appendix E, Table A4: level A, with a Gumbel load"
    return Layout(title, headings, rows, printed=".2f", ours=".3f")


def achieved_ratio(level: str, factor: float, load_cov: float, strength_cov: float) -> float:
    """The annual pf of a design with no reserve under `factor`, over its target."""
    load = _load(load_cov)
    mean = factor * characteristic_load(load) / (1 - STRENGTH_DEVIATIONS * strength_cov)
    strength = Normal(mean=mean, cov=strength_cov) if strength_cov else mean
    return overload_probability(load, strength) / _target(level)


def achieved_table() -> Table:
    printed = {level: _printed("B1", *LEVELS[level]) for level in LEVELS}
    columns = [Column("level", "Level", list(LEVELS))]
    headings = ("0", "5% to 10%", *BAND_NAMES[1:])
    for heading, band, ends in zip(headings, (0, 0, 1, 2), ((0.0,), *_BAND_ENDS), strict=True):
        worst = [
            max(achieved_ratio(level, row[band], *covs) for covs in product(LOAD_COVS, ends))
            for level, row in printed.items()
        ]
        columns.append(Column(heading, f"Strength COV {heading}", worst, digits=3))
    return Table("The largest annual pf under Table B1, as a multiple of the target", columns)


def factor_chart(level: str) -> Chart:
    covs = np.linspace(0, 0.15, 31)
    lines = {
        f"Load COV {load_cov:.0%}": (covs, [level_factor(level, load_cov, cov) for cov in covs])
        for load_cov in (0.0, 0.1, 0.2)
    }
    steps = (np.ravel(tables.BANDS), np.repeat(_printed("B1", *LEVELS[level]), 2))
    points = {"Table B2": (tables.B2_COVS, _printed("B2", *LEVELS[level]))}
    return Chart(
        f"The factor needed for level {level}. A random load needs the most where the strength "
        "scatters little, and a known maximum (a load COV of 0%) where it scatters widely.",
        lambda: curves(
            {"Table B1": steps, **lines}, "COV of the strength", "Combined factor", points=points
        ),
    )


def _load(cov: float) -> Distribution | float:
    return Gumbel(mean=1.0, cov=cov) if cov else 1.0


def _target(level: str) -> float:
    return inferred_target(*LEVELS[level])


def _printed(table: str, safety_class: SafetyClass, failure_type: FailureType) -> tuple[float, ...]:
    rows: tables.ByClass = getattr(tables, f"{table}_{failure_type.upper()}")
    return rows[safety_class]


def _factor(
    item: str, label: str, printed: float, ours: float, pin: float | None, tolerance: float = 0.005
) -> Check:
    return STANDARD.compare(
        item,
        label,
        published=printed,
        computed=ours,
        tolerance=tolerance,
        basis=ROUNDING,
        inferred=True,
        pinned=pin,
    )


def _simplified_set(
    table: str,
    subject: str,
    covs: Sequence[str],
    checks: Callable[[str, Sequence[float]], list[Check]],
    printed: str,
) -> Layout:
    """The standard's six rows. Two of them repeat a level, and so repeat its checks."""
    levels = {_target(level): level for level in LEVELS}
    rows: list[list[Cell]] = []
    for safety_class, failure_type in product(get_args(SafetyClass), _FAILURE_TYPES):
        level = levels[inferred_target(safety_class, failure_type)]
        row = checks(level, _printed(table, safety_class, failure_type))
        rows.append([safety_class.capitalize(), _FAILURE_TYPES[failure_type], level, *row])
    headings = ["Safety class", "Failure type", "Level", *(f"Strength COV {cov}" for cov in covs)]
    return Layout(f"Table {table}: γFM for {subject}", headings, rows, printed=printed, ours=".3f")
