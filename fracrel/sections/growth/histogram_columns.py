"""What each column of a file of counted cycles holds, by its heading, and the edges of classes."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from fracrel.inputs.table.cells import is_quantity


class Role(Enum):
    RANGE = auto()
    AMPLITUDE = auto()
    LOWER_EDGE = auto()
    UPPER_EDGE = auto()
    FROM = auto()
    TO = auto()
    LEAST = auto()
    GREATEST = auto()
    MEAN = auto()
    RATIO = auto()
    COUNT = auto()
    CUMULATIVE = auto()


def _words(choices: str) -> str:
    return rf"(?<![^\W\d_])({choices})(?![^\W\d_])"


_RANGE = "range|delta|[δ∆]|schwingbreite|[ée]tendue|" + _words("ds|d?sr|dsigma")
_HALF_RANGE = rf"(half|semi|halbe|demi)[ _-]?(stress[ _-]?)?({_RANGE})|({_RANGE})\w* ?/ ?2$"
_AMPLITUDE = "ampl|" + _words("amp|[sσ]_?a")
_MULTIPLIER = re.compile(
    r"10\^|10[³⁶]|1e\d|'000|(?<![a-z])[x×*] ?10|"
    + _words("millions?|mio|thousands?|[km]cycles|(kilo|mega)cycles")
)
_CLASS = f"{_RANGE}|{_AMPLITUDE}|" + _words("bins?|class|edge|limit|bound")
_LOW = _words("from|lower|low|lo|von")
_HIGH = _words("to|upper|high|hi|bis")
_LEAST = _words("[sσ]?min|minimum|valleys?|troughs?|least")
_GREATEST = _words("[sσ]?max|maximum|peaks?|greatest")
_MEAN = "mean|mittel|moyenne|" + _words("[sσ]_?m|average|avg")
_NUMBER_OF = "count|occurr|anzahl|lastspiel|lastwechsel|reversals|cycles|"
# The first rule whose patterns are all found decides.
_RULES: tuple[tuple[Role | None, tuple[str, ...]], ...] = (
    (None, ("allowable|endurance|failure|damage|time|index",)),
    (Role.CUMULATIVE, ("cumul|exceed|" + _words("cum"),)),
    (Role.COUNT, (r"^(n\w?|no\.?|num|number|freq\w*|quantity)$|^(half.?)?(" + _NUMBER_OF + "n_)",)),
    (Role.RATIO, (_words("ratio") + "|^r$",)),
    (Role.RANGE, (_RANGE, "peak.to.(peak|valley)")),
    (Role.RANGE, ("^peak.to.(peak|valley)",)),
    (Role.MEAN, (_MEAN, f"^(?!.*({_RANGE}|{_AMPLITUDE}))")),
    (Role.LOWER_EDGE, (_CLASS, f"{_LOW}|{_LEAST}|start")),
    (Role.UPPER_EDGE, (_CLASS, f"{_HIGH}|{_GREATEST}|{_words('end')}")),
    (Role.AMPLITUDE, (_AMPLITUDE,)),
    (Role.RANGE, (_RANGE,)),
    (Role.COUNT, (_NUMBER_OF + r"^n(o\.?|umber)[ _]of",)),
    (Role.FROM, (_LOW,)),
    (Role.TO, (_HIGH,)),
    (Role.LEAST, (_LEAST,)),
    (Role.GREATEST, (_GREATEST,)),
)
_EDGE = r"[-+−]?\d[\d.,]*?(?:[eE][-+]?\d+)?"
_BETWEEN = re.compile(
    rf"[\[(\]]?\s*({_EDGE})\s*(?:[a-zA-Z]{{2,3}}\s*)??"
    rf"(?:[-–—…~;]|\.{{2,3}}|to|bis|,\s|,(?=.*[\])\[]$)|[<≤]=?\s*[^\d\s<≤]+\s*[<≤]=?)\s*<?"
    rf"({_EDGE})\s*[\])\[]?\s*([^\W\d].*)?"
)
_BELOW = re.compile(r"(?:[<≤]=?|up to|below|under)\s*(\d.*)", re.IGNORECASE)
_ABOVE = re.compile(r"(?:[>≥]=?|over|above)\s*\d.*|\d.*\+|more", re.IGNORECASE)
_LONGEST_LABEL = 60


def role_of(name: str) -> Role | None:
    name = name.lower().strip()
    return next((role for role, rule in _RULES if all(re.search(p, name) for p in rule)), None)


def is_amplitude(name: str) -> bool:
    name = name.lower()
    if re.search(_HALF_RANGE, name):
        return True
    return bool(re.search(_AMPLITUDE, name)) and not re.search(f"{_RANGE}|double", name)


def has_multiplier(heading: str) -> bool:
    """Whether counts are headed as thousands or millions. "Per million trucks" is no such thing."""
    return bool(_MULTIPLIER.search(re.split(_words("per|in(?= 1)"), heading.lower())[0]))


def is_open_class(cell: str) -> bool:
    """Whether a cell is a class with no upper edge, such as >60."""
    return bool(_ABOVE.fullmatch(cell))


def class_edges(cell: str) -> tuple[str, str] | None:
    """The edges in a label such as 10-20, (10, 20] or <10, each as a cell of its own."""
    if len(cell) > _LONGEST_LABEL or (is_quantity(cell) and ".." not in cell):
        return None
    if match := _BETWEEN.fullmatch(cell):
        return f"{match[1]} {match[3] or ''}".strip(), f"{match[2]} {match[3] or ''}".strip()
    if match := _BELOW.fullmatch(cell):
        return re.sub(r"^[\d.,]+", "0", match[1]), match[1]
    return None


def is_class(cell: str) -> bool:
    return is_quantity(cell) or is_open_class(cell) or class_edges(cell) is not None


def edge_cells(cells: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """The lower and the upper edges of a column of classes. None if it has no such label."""
    edges = [class_edges(cell) for cell in cells]
    if not any(edges):
        return None
    pairs = [own or (cell, cell) for own, cell in zip(edges, cells, strict=True)]
    return [pair[0] for pair in pairs], [pair[1] for pair in pairs]
