import numpy as np
from scipy.interpolate import RegularGridInterpolator

from fracrel._base.arrays import interpolate_grids


def test_grids_are_interpolated_as_scipy_does_and_held_level_beyond_their_ends():
    rng = np.random.default_rng(1)
    axes, grid = ([0, 1, 3], [0.2, 0.5], [-1, 0, 0.5, 2]), rng.random((3, 2, 4))
    at = rng.uniform(-2, 4, (3, 200))
    inside = [np.clip(x, axis[0], axis[-1]) for x, axis in zip(at, axes, strict=True)]
    (found,) = interpolate_grids([grid], axes, at)
    np.testing.assert_allclose(found, RegularGridInterpolator(axes, grid)(np.transpose(inside)))
