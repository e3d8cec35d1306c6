"""The two-stage growth constants for steel that are in common use, by environment."""

from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from fracrel._base.arrays import floats
from fracrel._base.errors import InputError, suggest
from fracrel.mechanics.growth.laws import TwoStage

Environment = Literal["air", "free_corrosion", "cathodic_850", "cathodic_1100"]


class _Stage(NamedTuple):
    median: float
    m: float
    log10_sd: float


# For R below 0.5, then for 0.5 or more.
_AIR_A = (_Stage(1.21e-26, 8.16, 0.279), _Stage(4.80e-18, 5.10, 0.320))
_STAGES = {
    "air": (_AIR_A, (_Stage(3.98e-13, 2.88, 0.115), _Stage(5.86e-13, 2.88, 0.171))),
    "free_corrosion": (
        (_Stage(3.0e-14, 3.42, 0.227), _Stage(5.37e-14, 3.42, 0.253)),
        (_Stage(1.27e-7, 1.30, 0.091), _Stage(5.67e-7, 1.11, 0.060)),
    ),
    "cathodic_850": (_AIR_A, (_Stage(5.16e-12, 2.67, 0.204), _Stage(6.0e-12, 2.67, 0.264))),
    "cathodic_1100": (_AIR_A, (_Stage(5.51e-8, 1.40, 0.112), _Stage(5.25e-8, 1.40, 0.144))),
}
_WELD_THRESHOLD = 63.0


def steel_law(
    environment: Environment = "air", *, high_ratio: bool = True, scatter: ArrayLike = 2.0
) -> TwoStage:
    """The two-stage law of a structural steel, with the threshold for welds.

    Parameters
    ----------
    environment : Air, or sea water: freely corroding, or protected at -850 or -1100 mV.
    high_ratio : The constants for R of 0.5 or more, which welds need.
    scatter : Standard deviations of log C above its median, in both stages at once.

    References
    ----------
    The constants that public secondary sources attribute to BS 7910. The central values for a high
    ratio in air and free corrosion are also in the JCSS Probabilistic Model Code, part 3.
    """
    if environment not in _STAGES:
        raise InputError(f'"{environment}" is no environment. {suggest(environment, _STAGES)}')
    a, b = (pair[high_ratio] for pair in _STAGES[environment])
    c_a, c_b = (stage.median * 10 ** (stage.log10_sd * floats(scatter)) for stage in (a, b))
    threshold = 0.0 if environment == "free_corrosion" else _WELD_THRESHOLD
    return TwoStage(c_a=c_a, m_a=a.m, c_b=c_b, m_b=b.m, threshold=threshold)
