"""The numbers that instruments and databases write where they have no reading."""

import numpy as np

from fracrel._base.arrays import FloatArray

_NINES = [10.0**n - rest for n in range(3, 10) for rest in (1, 0.1, 0.01, 0.001)]
_CODES = [*_NINES, 999.25, 6999, 7999, 8888, 32767, 32768, 65535, 2**31 - 1, 2**31]
_BOTH_SIGNS = np.array([*_CODES, *(-code for code in _CODES), -1e6])
_OVER_RANGE = 1e30


def first_code(values: FloatArray, *, counts: bool) -> int | None:
    """The row of the first such code that also lies far from the real readings.

    With `counts` the values are plain numbers, which may well differ by powers of ten.
    """
    far = np.flatnonzero((values > 998) | (values < -998))
    size = values[far]
    size.round(4, out=size)  # a unit has been converted and converted back
    rows = far[np.isin(size, _BOTH_SIGNS) | (np.abs(size) >= _OVER_RANGE)]
    if not rows.size:
        return None
    real = ~np.isnan(values)
    real[rows] = False
    if not real.any():
        return None
    low = values.min(where=real, initial=np.inf)
    high = values.max(where=real, initial=-np.inf)
    codes, span = values[rows], max(high - low, abs(high) / 2, abs(low) / 2)
    if counts:
        below, above = (codes < 0) & (low > 0) & (real.sum() > 2), codes >= _OVER_RANGE
    else:
        below, above = (codes < low - span) | ((codes < 0) & (low >= 0)), codes > high + 2 * span
    return int(rows[(below | above).argmax()]) if (below | above).any() else None
