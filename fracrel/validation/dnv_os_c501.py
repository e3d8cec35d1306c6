"""DNV-OS-C501, Composite Components, Section 8: its tables against a calibration."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.codes import dnv_tables as tables
from fracrel.codes.dnv_os_c501 import inferred_target
from fracrel.codes.dnv_tables import FailureType, SafetyClass
from fracrel.codes.load_resistance import (
    LOAD_QUANTILE,
    STRENGTH_DEVIATIONS,
    characteristic_load,
    computed_composite_factor,
    overload_probability,
)
from fracrel.plots.charts import curves
from fracrel.reliability import Distribution, Gumbel, Normal
from fracrel.validation.checks import Check, Source, as_quoted

STANDARD = Source("dnv_os_c501")

# One row for each target level. The other two rows of a table repeat these.
LEVELS: dict[str, tuple[SafetyClass, FailureType]] = {
    "A": ("low", "ductile"),
    "B": ("low", "brittle"),
    "C": ("normal", "brittle"),
    "D": ("high", "brittle"),
}
LOAD_COVS = (0.0, 0.05, 0.10, 0.15, 0.20)
_BAND_ENDS = tuple(zip(tables.B2_COVS[:-1], tables.B2_COVS[1:], strict=True))
_BAND_NAMES = ("below 10%", "10% to 12.5%", "12.5% to 15%")
_ROUNDING = "Half of the last printed digit."
_LEVEL_A_PINS = {0.125: 1.2302, 0.15: 1.3160}

# Appendix E, Table A4 (level A, Gumbel load), by load COV: (printed, our value where it differs).
_APPENDIX_COVS = (0.0, *tables.B2_COVS)
_APPENDIX: dict[float, tuple[tuple[float, float | None], ...]] = {
    0.05: ((1.09, 1.0777), (1.01, None), (1.03, 1.0429), (1.08, 1.0891), (1.14, 1.1564)),
    0.10: ((1.14, None), (1.05, None), (1.01, 1.0220), (1.02, 1.0365), (1.05, 1.0757)),
}


def level_factor(level: str, load_cov: float, strength_cov: float) -> float:
    """γFM for a Gumbel load, or for a known maximum where its COV is zero."""
    return computed_composite_factor(_load(load_cov), strength_cov, _target(level))


def b2_checks() -> list[Check]:
    return [
        STANDARD.compare(
            "Table B2",
            f"Level {level}, strength COV {100 * cov:g}%",
            published=printed,
            computed=level_factor(level, 0, cov),
            tolerance=0.005,
            basis=_ROUNDING,
            inferred=True,
            pinned=_LEVEL_A_PINS.get(cov) if level == "A" else None,
        )
        for level in LEVELS
        for cov, printed in zip(tables.B2_COVS, _printed("B2", level), strict=True)
    ]


def b1_checks() -> list[Check]:
    return [
        STANDARD.compare(
            "Table B1",
            f"Level {level}, strength COV {band}",
            published=printed,
            computed=max(level_factor(level, *covs) for covs in product(LOAD_COVS, ends)),
            tolerance=0.05,
            basis=_ROUNDING,
            inferred=True,
            pinned=_LEVEL_A_PINS.get(ends[1]) if level == "A" else None,
        )
        for level in LEVELS
        for band, ends, printed in zip(_BAND_NAMES, _BAND_ENDS, _printed("B1", level), strict=True)
    ]


def appendix_checks() -> list[Check]:
    return [
        STANDARD.compare(
            "Text",
            f"Appendix E, level A: load COV {load_cov:.0%}, strength COV {100 * cov:g}%",
            published=printed,
            computed=level_factor("A", load_cov, cov),
            tolerance=0.005,
            basis=_ROUNDING,
            inferred=True,
            pinned=pinned,
        )
        for load_cov, row in _APPENDIX.items()
        for cov, (printed, pinned) in zip(_APPENDIX_COVS, row, strict=True)
    ]


def achieved_ratio(level: str, factor: float, load_cov: float, strength_cov: float) -> float:
    """The annual pf of a design with no reserve under `factor`, over its target."""
    load = _load(load_cov)
    mean = factor * characteristic_load(load) / (1 - STRENGTH_DEVIATIONS * strength_cov)
    strength = Normal(mean=mean, cov=strength_cov) if strength_cov else mean
    return overload_probability(load, strength) / _target(level)


def achieved_table() -> Table:
    printed = {level: _printed("B1", level) for level in LEVELS}
    columns = [Column("level", "Level", list(LEVELS))]
    headings = ("0", "5% to 10%", *_BAND_NAMES[1:])
    for heading, band, ends in zip(headings, (0, 0, 1, 2), ((0.0,), *_BAND_ENDS), strict=True):
        worst = [
            max(achieved_ratio(level, row[band], *covs) for covs in product(LOAD_COVS, ends))
            for level, row in printed.items()
        ]
        columns.append(Column(heading, f"Strength COV {heading}", worst, digits=3))
    return Table("Table B1: the largest annual pf over its target", columns)


def factor_chart(level: str) -> Chart:
    covs = np.linspace(0, 0.15, 31)
    lines = {
        f"Load COV {load_cov:.0%}": (covs, [level_factor(level, load_cov, cov) for cov in covs])
        for load_cov in (0.0, 0.1, 0.2)
    }
    steps = (np.ravel(tables.BANDS), np.repeat(_printed("B1", level), 2))
    points = {"Table B2": (tables.B2_COVS, _printed("B2", level))}
    return Chart(
        f"Level {level}. The load governs at low scatter in strength, the known maximum at high.",
        lambda: curves(
            {"Table B1": steps, **lines}, "COV of the strength", "Combined factor", points=points
        ),
    )


def offshore_table() -> Table:
    rows: dict[str, Sequence[float]] = {}
    for name, table in (
        ("B4, riser, brittle", tables.B4),
        ("B5, riser, ductile or plastic", tables.B5),
        ("B6, riser, serviceability", tables.B6),
        ("B8, TLP, brittle", tables.B8),
        ("B9, TLP, ductile or plastic", tables.B9),
    ):
        rows |= {f"{name}: {safety_class}": row for safety_class, row in table.items()}
    columns = [
        Column(band, f"COV {band}", [row[index] for row in rows.values()])
        for index, band in enumerate(_BAND_NAMES)
    ]
    return Table(
        "Partial resistance factors", [Column("row", "Table and class", [*rows]), *columns]
    )


def tlp_over_riser() -> tuple[float, float]:
    """The range of Tables B8 and B9 over Tables B4 and B5."""
    tlp, riser = (
        np.array([*brittle.values(), *ductile.values()])
        for brittle, ductile in ((tables.B8, tables.B9), (tables.B4, tables.B5))
    )
    return float((tlp / riser).min()), float((tlp / riser).max())


def model_factor_table() -> Table:
    return Table(
        "Table C1: resistance model factors",
        [
            Column("criterion", "Criterion", [name.replace("_", " ") for name in tables.C1]),
            Column("factor", "γRd", [row.printed for row in tables.C1.values()]),
            Column("clause", "Section 6", [row.clause for row in tables.C1.values()]),
        ],
    )


def symbol_table() -> Table:
    headings = ("Symbol", "Name", "Subsection")
    columns = zip(headings, zip(*tables.A1, strict=True), strict=True)
    return Table("Table A1: the factors", [Column(name, name, cells) for name, cells in columns])


def consistency_checks() -> list[Check]:
    basis = "Appendix E gives these rows one target level. This tests consistency, not the values."
    pairs: Mapping[str, tuple[tables.ByClass, tables.ByClass]] = {
        "B1": (tables.B1_BRITTLE, tables.B1_DUCTILE),
        "B2": (tables.B2_BRITTLE, tables.B2_DUCTILE),
        "B4 and B5": (tables.B4, tables.B5),
        "B8 and B9": (tables.B8, tables.B9),
    }
    return [
        *(
            as_quoted(
                STANDARD.claim(
                    "Text",
                    f"{name}: a brittle row equals the ductile row one class up",
                    holds=(brittle["low"], brittle["normal"])
                    == (ductile["normal"], ductile["high"]),
                    basis=basis,
                )
            )
            for name, (brittle, ductile) in pairs.items()
        ),
        as_quoted(
            STANDARD.claim(
                "Text",
                "B6 repeats the low and normal rows of B5",
                holds=list(tables.B6.values()) == [tables.B5["low"], tables.B5["normal"]],
                basis=basis,
            )
        ),
    ]


def other_checks() -> list[Check]:
    chosen = "Chosen values, stored as printed."
    no_model = "Stored as printed. The load models behind it are not in Section 8."
    quoted = {
        "Table A1": ("The factors and their symbols", "Definitions."),
        "Table B3": ("Riser load factors, and their inverses", chosen),
        "Table B4": ("Riser, brittle", no_model),
        "Table B5": ("Riser, ductile or plastic", no_model),
        "Table B6": ("Riser, serviceability", no_model),
        "Table B7": ("TLP load factors, with 1.3 and 1.0 for 1.2", chosen),
        "Table B8": ("TLP, brittle", no_model),
        "Table B9": ("TLP, ductile or plastic", no_model),
        "Table C1": ("Resistance model factors", chosen),
        "Table E1": ("Fatigue factors of 15, 30 and 50", chosen),
    }
    return [
        *(STANDARD.quoted(item, *said) for item, said in quoted.items()),
        as_quoted(
            STANDARD.compare(
                "Text",
                "B302: the return period of the 99% quantile, years",
                published=100,
                computed=1 / (1 - LOAD_QUANTILE),
                tolerance=0.5,
                basis=_ROUNDING,
            )
        ),
        STANDARD.quoted("Text", "B303: the largest load COV for B1", "A limit of use.", 0.2),
        STANDARD.quoted("Text", "B304: the quantile of strength", "A definition.", 0.025),
        STANDARD.quoted("Text", "B402: the load COV for B2", "An assumption.", 0.0),
        STANDARD.quoted("Text", "D102: the system factor with no system effect", chosen, 1.0),
        STANDARD.quoted("Text", "D102: the system factor as a first estimate", chosen, 1.1),
    ]


def _load(cov: float) -> Distribution | float:
    return Gumbel(mean=1.0, cov=cov) if cov else 1.0


def _target(level: str) -> float:
    return inferred_target(*LEVELS[level])


def _printed(table: str, level: str) -> tuple[float, ...]:
    safety_class, failure_type = LEVELS[level]
    rows: tables.ByClass = getattr(tables, f"{table}_{failure_type.upper()}")
    return rows[safety_class]
