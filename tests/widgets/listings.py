"""A made-up listing in the manner of an inspection firm's, and the pipe that it is of."""

import io

from openpyxl import Workbook

import fracrel

PIPE = {
    "format": 1,
    "kind": "flaw",
    "title": "Line 7",
    "geometry": {
        "type": "pipe_axial_surface",
        "depth": "1 mm",
        "length": "30 mm",
        "side": "outside",
        "thickness": "10 mm",
        "outer_diameter": "508 mm",
    },
    "stress": {"pressure": "90 bar", "residual": "0 MPa"},
    "material": {
        "yield_strength": "415 MPa",
        "tensile_strength": "520 MPa",
        "toughness": "80 MPa*m^0.5",
    },
    "assessment": {"curve": "option1"},
}
HEADINGS = (
    "Feature",
    "Chainage [m]",
    "Event",
    "Int/Ext",
    "Peak depth [%]",
    "Length [mm]",
    "WT [mm]",
)
ROWS = [
    ("GW 1", 0, "Girth weld", None, None, None, 10),
    ("F2", 3.1, "Crack", "Ext", 20, 40, 10),
    ("F10", 8.4, "Crack", "Int", 35, 55, 10),
    ("GW 2", 12, "Girth weld", None, None, None, 9),
    ("F3", 15.5, "Crack field", "Ext", 65, 180, 9),
    ("V 1", 20, "Valve", None, None, None, 9),
]
# The same three flaws, worked out by hand: the depth is its share of the wall.
FLAWS = {
    "F2": ("2 mm", "40 mm", "10 mm", "outside"),
    "F10": ("3.5 mm", "55 mm", "10 mm", "inside"),
    "F3": ("5.85 mm", "180 mm", "9 mm", "outside"),
}


def workbook():
    book = Workbook()
    for row in (HEADINGS, *ROWS):
        book.active.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def assessed_singly(name):
    paths = (f"geometry.{key}" for key in ("depth", "length", "thickness", "side"))
    return fracrel.assess(fracrel.load(PIPE, dict(zip(paths, FLAWS[name], strict=True))))
