"""The constants of the published S-N curves, as public secondary sources give them.

Lives are in cycles and ranges in MPa, unless a table says otherwise. Logarithms are to base 10.
"""

from typing import Literal, NamedTuple, TypeAlias

Family: TypeAlias = Literal["dnv_2016", "en_1993_2005", "iiw_2016", "aashto_2017"]
Environment: TypeAlias = Literal["air", "cathodic_protection", "free_corrosion"]

EDITIONS: dict[str, str] = {
    "dnv_2016": "DNV-RP-C203, editions of 2016 and 2019",
    "en_1993_2005": "EN 1993-1-9:2005",
    "iiw_2016": "IIW recommendations, 2016",
    "aashto_2017": "AASHTO LRFD, 2017",
}


class DnvRow(NamedTuple):
    """The log a of each line, the first slope, and the exponents of the thickness correction."""

    air: float
    cathodic_protection: float
    beyond_knee: float
    free_corrosion: float
    slope: float
    exponent: float
    corroding_exponent: float


DNV = {
    "B1": DnvRow(15.117, 14.917, 17.146, 12.436, 4, 0.00, 0.00),
    "B2": DnvRow(14.885, 14.685, 16.856, 12.262, 4, 0.00, 0.00),
    "C": DnvRow(12.592, 12.192, 16.320, 12.115, 3, 0.05, 0.15),
    "C1": DnvRow(12.449, 12.049, 16.081, 11.972, 3, 0.10, 0.15),
    "C2": DnvRow(12.301, 11.901, 15.835, 11.824, 3, 0.15, 0.15),
    "D": DnvRow(12.164, 11.764, 15.606, 11.687, 3, 0.20, 0.20),
    "E": DnvRow(12.010, 11.610, 15.350, 11.533, 3, 0.20, 0.20),
    "F": DnvRow(11.855, 11.455, 15.091, 11.378, 3, 0.25, 0.25),
    "F1": DnvRow(11.699, 11.299, 14.832, 11.222, 3, 0.25, 0.25),
    "F3": DnvRow(11.546, 11.146, 14.576, 11.068, 3, 0.25, 0.25),
    "G": DnvRow(11.398, 10.998, 14.330, 10.921, 3, 0.25, 0.25),
    "W1": DnvRow(11.261, 10.861, 14.101, 10.784, 3, 0.25, 0.25),
    "W2": DnvRow(11.107, 10.707, 13.845, 10.630, 3, 0.25, 0.25),
    "W3": DnvRow(10.970, 10.570, 13.617, 10.493, 3, 0.25, 0.25),
    "T": DnvRow(12.480, 12.180, 16.130, 12.030, 3, 0.25, 0.25),
}
DNV_SCATTER = 0.20
DNV_CHANGED_IN_2024 = ("B1", "B2", "C", "C1", "C2")

# The strength at two million cycles names a category of EN 1993-1-9 and a FAT class of IIW.
CLASSES = (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)

# The constant A in ksi cubed, and the threshold in ksi.
AASHTO = {
    "A": (250e8, 24.0),
    "B": (120e8, 16.0),
    "B'": (61e8, 12.0),
    "C": (44e8, 10.0),
    "C'": (44e8, 12.0),
    "D": (22e8, 7.0),
    "E": (11e8, 4.5),
    "E'": (3.9e8, 2.6),
}
KSI = 6.894757

CATEGORIES: dict[str, tuple[str, ...]] = {
    "dnv_2016": tuple(DNV),
    "en_1993_2005": tuple(map(str, CLASSES)),
    "iiw_2016": tuple(map(str, CLASSES)),
    "aashto_2017": tuple(AASHTO),
}
