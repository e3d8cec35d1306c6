"""Results that are pooled into one distribution, though another column sets them apart."""

from collections import defaultdict

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import (
    ENERGY,
    J_INTEGRAL,
    LENGTH,
    NUMBER,
    STRESS,
    STRESS_INTENSITY,
    TEMPERATURE,
    Dimension,
)
from fracrel.kinds.fit.inputs.sheet import warn

_SIGNIFICANT = 0.01
# The type of data for results of one dimension that depend on a column of another.
_FITS = {
    (STRESS_INTENSITY, TEMPERATURE): "master_curve_file",
    (STRESS_INTENSITY, LENGTH): "master_curve_file",
    (J_INTEGRAL, TEMPERATURE): "master_curve_file",
    (ENERGY, TEMPERATURE): "charpy_file",
    (NUMBER, STRESS): "sn_file",
}
_HEADINGS = {TEMPERATURE: ("temp",), STRESS: ("stress", "range"), LENGTH: ("thick",)}


def warn_of_pooling(table: DataTable, values: FloatArray, dimension: Dimension) -> None:
    """For each unused column on which physics, or the results themselves, show them to depend."""
    for index in table.account.unused:
        groups = defaultdict(list)
        for cell, value in zip(table.grid.columns[index], values, strict=True):
            if cell and not np.isnan(value):
                groups[cell].append(value)
        fit = _fit_for(table, index, dimension)
        if len(groups) < 2 or not (fit or _differ(list(groups.values()))):
            continue
        name = table.names[index]
        message = (
            f'The results depend on "{name}", yet its {len(groups)} values are pooled. Pick one '
            f'with data.where = {{ "{name}" = "{next(iter(groups))[:40]}" }}'
        )
        message += f', or fit them all with data.type = "{fit}".' if fit else "."
        warn(table, index, "results_pooled", message)


def _fit_for(table: DataTable, index: int, dimension: Dimension) -> str | None:
    unit, name = table.unit(index) or table.suffix_unit(index), table.names[index].lower()
    for (own, other), fit in _FITS.items():
        named = any(word in name for word in _HEADINGS[other])
        # Of lengths only the thickness matters, and a strength is not a stress range.
        by_unit = other is not LENGTH and other.find(unit) and "strength" not in name
        if own is dimension and (named or by_unit):
            return fit
    return None


def _differ(groups: list[list[float]]) -> bool:
    """By the test of Kruskal and Wallis, where the groups are large enough to have one."""
    every = np.concatenate(groups)
    if len(every) < 2 * len(groups) or np.ptp(every) == 0:
        return False
    from scipy.stats import kruskal

    return bool(kruskal(*groups).pvalue < _SIGNIFICANT)
