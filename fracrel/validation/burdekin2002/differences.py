"""Comparisons whose known differences are pinned in known_differences.csv."""

import csv
from functools import cache
from pathlib import Path
from typing import SupportsFloat

from fracrel.validation.burdekin2002 import REPORT
from fracrel.validation.checks import ROUNDING, Check


@cache
def pins() -> dict[tuple[str, str], float]:
    """Our own value for each check that is known to differ, by its item and label."""
    with Path(__file__).with_name("known_differences.csv").open(encoding="utf-8") as file:
        return {(row["item"], row["label"]): float(row["ours"]) for row in csv.DictReader(file)}


def rounding(printed: float) -> float:
    """Half of the last digit of a factor, which has one decimal at least unless it is 8 or more."""
    decimals = len(f"{printed:g}".partition(".")[2])
    return 0.5 * 10.0 ** -max(decimals, int(printed < 8))


def compare(
    item: str,
    label: str,
    published: float,
    computed: SupportsFloat,
    *,
    tolerance: float | None = None,
    basis: str = ROUNDING,
    inferred: bool = False,
) -> Check:
    return REPORT.compare(
        item,
        label,
        published=published,
        computed=computed,
        tolerance=rounding(published) if tolerance is None else tolerance,
        basis=basis,
        inferred=inferred,
        pinned=pins().get((item, label)),
    )
