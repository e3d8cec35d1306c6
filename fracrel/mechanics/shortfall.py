"""What finite elements give where they show a published fit to be low, and the fit raised to it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats, interpolate_grids
from fracrel.mechanics import shortfall_tables as tables
from fracrel.mechanics.geometry import NEARLY_ONE, Factors
from fracrel.mechanics.newman_raju import surface_crack_y
from fracrel.mechanics.straight_cracks import tada_bending_y, tada_tension_y

# A fit is raised in full once it is 5% low. The step is eased so that K stays continuous.
_EASED_FROM, _LOW = 0.046, 0.05
# For what a straight line between two rows of a table may miss.
_BETWEEN_ROWS = 1.005
_PEAK_BETWEEN_ROWS = 1.12
# A weld that covers little of L raises Mk this much further above 1.
_SMALL_WELD = 1.02
# By this a/c, the ends of a crack hold it well below the K of an endless one.
_NO_LONGER_ENDLESS = 0.02


def lifted(fit: FloatArray, found: FloatArray) -> FloatArray:
    """What finite elements have `found` where the `fit` is more than 5% below it; else the fit."""
    gap = np.where(found > 0, found - fit, 0.0)
    share = (gap / np.maximum(found, 1e-9) - _EASED_FROM) / (_LOW - _EASED_FROM)
    return floats(fit + gap * np.clip(share, 0, 1))


def plate_by_elements(depth_ratio: FloatArray, aspect_ratio: FloatArray, fit: Factors) -> Factors:
    """Y at the deepest point of a surface crack in a wide plate, from Newman and Raju's `fit`."""
    x = np.minimum(depth_ratio, NEARLY_ONE)
    # The shortfall in bending peaks between rows, so it is held from the last one before a fall.
    across = np.interp(aspect_ratio, (0, 0.5, 0.7, 1), (0, 0.5, 0.5, 1))
    down = np.interp(x, (0, 0.7, 0.75, 0.8), (0, 0.7, 0.7, 0.8))
    both = (tables.PLATE_MEMBRANE, tables.PLATE_BENDING)
    membrane, bending = _read(both, tables.PLATE_AXES, across, down)
    found = fit.times(membrane, 1 + (bending - 1) * _PEAK_BETWEEN_ROWS)
    endless = np.maximum(1 - aspect_ratio / _NO_LONGER_ENDLESS, 0)
    if not endless.any():
        return found
    return Factors(
        np.maximum(found.membrane, endless * tada_tension_y(x)),
        np.maximum(found.bending, endless * tada_bending_y(x)),
    )


def bending_mk_by_elements(
    depth_ratio: FloatArray,
    aspect_ratio: FloatArray,
    attachment_ratio: FloatArray,
    angle: FloatArray,
) -> FloatArray:
    """Mk for bending at a sharp toe, with the attachment on one face. It is held below a/B = 0.005.

    A long crack has the value in plane strain. From a/c = 0.1 it has that in three dimensions,
    which is up to 11% more, since an attachment across the plate restrains its contraction.
    """
    ln_x = np.log(depth_ratio)
    angles, lengths, depths = tables.TOE_AXES
    # Its logarithm is nearly straight against these.
    axes = (-(floats(angles) ** -2), lengths, np.log(depths))
    (ln_mk,) = _read([np.log(tables.TOE_BENDING)], axes, -(angle**-2), attachment_ratio, ln_x)
    plane = _BETWEEN_ROWS * np.exp(ln_mk)
    restraint = (
        np.interp(attachment_ratio, (0.3, 1.25, 2.75), (0.0, 0.08, 0.115))
        * np.interp(ln_x, np.log((0.02, 0.1, 0.2)), (1.0, 0.25, 0.0))
        * np.interp(angle, angles, (0.55, 0.85, 1.0))
        * np.interp(aspect_ratio, (0.01, 0.1), (0.0, 1.0))
    )
    # Below the shortest attachment tabulated, its effect is taken to vanish along with it.
    short = np.minimum(attachment_ratio / lengths[0], 1) ** 0.5
    return floats((1 + (plane - 1) * short * _SMALL_WELD) * (1 + restraint))


def t_butt_by_elements(
    fit: Factors,
    depth_ratio: FloatArray,
    aspect_ratio: FloatArray,
    angle: FloatArray,
    radius_ratio: FloatArray,
    attachment_ratio: FloatArray,
) -> Factors:
    """Y at the deepest point of a T-butt's toe crack, from the published `fit`."""
    x, r = depth_ratio, aspect_ratio
    both = (tables.T_BUTT_MEMBRANE, tables.T_BUTT_BENDING)
    angles, radii, depths = tables.T_BUTT_AXES
    # The fit's terms go as the inverse of the radius, and its corrections swing below a/T = 0.05.
    ratios = _read(both, (angles, -1 / floats(radii), depths), angle, -1 / radius_ratio, x)
    swing = np.interp(x, (0.04, 0.05, 0.3, 0.4), (1.015, 1.008, 1.008, 1))
    # From a/T = 0.2 and a/c = 0.2, three dimensions show none of the long crack's shortfall.
    kept = 1 - np.interp(x, (0.1, 0.2), (0, 1)) * np.interp(r, (0.1, 0.2), (0, 1))
    toe = fit.times(*(1 + (swing * ratio - 1) * kept for ratio in ratios))
    # A deep crack has nearly the plain plate's Y, since the attachment bridges only a little of it.
    bridged = np.interp(attachment_ratio, (0.3, 1), (0, 0.04)) * np.interp(r, (0, 0.2), (0, 1))
    plate = plate_by_elements(x, r, surface_crack_y(x, r)).times(1 - bridged)
    return Factors(np.maximum(toe.membrane, plate.membrane), np.maximum(toe.bending, plate.bending))


def ring_by_elements(fit: Factors, slenderness: FloatArray, depth_ratio: FloatArray) -> Factors:
    """Y of a long axial crack inside a pipe whose ri/B is `slenderness`, from Zahoor's `fit`."""
    both = (tables.PIPE_MEMBRANE, tables.PIPE_BENDING)
    return fit.times(*_read(both, tables.PIPE_AXES, slenderness, depth_ratio))


def _read(
    grids: Sequence[ArrayLike], axes: Sequence[ArrayLike], *at: FloatArray
) -> list[FloatArray]:
    """Each grid at these coordinates: straight between its rows, and level beyond them."""
    return [_BETWEEN_ROWS * values for values in interpolate_grids(grids, axes, at)]
