"""Tables 1, 4 and 5 of Burdekin and Hamour (2002), as printed. None stands for NP."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

FactorTableName: TypeAlias = Literal["sintap", "sintap_wide_plate", "pd6493"]
Quantity: TypeAlias = Literal["stress", "size", "toughness", "ctod", "yield_strength"]
Rows: TypeAlias = Mapping[float, tuple[float | None, ...]]

# The one row of a quantity whose factors do not depend on its scatter.
ANY_SCATTER = float("inf")


@dataclass(frozen=True)
class FactorTable:
    """For each quantity, a row for each COV, with a factor for each target.

    Attributes
    ----------
    size_by_sd : The rows for flaw size go by standard deviation in mm, not by COV.
    """

    title: str
    targets: tuple[float, ...]
    rows: Mapping[Quantity, Rows]
    size_by_sd: bool = False


TARGETS = (0.23, 1e-3, 7e-5, 1e-5, 1e-7)
BETAS = (0.739, 3.09, 3.8, 4.27, 5.2)

_SIZE: Rows = {
    0.1: (1.0, 1.4, 1.5, 1.7, 2.1),
    0.2: (1.05, 1.45, 1.55, 1.8, 2.2),
    0.3: (1.08, 1.5, 1.65, 1.9, 2.3),
    0.5: (1.15, 1.7, 1.85, 2.1, 2.5),
}
_YIELD: Rows = {0.1: (1.0, 1.05, 1.1, 1.2, 1.5)}

TABLES: Mapping[FactorTableName, FactorTable] = {
    "sintap": FactorTable(
        "SINTAP Table 4",
        TARGETS,
        {
            "stress": {
                0.1: (1.05, 1.2, 1.25, 1.3, 1.4),
                0.2: (1.1, 1.25, 1.35, 1.4, 1.55),
                0.3: (1.12, 1.4, 1.5, 1.6, 1.8),
            },
            "size": _SIZE,
            "toughness": {
                0.1: (1.0, 1.3, 1.5, 1.7, 2.0),
                0.2: (1.0, 1.8, 2.6, 3.2, 5.5),
                0.3: (1.0, 2.85, None, None, None),
            },
            "ctod": {
                0.2: (1.0, 1.69, 2.25, 2.89, 4.0),
                0.4: (1.0, 3.2, 6.75, 10.0, 30.0),
                0.6: (1.0, 8.0, None, None, None),
            },
            "yield_strength": _YIELD,
        },
    ),
    "sintap_wide_plate": FactorTable(
        "SINTAP Table 5",
        TARGETS,
        {
            "stress": {
                0.1: (1.05, 1.14, 1.20, 1.25, 1.36),
                0.2: (1.1, 1.20, 1.28, 1.35, 1.48),
                0.3: (1.12, 1.30, 1.41, 1.50, 1.72),
            },
            "size": _SIZE,
            "toughness": {
                0.1: (1.0, 1.2, 1.4, 1.5, 1.9),
                0.2: (1.0, 1.5, 2.2, 2.6, 4.1),
                0.3: (1.0, 2.2, None, None, None),
            },
            "ctod": {
                0.2: (1.0, 1.44, 1.96, 2.25, 3.61),
                0.4: (1.0, 2.25, 4.84, 6.76, 16.8),
                0.6: (1.0, 4.84, None, None, None),
            },
            "yield_strength": _YIELD,
        },
    ),
    "pd6493": FactorTable(
        "PD 6493:1991",
        (0.23, 1e-3, 1e-5),
        {
            "stress": {0.05: (1.1, 1.4, 2.0), 0.3: (1.2, 1.6, 2.4)},
            "size": {2.0: (1.0, 1.2, 1.7), 10.0: (1.1, 1.4, 1.8)},
            "toughness": {ANY_SCATTER: (1.0, 1.2, 1.3)},
            "ctod": {ANY_SCATTER: (1.0, 1.4, 2.6)},
        },
        size_by_sd=True,
    ),
}
