"""What is kept of a set of tests: counts, ratios and histograms, and never the rows."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import floats

Row = dict[str, Any]
"""Figures by their heading: a count, a number, a `sampled` number, or a histogram's counts."""
Rows = dict[str, Row]
Summary = dict[str, Rows]
"""Tables by their name."""

STANDARD_ERRORS = 4
_DIGITS = 5
_SAME = 1e-3


def ratios(measured_over_predicted: ArrayLike, unsafe: ArrayLike, edges: ArrayLike) -> Row:
    """The usual figures of one group. The end bars of the histogram take all that lies beyond."""
    values, bars = floats(measured_over_predicted), floats(edges)
    scatters = len(values) > 1 and values.any()
    return {
        "Tests": len(values),
        "Least": float(values.min()),
        "Median": float(np.median(values)),
        "Mean": float(values.mean()),
        "COV": float(values.std(ddof=1) / values.mean()) if scatters else None,
        "Unsafe": int(np.sum(unsafe)),
        "Unsafe, %": 100 * float(np.mean(floats(unsafe))),
        "histogram": np.histogram(np.clip(values, bars[0], bars[-1]), bars)[0].tolist(),
    }


def sampled(value: float, standard_error: float) -> dict[str, float]:
    return {"value": value, "standard_error": standard_error}


def value_of(figure: Any) -> Any:
    return figure["value"] if isinstance(figure, dict) else figure


def rounded(item: Any) -> Any:
    """A summary as it is stored."""
    if isinstance(item, dict):
        return {key: rounded(value) for key, value in item.items()}
    return float(f"{item:.{_DIGITS}g}") if isinstance(item, float) else item


def differences(recorded: Summary, computed: Summary) -> Iterator[str]:
    """Counts must be equal, numbers within 0.1%, and sampled ones within their sampling error."""
    old, new = _by_place(recorded), _by_place(computed)
    for place in {**old, **new}:
        before, after = old.get(place, "absent"), new.get(place, "absent")
        if not _match(before, after):
            yield f"{place} is {value_of(rounded(after))}, and was recorded as {value_of(before)}"


def _by_place(summary: Summary) -> dict[str, Any]:
    return {
        f"{table} / {name} / {heading}": figure
        for table, rows in summary.items()
        for name, row in rows.items()
        for heading, figure in row.items()
    }


def _match(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        error = math.hypot(old["standard_error"], new["standard_error"])
        return bool(abs(old["value"] - new["value"]) <= STANDARD_ERRORS * error)
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_SAME)
    return bool(old == new)
