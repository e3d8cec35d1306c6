"""The reference case's crack in closed form, with its inspections simulated one by one.

Nothing here uses the library. With m = 3 and Y = 1, length^-1/2 falls at a constant rate.
"""

from pathlib import Path

import numpy as np

import fracrel

CASE = Path(__file__).parents[2] / "data" / "inspection_through.toml"
_FINAL, _RATE = 100**-0.5, 4e5 * (np.pi / 2) ** 1.5


def load(records=None, stress=40, **changes):
    """The reference case. A double underscore in a keyword stands for a dot."""
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    changes = {"inspection.records": records} | changes if records is not None else changes
    return fracrel.load(CASE, {"loading.stress_range.mean": f"{stress} MPa"} | changes)


def assess(*arguments, **changes):
    return fracrel.assess(load(*arguments, **changes))


def codes(result):
    return [warning.code for warning in result.warnings]


def _log_moments(mean, cov):
    variance = np.log1p(cov**2)
    return np.log(mean) - variance / 2, np.sqrt(variance)


class Fleet:
    """Many details. Those that fail, or whose inspection turns out otherwise, are dropped."""

    def __init__(self, count=2_000_000, stress=40):
        self.random, self.year = np.random.default_rng(7), 0
        self.root = 1 / np.sqrt(self.lognormal(1, 0.5, count))
        self.load = _RATE * self.lognormal(stress, 0.15, count) ** 3
        self.c = self.lognormal(2.5e-13, 0.5, count)

    def lognormal(self, mean, cov, count=None):
        return self.random.lognormal(*_log_moments(mean, cov), count or len(self.root))

    @property
    def length(self):
        return 1 / self.root**2

    def keep(self, kept):
        rows = np.flatnonzero(kept)
        self.root, self.load, self.c = self.root[rows], self.load[rows], self.c[rows]
        return kept.mean()

    def run_to(self, year):
        """The share of the fleet that fails on the way."""
        self.root = self.root - (year - self.year) * self.load * self.c
        self.year = year
        return 1 - self.keep(self.root > _FINAL)

    def inspect(self, year, *, found, scale=6.3):
        failed = self.run_to(year)
        detected = self.random.exponential(scale, len(self.root)) < self.length
        return (1 - failed) * self.keep(detected == found)

    def measure(self, reported, sd, bias=0, slope=1):
        reading = bias + slope * self.length + self.random.normal(0, sd, len(self.root))
        self.keep(np.abs(reading - reported) < 0.15 * sd)

    def repair(self, mean=1, cov=0.5):
        self.root = 1 / np.sqrt(self.lognormal(mean, cov))


def by_quadrature(stress, likelihood, start, end, window=None):
    """P(fails from start to end | likelihood(length at a year), survival to start).

    Stress and C enter as one lognormal rate. `window` is (year, least, most) for the length.
    """
    u = np.linspace(-8, 8, 1201)[:, None]
    mean, sd = _log_moments(1, 0.5)
    root = np.exp(-(mean + sd * u) / 2)
    (s_mean, s_sd), (c_mean, c_sd) = _log_moments(stress, 0.15), _log_moments(2.5e-13, 0.5)
    mean, sd = 3 * s_mean + c_mean + np.log(_RATE), np.hypot(3 * s_sd, c_sd)

    def reaching(length, year):
        return np.clip((np.log(np.maximum(root - length**-0.5, 1e-30) / year) - mean) / sd, -9, 9)

    least, most = (reaching(x, window[0]) for x in window[1:]) if window else (-9 + 0 * u, 9)

    def integral(low, high):
        low = np.maximum(low, least)
        width = np.maximum(np.minimum(high, most) - low, 0)
        v = low + width * (np.arange(400) + 0.5) / 400
        rate = np.exp(mean + sd * v)
        weight = likelihood(lambda year: 1 / np.maximum(root - rate * year, _FINAL) ** 2)
        return np.sum(weight * np.exp(-(u**2 + v**2) / 2) * width)

    failing = integral(reaching(100, end), reaching(100, start))
    return failing / (failing + integral(least, reaching(100, end)))
