"""A column of times: numbers, dates, or times of day."""

import re
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache, partial

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.table.long_column import chunks

DAY = 86_400.0
SECONDS_IN = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("min", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hours"), 3600.0),
    **dict.fromkeys(("d", "days"), DAY),
    "ms": 1e-3,
    "us": 1e-6,
    "µs": 1e-6,
}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_STAMP = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](?:\d\d?|[a-z]{3,9})[-/. ]\d\d(?:\d\d)?(?![\d:]))?"
    r"[ T,_]*(?:(\d+):(\d\d)(?::(\d\d))?(?:[.,:](\d+))? ?([ap]m)?)? ?(?:Z|UTC|([+-]\d\d):?(\d\d))?",
    re.IGNORECASE | re.ASCII,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_EPOCH = date(1970, 1, 1).toordinal()


def is_stamp(cell: str) -> bool:
    """Whether a cell is a date, a time of day, or both."""
    match = _STAMP.fullmatch(cell)
    return match is not None and bool(match[1] or match[2])


def is_dated(cell: str) -> bool:
    match = _STAMP.fullmatch(cell)
    return match is not None and bool(match[1])


def number_or_nan(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan


def bare_numbers(cells: Sequence[str]) -> FloatArray:
    """The bare numbers in a column, with NaN for any other cell."""
    return _in_chunks(cells, _numbers)


def stamped_times(cells: Sequence[str]) -> FloatArray:
    """Dates and times of day in seconds, with NaN for any other cell.

    Where 05/06 could be May or June, the reading that makes the record shorter is taken.
    """
    spread = [cells[len(cells) * part // 20] for part in range(20)] + [cells[-1]]

    def length(day_first: bool) -> tuple[int, float]:
        times = np.array([_seconds(cell, day_first) for cell in spread])
        return int(np.isnan(times).sum()), float(np.nansum(np.abs(np.diff(times))))

    return _in_chunks(cells, partial(_stamps, day_first=min((True, False), key=length)))


def _in_chunks(cells: Sequence[str], read: Callable[[Sequence[str]], FloatArray]) -> FloatArray:
    times, start = np.empty(len(cells)), 0
    for chunk in chunks(cells):
        times[start : start + len(chunk)] = read(chunk)
        start += len(chunk)
    times[np.isinf(times)] = np.nan
    return times


def _numbers(cells: Sequence[str]) -> FloatArray:
    with suppress(ValueError):
        return np.array(cells, float)
    return np.array(list(map(number_or_nan, cells)))


def _stamps(cells: Sequence[str], day_first: bool) -> FloatArray:
    if _ISO.match(cells[0]):
        with suppress(ValueError), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # that a time zone is converted to UTC
            since = np.array(cells, "datetime64[us]") - np.datetime64(0, "s")
            return floats(since / np.timedelta64(1, "s"))
    return np.array([_seconds(cell, day_first) for cell in cells])


def _seconds(cell: str, day_first: bool) -> float:
    match = _STAMP.fullmatch(cell)
    if match is None or not (match[1] or match[2]):
        return np.nan
    day, hour, minute, second, fraction, half, zone, zone_minutes = match.groups()
    if fraction and second is None:  # a spreadsheet shows 12:30.5 for minutes and seconds
        hour, minute, second = 0, hour, minute
    hours = float(hour or 0) % 12 + 12 * (half.lower() == "pm") if half else float(hour or 0)
    if zone:
        hours -= float(zone) + float(zone[0] + zone_minutes) / 60
    clock = 3600 * hours + 60 * float(minute or 0) + float(f"{second or 0}.{fraction or 0}")
    return clock + (_days(day, day_first) * DAY if day else 0)


@lru_cache(maxsize=64)
def _days(written: str, day_first: bool) -> float:
    first, second, third = re.split("[-/. ]", written)
    with suppress(ValueError):
        if len(first) == 4:
            year, month, day = int(first), int(second), int(third)
        elif second.isalpha():
            year, month, day = int(third), _MONTHS.index(second[:3].lower()) + 1, int(first)
        else:
            month, day = (int(second), int(first)) if day_first else (int(first), int(second))
            year = int(third)
        return date(year + 2000 * (year < 100), month, day).toordinal() - _EPOCH
    return np.nan
