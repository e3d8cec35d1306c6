"""Turns a calibrated case into one with a fitted Paris law, which any kind can then assess."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.progress import tracked
from fracrel._base.special import ndtri
from fracrel.cases.probability import variables_of
from fracrel.reliability import LogNormal
from fracrel.reliability.blocks import stream
from fracrel.reliability.lines import aim, draw_lines
from fracrel.sections.growth.laws import TRIAL_CONSTANT
from fracrel.sections.life.cracks import Growth, as_given
from fracrel.sections.sn.damage import detail_of, with_design_load
from fracrel.sections.sn.probability import SnReliability, sn_reliability
from fracrel.service.calibration import USUAL_LOG_SD, RateFit, fit_rate

Variant = Callable[[Any], Any]
Sites = Callable[[Any], Mapping[str, Variant]]
"""For each crack of a case, by name, what turns the case into that of the crack."""

_TIMES, _STREAM = 16, 11
_LINES, _LINES_IF_TABLED = 16, 64
# The fit ends where the S-N probability is in this range, and starts no lower than the floor.
_RAREST, _LIKELIEST, _FLOOR = 1e-9, 0.95, 1e-15
_PF_WITH_NO_SERVICE = 0.02


@dataclass(frozen=True)
class SiteFit:
    """`in_service` is the probability of failure by the S-N curve, if there is a service."""

    rate: RateFit
    in_service: float | None

    @property
    def constant(self) -> LogNormal:
        log_mean = math.log(TRIAL_CONSTANT) + self.rate.log_mean
        return LogNormal(log_mean=log_mean, log_sd=self.rate.log_sd)


@dataclass(frozen=True)
class Calibration:
    """`case` has the fitted law, and nothing that only the S-N model reads.

    Attributes
    ----------
    fits : By the name of each crack. None for one that never fails by the S-N curve.
    worst : The name of the crack with the highest stress.
    sn : The case of that crack as the S-N model sees it.
    """

    case: Any
    fits: dict[str, SiteFit | None]
    worst: str
    sn: Any

    @property
    def fit(self) -> SiteFit:
        fit = self.fits[self.worst]
        assert fit is not None
        return fit

    @property
    def misfit(self) -> float:
        return max(fit.rate.misfit for fit in self.fits.values() if fit)


def one_crack(case: Any) -> Mapping[str, Variant]:
    return {"": as_given}


def calibrate(case: Any, sites: Sites = one_crack) -> Calibration:
    """Each crack is fitted at its own stress. A design life is that of the most stressed."""
    cracks = sites(case)
    worst = max(cracks, key=lambda name: _stress_level(_for_sn(cracks[name], case)))
    if case.loading.design_life_years:
        scale = with_design_load(_for_sn(cracks[worst], case)).loading.weibull.scale
        case = case.with_values({"loading.weibull.scale": scale.value})
    # Cracks that are alike share one of the variants, and so one fit.
    distinct = list(dict.fromkeys(cracks.values()))
    found = {variant: _fit(case, variant) for variant in tracked(distinct, "Calibrating")}
    fits = {name: found[variant] for name, variant in cracks.items()}
    if (usual := fits[worst]) is None:
        fault = "gives no failure under these stresses, so no crack can be fitted to it."
        raise case.refusal("sn_curve", f'{fault} Check the loading, or write kind = "sn".')
    others = {name: fit.constant for name, fit in fits.items() if fit and fit is not usual}
    fitted = _crack_alone(case, growth=case.growth.fitted(usual.constant, others))
    return Calibration(fitted, fits, worst, _for_sn(cracks[worst], case))


def _stress_level(case: Any) -> float:
    given = case.loading.stress_range
    own = float(given) if given and not case.loading.bending_range else 1.0
    return abs(own * float(detail_of(case).factor))


def _for_sn(variant: Variant, case: Any) -> Any:
    own = variant(case)
    return own.with_values({"sn_curve.thickness": wall.value}) if (wall := own.sn_wall) else own


def _crack_alone(case: Any, **sections: Any) -> Any:
    """The case with these sections, less the inputs of the S-N model and their correlations."""
    factors = case.uncertainty and case.uncertainty.model_copy(update={"miner_sum": None})
    own = case.model_copy(update={"sn_curve": None, "uncertainty": factors, **sections})
    random = own.random_inputs()
    pairs = tuple(p for p in case.assessment.correlation if {p.first, p.second} <= random.keys())
    settings = case.assessment.model_copy(update={"correlation": pairs})
    return own.model_copy(update={"assessment": settings})


def _fit(case: Any, variant: Variant) -> SiteFit | None:
    if (by_curve := _by_curve(case, variant)) is None:
        return None
    reliability, times = by_curve
    wanted = floats(-ndtri(np.clip(reliability.pf(times), 1e-300, 1 - 1e-16)))
    lives, weights = _trial_lives(case, variant, wanted[-1])
    if not np.any((lives > 0) & np.isfinite(lives)):
        fault = "is fitted to a crack that does not grow. Check the geometry and the loading."
        raise case.refusal("growth.law", fault)
    rate = fit_rate(lives, weights, times, wanted, cautious=case.growth.is_cautious)
    return SiteFit(rate, reliability.estimate(case.service).pf if case.service else None)


def _by_curve(case: Any, variant: Variant) -> tuple[SnReliability, FloatArray] | None:
    """The S-N model, and the times to fit it at: from a quarter of the service to its end.

    They start sooner if the probability is over a target by then, since a plan would too.
    """

    def pace(sampled: Any) -> FloatArray:
        return floats(1 / sampled.time_of(floats(1.0), case.service))

    model = partial(sn_reliability, case, pace=pace, variant=partial(_for_sn, variant))
    end = case.service or float(case.time_of(floats(1e7)))
    pf = float((reliability := model(end)).pf(end))
    if not (case.service and _RAREST <= pf <= _LIKELIEST):
        pf = pf if case.service else case.assessment.target or _PF_WITH_NO_SERVICE
        end = reliability.time_at(min(max(pf, _RAREST), _LIKELIEST))[0]
        if not 0 < end < math.inf:
            return None
        reliability = model(end)
    settings, early = case.assessment, float(reliability.pf(end / 4))
    concern = min(settings.target or 1.0, float(settings.target_annual_pf or 1))
    if not _FLOOR < early <= concern:
        start = reliability.time_at(max(min(early, concern), _FLOOR))[0]
        if 0 < start < end:
            return reliability, np.geomspace(start, end, _TIMES)
    return reliability, np.linspace(end / 4, end, _TIMES)


def _trial_lives(case: Any, variant: Variant, beta: float) -> tuple[FloatArray, FloatArray]:
    """Lives and their weights at the trial constant. An S-N curve has no check of fracture."""
    failure = case.failure.model_copy(update={"toughness": None, "peak_stress": None})
    trial = _crack_alone(case, fracture=None, failure=failure, growth=case.growth.fitted(None))
    growth, vector = Growth(trial, variant), variables_of(trial)

    def lives(points: FloatArray) -> FloatArray:
        values = vector.from_normal(np.clip(points, -10, 10))
        times = trial.with_values(values).time_of(growth.life(values), case.service)
        return floats(np.broadcast_to(times, points.shape[1]))

    def score(points: FloatArray) -> FloatArray:
        """Roughly the deviate of the fitted constant that fails each point by the end."""
        with_origin = np.hstack([np.zeros((vector.dimension, 1)), points])
        logs = np.log(np.clip(lives(with_origin), 1e-100, 1e100))
        return floats((logs[0] - logs[1:]) / USUAL_LOG_SD - 1.5 * beta)

    count = _LINES_IF_TABLED if growth.is_tabled else _LINES
    lines = draw_lines(aim(score, vector.dimension), count, stream(case.seed, _STREAM))
    return lives(lines.points), lines.weights.ravel()
