"""Counting in passes must find what the rainflow package finds one point at a time."""

from collections import Counter

import numpy as np
import pytest
import rainflow

from fracrel.mechanics.growth import counting

NOISE = np.random.default_rng(1).standard_normal(9000)
TURN = np.arange(9000)


def tally(cycles):
    found = Counter()
    for size, mean, count, *_ in cycles:
        found[size, mean] += count
    return found


@pytest.mark.parametrize(
    "stress", [NOISE, (2 * NOISE).round(), NOISE.cumsum(), TURN % 2 * 1.0, TURN * (-1.0) ** TURN]
)
def test_a_long_history(stress, monkeypatch):
    monkeypatch.setattr(counting, "_BLOCK", 700)
    top = stress.argmax()
    expected = rainflow.extract_cycles([*stress[top:], *stress[: top + 1]])
    assert tally(zip(*counting.count_cycles(stress), strict=True)) == tally(expected)


def test_merged_ranges_keep_a_sum_of_fifth_powers():
    ranges = np.random.default_rng(2).rayleigh(20, 50_000)
    merged, counts = counting.merge_ranges(ranges, np.ones(ranges.size))
    assert merged.size <= 20_001
    assert counts @ merged**5 == pytest.approx((ranges**5).sum(), rel=1e-6)
