"""A detection curve from hits and misses, or from signals."""

from dataclasses import dataclass

import numpy as np

from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.signals import SignalFile
from fracrel.kinds.fit.inputs.sources import Trial, TrialFile, TypedTrial
from fracrel.laboratory import SignalFit, fit_signal
from fracrel.reliability.fitting import HitMissFit, fit_hit_miss
from fracrel.reliability.fitting.hit_miss import Convention


@dataclass(frozen=True)
class Detection:
    """`a90_95` and `bound`, at the case's confidence, follow the `convention`.

    Attributes
    ----------
    seeming_repeats : Every size occurs a multiple of this many times.
    """

    trial: Trial
    fit: HitMissFit
    convention: Convention
    a90_95: float
    handbook_a90_95: float
    bound: float
    seeming_repeats: int


def detection_of(case: FitCase, given: TypedTrial | TrialFile) -> Detection:
    settings, trial = case.assessment, given.read()
    with case.fitting():
        fit = fit_hit_miss(trial.hits, trial.misses, repeats=settings.inspections_per_flaw or 1)
    convention = settings.convention or "one_sided"
    counts = np.unique(trial.sizes, return_counts=True)[1]
    return Detection(
        trial,
        fit,
        convention,
        a90_95=fit.size_bound(0.9, 0.95, convention=convention),
        handbook_a90_95=fit.size_bound(0.9, 0.95, convention="mil_hdbk_1823a"),
        bound=fit.size_bound(0.9, float(settings.confidence), convention=convention),
        seeming_repeats=int(np.gcd.reduce(counts)),
    )


def signal_fit_of(case: FitCase, data: SignalFile) -> SignalFit:
    sizes, signals, censored = data.read()
    logarithmic = data.signal_scale == "logarithmic" if data.signal_scale else None
    decision = float(data.decision_threshold)
    with case.fitting():
        return fit_signal(
            sizes, signals, decision=decision, censored=censored, logarithmic=logarithmic
        )
