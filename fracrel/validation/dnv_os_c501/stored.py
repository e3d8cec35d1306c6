"""The tables that cannot be derived: how they are shown, and whether they are consistent."""

from collections.abc import Mapping

import numpy as np

from fracrel.cases.exhibits import Column, Table
from fracrel.codes import dnv_tables as tables
from fracrel.codes.load_resistance import (
    LOAD_QUANTILE,
)
from fracrel.validation.checks import ROUNDING, Check, as_quoted
from fracrel.validation.dnv_os_c501 import BAND_NAMES, STANDARD


def offshore_tables() -> list[Table]:
    def table(title: str, rows: tables.ByClass) -> Table:
        columns = [
            Column(band, f"Strength COV {band}", [row[index] for row in rows.values()])
            for index, band in enumerate(BAND_NAMES)
        ]
        return Table(title, [Column("class", "Safety class", [*rows]), *columns])

    return [
        table("Table B4: resistance factors for risers, brittle failure", tables.B4),
        table("Table B5: resistance factors for risers, ductile or plastic failure", tables.B5),
        table("Table B6: resistance factors for risers, serviceability", tables.B6),
        table("Table B8: resistance factors for TLPs, brittle failure", tables.B8),
        table("Table B9: resistance factors for TLPs, ductile or plastic failure", tables.B9),
    ]


def fatigue_table() -> Table:
    columns = [Column(name, name.capitalize(), [value]) for name, value in tables.E1.items()]
    return Table("Table E1: the factor for fatigue, by safety class", columns)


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
        "Table B3": ("Riser load factors", chosen),
        "Table B4": ("Riser resistance factors, brittle", no_model),
        "Table B5": ("Riser resistance factors, ductile or plastic", no_model),
        "Table B6": ("Riser resistance factors, serviceability", no_model),
        "Table B7": ("TLP load factors", chosen),
        "Table B8": ("TLP resistance factors, brittle", no_model),
        "Table B9": ("TLP resistance factors, ductile or plastic", no_model),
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
                basis=ROUNDING,
            )
        ),
        STANDARD.quoted("Text", "B303: the largest load COV for B1", "A limit of use.", 0.2),
        STANDARD.quoted("Text", "B304: the quantile of strength", "A definition.", 0.025),
        STANDARD.quoted("Text", "B402: the load COV for B2", "An assumption.", 0.0),
        STANDARD.quoted("Text", "D102: the system factor with no system effect", chosen, 1.0),
        STANDARD.quoted("Text", "D102: the system factor as a first estimate", chosen, 1.1),
    ]
