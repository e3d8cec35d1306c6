"""The tables of DNV-OS-C501, Composite Components, Section 8, as printed."""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias

SafetyClass: TypeAlias = Literal["low", "normal", "high"]
FailureType: TypeAlias = Literal["brittle", "plastic", "ductile"]
Criterion: TypeAlias = Literal[
    "fibre_failure",
    "matrix_cracking",
    "delamination",
    "yielding",
    "orthotropic_ultimate",
    "buckling",
    "displacement",
    "stress_rupture",
    "fatigue",
]
ByClass: TypeAlias = Mapping[SafetyClass, tuple[float, ...]]

# Table A1: symbol, name and subsection.
A1 = (
    ("γF", "Partial load effect factor", "B"),
    ("γM", "Partial resistance factor", "B"),
    ("γFM", "Combined factor, γF γM", "B"),
    ("γSd", "Load model factor", "C"),
    ("γRd", "Resistance model factor", "C"),
    ("γS", "System factor", "D"),
    ("γfat", "Fatigue factor", "E"),
)

# The columns, by the COV of the strength: bands in every table but B2, which has points.
BANDS = ((0.0, 0.10), (0.10, 0.125), (0.125, 0.15))
B2_COVS = (0.05, 0.10, 0.125, 0.15)
LARGEST_LOAD_COV = 0.20  # B303

B1_DUCTILE: ByClass = {"low": (1.2, 1.3, 1.4), "normal": (1.3, 1.4, 1.6), "high": (1.5, 1.6, 2.0)}
B1_BRITTLE: ByClass = {"low": (1.3, 1.4, 1.6), "normal": (1.5, 1.6, 2.0), "high": (1.7, 1.9, 2.5)}
B2_DUCTILE: ByClass = {
    "low": (1.07, 1.16, 1.26, 1.36),
    "normal": (1.11, 1.28, 1.41, 1.60),
    "high": (1.15, 1.40, 1.62, 1.96),
}
B2_BRITTLE: ByClass = {
    "low": (1.11, 1.28, 1.41, 1.60),
    "normal": (1.15, 1.40, 1.62, 1.96),
    "high": (1.18, 1.53, 1.86, 2.46),
}
# Functional and environmental.
B3 = {"uls": (1.1, 1.3), "fls": (1.0, 1.0)}
B4: ByClass = {"low": (1.22, 1.33, 1.49), "normal": (1.34, 1.53, 1.83), "high": (1.47, 1.75, 2.29)}
B5: ByClass = {"low": (1.11, 1.16, 1.23), "normal": (1.22, 1.33, 1.49), "high": (1.34, 1.53, 1.83)}
B6: ByClass = {"normal": (1.11, 1.16, 1.23), "high": (1.22, 1.33, 1.49)}
# Permanent and functional, environmental, and deformation.
B7 = {"a": (1.2, 0.7, 1.0), "b": (1.0, 1.3, 1.0)}
B7_ILL_DEFINED = 1.3
B8: ByClass = {"low": (1.35, 1.46, 1.63), "normal": (1.48, 1.68, 2.01), "high": (1.62, 1.93, 2.51)}
B9: ByClass = {"low": (1.22, 1.27, 1.35), "normal": (1.35, 1.46, 1.63), "high": (1.48, 1.68, 2.01)}


class ModelFactorRange(NamedTuple):
    """A row of Table C1, with the clause of Section 6 that settles the value."""

    lower: float
    upper: float
    printed: str
    clause: str


C1: Mapping[Criterion, ModelFactorRange] = {
    "fibre_failure": ModelFactorRange(1.0, math.inf, "1.0 or γA", "C202"),
    "matrix_cracking": ModelFactorRange(1.0, 1.15, "1.0 to 1.15", "D100-400"),
    "delamination": ModelFactorRange(1.0, 2.0, "1.0 to 2.0", "E"),
    "yielding": ModelFactorRange(1.0, 1.0, "1.0", "F"),
    "orthotropic_ultimate": ModelFactorRange(1.25, 1.25, "1.25", "G"),
    "buckling": ModelFactorRange(1.0, math.inf, "the range of the other criteria", "H"),
    "displacement": ModelFactorRange(1.0, 1.0, "1.0", "I"),
    "stress_rupture": ModelFactorRange(0.1, 1.0, "0.1 to 1.0", "J400"),
    "fatigue": ModelFactorRange(0.1, 1.0, "0.1 to 1.0", "K300"),
}
D102 = {"single": 1.0, "chain": 1.10}
E1: Mapping[SafetyClass, float] = {"low": 15.0, "normal": 30.0, "high": 50.0}
