"""A detection curve from hits and misses, with its bounds."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.errors import InputError
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.sources import Trial
from fracrel.reliability.fitting import HitMissFit, fit_hit_miss


@dataclass(frozen=True)
class Detection:
    """`a90_95` and `bound`, at the case's confidence, follow the case's convention.

    Attributes
    ----------
    seeming_repeats : Every size occurs a multiple of this many times.
    """

    trial: Trial
    fit: HitMissFit
    a90_95: float
    handbook_a90_95: float
    bound: float
    seeming_repeats: int


def detection_of(case: FitCase, trial: Trial) -> Detection:
    settings = case.assessment
    try:
        fit = fit_hit_miss(trial.hits, trial.misses, repeats=settings.inspections_per_flaw or 1)
    except InputError as error:
        raise case.data_refusal(error) from None
    convention = settings.convention or "one_sided"
    counts = np.unique(np.append(trial.hits, trial.misses), return_counts=True)[1]
    return Detection(
        trial,
        fit,
        a90_95=fit.size_bound(0.9, 0.95, convention=convention),
        handbook_a90_95=fit.size_bound(0.9, 0.95, convention="mil_hdbk_1823a"),
        bound=fit.size_bound(0.9, float(settings.confidence), convention=convention),
        seeming_repeats=int(np.gcd.reduce(counts)),
    )
