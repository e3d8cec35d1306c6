"""Every family fitted to a case's results, and the one that is taken."""

from dataclasses import dataclass

from fracrel._base.errors import InputError
from fracrel.inputs.units import parse_quantity
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale
from fracrel.kinds.fit.inputs.sources import ResultsFile, TypedResults
from fracrel.reliability.fitting import Fit, NoFitError, Observations, fit_distribution
from fracrel.reliability.fitting.fits import FAMILIES

# Within this much of the best AICc, the data do not tell two families apart.
RIVAL_AICC = 2.0


@dataclass(frozen=True)
class Candidate:
    """A fit with its characteristic value, and one-sided bounds on each side of that."""

    fit: Fit
    value: float
    bounds: tuple[float, float]
    bound: float


@dataclass(frozen=True)
class Ranking:
    """The fits from best to worst.

    Attributes
    ----------
    governing : The source of the characteristic bound. Choosing a family from the same data
        would spoil the bound's confidence, so it is the most cautious of those that fit as well.
    unfitted : Why each other family has no fit.
    """

    candidates: list[Candidate]
    chosen: Candidate
    governing: Candidate
    unfitted: dict[str, str]
    scale: Scale


def rank(case: FitCase, given: TypedResults | ResultsFile) -> Ranking:
    results = given.read()
    settings, scale = case.assessment, results.scale
    with case.fitting():
        data = Observations(
            results.values, greater_than=results.greater_than, less_than=results.less_than
        )
    threshold, signed = _threshold(case, scale, data), not scale.has_true_zero
    fits: list[Fit] = []
    unfitted: dict[str, str] = {}
    for family in FAMILIES:
        if signed and family in ("lognormal", "weibull"):
            unfitted[family] = "It would depend on the zero of the temperature scale."
            continue
        try:
            fits.append(fit_distribution(family, data, threshold=threshold, signed=signed))
        except NoFitError as error:
            unfitted[family] = str(error)
    if settings.family in unfitted:
        raise case.refusal("assessment.family", f"has no fit. {unfitted[settings.family]}")
    if not fits:
        with case.fitting():
            raise InputError(unfitted["normal"])
    candidates = [_candidate(case, fit) for fit in sorted(fits, key=lambda fit: fit.aicc)]
    for candidate in candidates:
        if candidate.fit.family == settings.family:
            return Ranking(candidates, candidate, candidate, unfitted, scale)
    rivals = [c for c in candidates if c.fit.aicc <= candidates[0].fit.aicc + RIVAL_AICC]
    cautious = max if settings.probability > 0.5 else min
    return Ranking(
        candidates, candidates[0], cautious(rivals, key=lambda c: c.bound), unfitted, scale
    )


def _candidate(case: FitCase, fit: Fit) -> Candidate:
    probability = case.assessment.probability
    bounds = fit.quantile_bounds(probability, float(case.assessment.confidence))
    return Candidate(fit, float(fit.quantile(probability)), bounds, bounds[probability > 0.5])


def _threshold(case: FitCase, scale: Scale, data: Observations) -> float | None:
    if case.assessment.threshold is None:
        return None
    try:
        threshold = parse_quantity(case.assessment.threshold, scale.dimension)
    except ValueError as error:
        raise case.refusal("assessment.threshold", str(error)) from None
    if threshold >= data.lowest:
        lowest = case.units.format(data.lowest, scale.dimension)
        raise case.refusal("assessment.threshold", f"must be below the lowest result, {lowest}.")
    return threshold
