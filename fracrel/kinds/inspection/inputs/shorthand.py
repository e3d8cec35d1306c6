"""Records in one line of text, which a cell of a spreadsheet can hold."""

import re
from typing import Any

_OUTCOMES = {"": "nothing_found", "clear": "nothing_found", "nothing found": "nothing_found"}
_RECORD = re.compile(
    r"(?P<year>\d+(?:\.\d+)?)"
    r"(?:\s+(?P<outcome>clear|nothing[ _]found|found|repaired))?"
    r"(?:\s+(?P<size>\d+(?:\.\d+)?\s*(?!by\b)[a-z]+))?"
    r"(?:\s+by\s+(?P<technique>\S.*))?",
    re.IGNORECASE,
)
# A name may hold a comma, so only one that a year follows ends a record.
_BETWEEN = re.compile(r"[;\n]|,(?=\s+\d|\d{4})")


def read_records(text: str) -> list[dict[str, Any]]:
    """From "2012; 2018 by ACFM; 2021 found 3 mm; 2022 repaired". A ValueError reads on from it."""
    records = []
    for part in filter(None, map(str.strip, _BETWEEN.split(text))):
        if (match := _RECORD.fullmatch(part)) is None:
            raise ValueError(
                f'cannot be read at "{part}". Write the years with semicolons between, such as '
                '"2012; 2018 by ACFM; 2021 found 3 mm; 2022 repaired".'
            )
        outcome = (match["outcome"] or "").lower()
        given = {key: match[key] for key in ("size", "technique") if match[key]}
        records.append(
            {"year": float(match["year"]), "outcome": _OUTCOMES.get(outcome, outcome), **given}
        )
    return records
