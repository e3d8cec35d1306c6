"""The constants of the Paris law, from readings of crack size against cycles."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.laboratory.arrays import columns

_WINDOW = 7
_FEWEST_READINGS = 3
# With fewer readings than this, parabolas would leave too few rates.
_FEWEST_FOR_PARABOLAS = 12


@dataclass(frozen=True, kw_only=True)
class ParisFit:
    """da/dN = C ΔK^m, in mm and N/mm^1.5, with one m and a C for each specimen.

    Make one with `fit_paris_law`.

    Attributes
    ----------
    constants : The C of each of `specimens`, with which the law gives its measured cycles.
    k_range, rate : Every measured rate that is above zero, and its ΔK.
    residual : The natural logarithm of each rate over its own specimen's line.
    stalled : How many rates were not above zero, and so have no say in m.
    """

    m: float
    specimens: tuple[str, ...] = field(repr=False)
    constants: FloatArray = field(repr=False)
    k_range: FloatArray = field(repr=False)
    rate: FloatArray = field(repr=False)
    residual: FloatArray = field(repr=False)
    stalled: int = 0

    @property
    def c(self) -> float:
        """The median of C."""
        return float(np.exp(np.log(self.constants).mean()))

    @property
    def log_sd(self) -> float | None:
        """The standard deviation of ln C between specimens, which is that of a life."""
        return float(np.log(self.constants).std(ddof=1)) if len(self.constants) > 1 else None


class _Path(NamedTuple):
    size: FloatArray
    cycles: FloatArray
    k_range: FloatArray


def fit_paris_law(
    size: ArrayLike, cycles: ArrayLike, k_range: ArrayLike, *, specimen: ArrayLike = 1
) -> ParisFit:
    """Fit one m to the growth rates of all specimens, and then a C to the life of each.

    Rates come from a parabola through seven readings. For a specimen with under 12 readings they
    are the secants between neighbours.

    Parameters
    ----------
    size : The distance a in mm that one tip has grown to: the half-length of a centre crack.
    k_range : ΔK at each reading, in N/mm^1.5.
    specimen : The name or number of the specimen of each reading.

    References
    ----------
    The rates are those of ASTM E647, through secondary sources.
    """
    names, which = np.unique(np.ravel(specimen).astype(str), return_inverse=True)
    a, n, k, group = columns(
        size=size, cycles=cycles, k_range=k_range, specimen=which, positive=("size", "k_range")
    )
    order = np.argsort(np.unique(group, return_index=True)[1])
    paths = [_path(str(names[i]), a[group == i], n[group == i], k[group == i]) for i in order]
    measured = [_rates(path) for path in paths]
    x, y = ([np.log(pair[i][pair[1] > 0]) for pair in measured] for i in (0, 1))
    # Each specimen is taken about its own centre, so that differences in C do not tilt the line.
    dx, dy = (np.concatenate([part - part.mean() for part in axis]) for axis in (x, y))
    if np.ptp(dx) < 0.05:
        raise InputError("ΔK hardly changes within a specimen, so it fixes no exponent.")
    m = float(dx @ dy / (dx @ dx))
    if not 0 < m <= 20:
        raise InputError(f"The rates give an exponent of {m:.3g}. Check the sizes and cycles.")
    return ParisFit(
        m=m,
        specimens=tuple(map(str, names[order])),
        constants=floats([_constant(path, m) for path in paths]),
        k_range=np.exp(np.concatenate(x)),
        rate=np.exp(np.concatenate(y)),
        residual=dy - m * dx,
        stalled=sum(int(np.sum(rate <= 0)) for _, rate in measured),
    )


def growth_rates(size: FloatArray, cycles: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The size and slope at the middle of a parabola through each seven readings."""
    n, a = sliding_window_view(cycles, _WINDOW), sliding_window_view(size, _WINDOW)
    span = n[:, -1:] - n[:, :1]
    powers = ((n - n[:, [_WINDOW // 2]]) / span)[..., None] ** np.arange(3)
    fitted = (np.linalg.pinv(powers) @ a[..., None])[..., 0]
    return floats(fitted[:, 0]), floats(fitted[:, 1] / span[:, 0])


def _path(name: str, size: FloatArray, cycles: FloatArray, k_range: FloatArray) -> _Path:
    path = _Path(*(values[np.argsort(cycles)] for values in (size, cycles, k_range)))
    if len(size) < _FEWEST_READINGS:
        raise InputError(
            f"Specimen {name} has too few readings: {len(size)}. Give at least {_FEWEST_READINGS}."
        )
    if np.any(np.diff(path.cycles) == 0):
        raise InputError(
            f"Specimen {name} has two readings at the same cycles. If they are of different "
            "specimens, name the specimen of each reading."
        )
    fall = np.max(np.maximum.accumulate(path.size) - path.size)
    if fall >= 0.2 * (path.size[-1] - path.size[0]):
        raise InputError(
            f"The crack of specimen {name} does not grow steadily. If the readings are of several "
            "specimens, name the specimen of each."
        )
    return path


def _rates(path: _Path) -> tuple[FloatArray, FloatArray]:
    """ΔK and the rate of growth, along one path."""
    if len(path.size) >= _FEWEST_FOR_PARABOLAS:
        size, rate = growth_rates(path.size, path.cycles)
    else:
        size, rate = (path.size[1:] + path.size[:-1]) / 2, np.diff(path.size) / np.diff(path.cycles)
    return _k_at(path, size), rate


def _k_at(path: _Path, size: FloatArray) -> FloatArray:
    rising = np.argsort(path.size)
    logs = np.log(path.size[rising]), np.log(path.k_range[rising])
    return floats(np.exp(np.interp(np.log(np.maximum(size, path.size.min())), *logs)))


def _constant(path: _Path, m: float) -> float:
    size = np.geomspace(path.size[0], path.size[-1], 400)
    return float(np.trapezoid(_k_at(path, size) ** -m, size) / np.ptp(path.cycles))
