"""Numbers as people type them into cells, with either decimal mark."""

import re
from collections.abc import Iterable

from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.units import is_unit

_NUMBER = re.compile(
    r"([+-]?)\s*"
    r"(\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?(?!\d)|\d[\d.,]*|[.,]\d+)"
    r"([eE][+-]?\d+)?\s*(.*)",
    re.ASCII | re.DOTALL,
)
_LOOKALIKES = str.maketrans("−–\xa0\u202f\u2009", "--   ")
_LOOKALIKES |= str.maketrans("０１２３４５６７８９．，＋－", "0123456789.,+-")
_PLAIN = re.compile(r"-?[0-9]{1,20}(\.[0-9]{1,20})?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    ".": re.compile(r"(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?"),
    ",": re.compile(r"(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?"),
}
_LONGEST_NUMBER = 100


class Exact(str):
    """The text of a cell that a spreadsheet holds as a number, so that its point is a point."""

    __slots__ = ()


class Percent(Exact):
    """A number that a spreadsheet shows as a percentage. The text of 18% is 0.18."""

    __slots__ = ()


class Uncalculated(str):
    """A formula that was saved without its value."""

    __slots__ = ()
    REASON = (
        "is a formula that was never calculated. Open the workbook in a spreadsheet program, "
        "let it calculate, and save it."
    )


def _parts(cell: str) -> tuple[str, str, str, str] | None:
    """Sign, digits with their marks, exponent, and whatever follows."""
    if len(cell) > _LONGEST_NUMBER:
        return None
    match = _NUMBER.fullmatch(cell if cell.isascii() else cell.translate(_LOOKALIKES))
    return match and (match[1], match[2], match[3] or "", match[4])


def is_quantity(cell: str) -> bool:
    """Whether a cell is a number, alone or with a known unit."""
    parts = _parts(cell)
    if parts is None:
        return isinstance(cell, Uncalculated)
    return not parts[3] or is_unit(parts[3])


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells use beyond doubt."""
    shown: set[str] = set()
    for cell in cells:
        if ("," in cell or "." in cell) and not isinstance(cell, Exact) and is_quantity(cell):
            _, digits, exponent, _ = _parts(cell) or ("",) * 4
            if exponent or not _EITHER_WAY.fullmatch(digits):
                fitting = _marks_fitting(digits)
                shown.update(fitting if len(fitting) == 1 else ())
    return shown


def shows_thousands(cells: Iterable[str], mark: str) -> bool:
    """Whether some cell has thousands marks beyond doubt, as 2,400,000 and 1,250.5 have."""
    other = "," if mark == "." else "."
    return marks_shown(cell for cell in cells if other in cell) == {mark}


def _marks_fitting(digits: str) -> list[str]:
    bare = re.sub("[ '’]", "", digits)
    return [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(bare)]


def split_quantity(
    cell: str, mark: str | None, options: TableOptions, *, thousands: bool = False
) -> tuple[str, str] | None:
    """The number in a cell as Python writes it, and its unit. None if it holds no number.

    `mark` is the decimal mark that the rest of the table shows. That is enough to read "1,250" as
    1.25, but only the user's own option or other `thousands` marks in the column make it 1250.
    A ValueError reads on from the cell.
    """
    if isinstance(cell, Uncalculated):
        raise ValueError(Uncalculated.REASON)
    if isinstance(cell, Exact):
        return str(cell), ""
    if mark == "." and _PLAIN.fullmatch(cell):
        return cell, ""
    parts = _parts(cell)
    if parts is None:
        return None
    sign, digits, exponent, unit = parts
    if digits.isdigit():
        return sign + digits + exponent, unit
    fitting = _marks_fitting(digits)
    if not fitting:
        return None
    if options.decimal:
        if options.decimal not in fitting:
            stated = options.written("decimal", options.decimal)
            raise ValueError(f"does not fit {stated}. Correct the cell, or the option.")
        own = options.decimal
    elif _EITHER_WAY.fullmatch(digits):
        own = digits[-4]
        if thousands and mark and not exponent:
            own = mark
        elif own != mark and not exponent:
            other = "." if own == "," else ","
            raise ValueError(
                f"is ambiguous. Give {options.written('decimal', own)} if it means "
                f"{float(sign + digits.replace(',', '.')):g}, or "
                f"{options.written('decimal', other)} if it means {sign}{digits.replace(own, '')}."
            )
    else:
        own = fitting[0]
    return sign + re.sub(rf"[^\d{own}]", "", digits).replace(",", ".") + exponent, unit
