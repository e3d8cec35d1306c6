"""The transition curve of Charpy energy against temperature."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.laboratory.arrays import columns

LOWER_SHELF = 2.0
FULL_WIDTH = 10.0
NARROWEST = 2.5
_FEWEST_TESTS, _FEWEST_TEMPERATURES = 5, 3


@dataclass(frozen=True, kw_only=True)
class CharpyFit:
    """Energy = 2 + (upper_shelf - 2) / 2 * (1 + tanh((T - middle) / half_width)), in J and °C.

    Make one with `fit_charpy_curve`. Everything is for full-size specimens.

    Attributes
    ----------
    shift : What was added to the temperatures of sub-size specimens.
    """

    upper_shelf: float
    middle: float
    half_width: float
    shift: float
    temperature: FloatArray = field(repr=False)
    energy: FloatArray = field(repr=False)

    @property
    def reaches_upper_shelf(self) -> bool:
        """Whether any test is warm enough to fix `upper_shelf`."""
        return bool(self.temperature.max() >= self.middle + self.half_width)

    def energy_at(self, temperature: ArrayLike) -> FloatArray:
        """The mean energy in J."""
        return _curve(floats(temperature), self.upper_shelf, self.middle, self.half_width)

    def temperature_at(self, energy: float) -> float | None:
        """Where the mean energy is `energy`. None unless the tests lie on both sides of that."""
        if (
            not max(LOWER_SHELF, self.energy.min())
            < energy
            < min(self.upper_shelf, self.energy.max())
        ):
            return None
        share = (energy - LOWER_SHELF) / (self.upper_shelf - LOWER_SHELF)
        found = self.middle + self.half_width * math.atanh(2 * share - 1)
        return found if self.temperature.min() <= found <= self.temperature.max() else None


def fit_charpy_curve(
    temperature: ArrayLike, energy: ArrayLike, *, width: float = FULL_WIDTH
) -> CharpyFit:
    """Fit a hyperbolic tangent by least squares, with the lower shelf held at 2 J.

    Parameters
    ----------
    width : Of the specimens, from 2.5 to 10 mm. The energy of a narrower one is scaled by its area,
        and its temperature is raised by -51.4 ln(2 (width / 10)^0.25 - 1).

    References
    ----------
    The shift is that of BS 7910, through secondary sources.
    """
    from scipy.optimize import least_squares

    t, cv = columns(temperature=temperature, energy=energy, positive=("energy",))
    if not NARROWEST <= width <= FULL_WIDTH:
        raise InputError(f"Give a width from {NARROWEST:g} to {FULL_WIDTH:g} mm, not {width:g}.")
    levels = np.unique(t)
    if len(t) < _FEWEST_TESTS or len(levels) < _FEWEST_TEMPERATURES:
        raise InputError(
            f"There are too few tests: {len(t)} at {len(levels)} temperatures. A curve needs at "
            f"least {_FEWEST_TESTS} at {_FEWEST_TEMPERATURES}."
        )
    if np.cov(t, cv)[0, 1] <= 0:
        raise InputError("The energy does not rise with temperature. Check the two columns.")
    shift = abs(51.4 * math.log(2 * (width / FULL_WIDTH) ** 0.25 - 1))
    t, cv, span = t + shift, cv * FULL_WIDTH / width, float(np.ptp(t))
    top = max(cv.max(), 2 * LOWER_SHELF)
    bounds = ([LOWER_SHELF, t.min() - span, 1.0], [3 * top, t.max() + span, 2 * span + 2])
    fits = (
        least_squares(lambda p: _curve(t, *p) - cv, [top, middle, 1 + span / 4], bounds=bounds)
        for middle in np.linspace(t.min(), t.max(), 5)
    )
    upper, middle, half_width = map(float, min(fits, key=lambda fit: fit.cost).x)
    return CharpyFit(
        upper_shelf=upper,
        middle=middle,
        half_width=half_width,
        shift=shift,
        temperature=t,
        energy=cv,
    )


def _curve(t: FloatArray, upper: float, middle: float, half_width: float) -> FloatArray:
    return floats(
        LOWER_SHELF + (upper - LOWER_SHELF) / 2 * (1 + np.tanh((t - middle) / half_width))
    )
