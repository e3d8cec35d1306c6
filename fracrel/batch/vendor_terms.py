"""How inspection firms write what a case file says in its own way."""

import re
from functools import lru_cache

from fracrel._base.errors import plain_name
from fracrel.inputs.table.header import Heading

WALL = "geometry.thickness"

# Headings that can mean nothing else, with the last part of the input's path.
HEADINGS = {
    **dict.fromkeys(("wt", "wall_thickness"), "thickness"),
    **dict.fromkeys(("id/od", "od/id", "int/ext", "internal/external"), "side"),
}
# Words that hint at an input, in a heading that must be matched by the user.
HINTS = {"wt": "thickness", "wall": "thickness", "thk": "thickness", "od": "outer_diameter"}
HINTS |= {"diameter": "outer_diameter", "maop": "pressure", "mop": "pressure"}

_FACES = {
    **dict.fromkeys(("id", "i", "int", "internal", "inner", "interior"), "inside"),
    **dict.fromkeys(("od", "o", "e", "ext", "external", "outer", "exterior"), "outside"),
}
_SHARE = r"(?:%|pct|per ?cent)(?: ?(?:of )?(?:the )?(?:n?wt|t|wall|wall thickness|thickness))?"
_ACROSS_THE_WALL = ("depth", "height", "ligament")


def face(cell: str) -> str:
    """The face of a wall that a word such as ID or "Ext." stands for, or ""."""
    return _FACES.get(plain_name(cell.replace(".", "")), "")


@lru_cache(maxsize=256)  # asked for each cell
def is_share(unit: str) -> bool:
    """Whether a unit is per cent of the wall, as "%" or "% WT" is."""
    return bool(unit) and re.fullmatch(_SHARE, unit.replace(".", "").lower()) is not None


def may_be_share(path: str) -> bool:
    return path.removesuffix(".mean").endswith(_ACROSS_THE_WALL)


def with_share(heading: Heading) -> Heading:
    """A heading whose unit is per cent though it has no brackets, as in "Depth %" or depth_pct."""
    found = re.fullmatch(rf"(.+?)[ ,]*{_SHARE}", heading.name.replace("_", " "), re.IGNORECASE)
    return Heading(heading.text, found[1], "%") if found and not heading.unit else heading
