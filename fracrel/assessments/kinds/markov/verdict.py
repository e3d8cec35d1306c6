"""The verdict on a forecast, which must hold for the chain and for what it stands in for."""

from dataclasses import dataclass

from fracrel._base.numbers import format_number, format_probability
from fracrel.assessments.kinds.markov.inputs import MarkovCase
from fracrel.assessments.kinds.markov.model import Reference
from fracrel.assessments.verdict import Verdict, all_met
from fracrel.inputs.fields import Value
from fracrel.markov import Forecast
from fracrel.reliability import Notice

_NOTABLE_ERROR = 1.25


@dataclass(frozen=True)
class _Measure:
    """A probability by the chain, and the range that it has once the chain's error is allowed."""

    name: str
    value: float
    target: Value | float | None
    low: float
    high: float

    @property
    def met(self) -> bool | None:
        assert self.target is not None
        if max(self.value, self.high) <= float(self.target):
            return True
        return False if min(self.value, self.low) > float(self.target) else None

    @property
    def corrected(self) -> str:
        return " to ".join(dict.fromkeys(map(format_probability, (self.low, self.high))))

    def sentence(self, reference: Reference | None) -> str:
        assert self.target is not None
        found = f"The {self.name} is {format_probability(self.value)}"
        target = format_probability(float(self.target))
        if self.met is None and reference:
            return (
                f"{found} against a target of {target}, but going by {reference.name} it is "
                f"{self.corrected}."
            )
        return f"{found}, which {'meets' if self.met else 'misses'} the target of {target}."


def _measures(case: MarkovCase, found: Forecast, reference: Reference | None) -> list[_Measure]:
    pf, annual = float(found.pf[-1]), float(found.annual_pf.max())
    ranges = [(pf, pf), (annual, annual)]
    if reference:
        ranges = [
            _corrected(pf, float(reference.chain.pf[-1]), reference.pf),
            _corrected(annual, float(reference.chain.annual_pf.max()), reference.annual_pf),
        ]
    settings = case.assessment
    return [
        _Measure("probability of failure of one detail", pf, settings.target, *ranges[0]),
        _Measure("highest annual probability", annual, settings.target_annual_pf, *ranges[1]),
    ]


def _corrected(value: float, by_chain: float, allowed: tuple[float, float]) -> tuple[float, float]:
    """`value` with the chain's error taken out: in proportion, or else as a difference.

    A stock that starts worn fails far more often than the new details that were compared, and
    their tail says little about it. There the error is added and not multiplied.
    """
    if value >= by_chain:
        low, high = (value + bound - by_chain for bound in allowed)
    else:
        low, high = (value * bound / by_chain for bound in allowed)
    return min(max(low, 0.0), 1.0), min(high, 1.0)


def judge_forecast(
    case: MarkovCase, found: Forecast, reference: Reference | None
) -> tuple[Verdict, list[Notice]]:
    measures = _measures(case, found, reference)
    total, notices = measures[0], []
    if reference and total.low > _NOTABLE_ERROR * total.value:
        message = (
            f"The chain gives a probability of failure of {format_probability(total.value)}, but "
            f"going by {reference.name} it is {total.corrected}. Do not rely on the chain here."
        )
        notices.append(Notice("chain_understates_pf", message))
    judged = [measure for measure in measures if measure.target is not None]
    if judged:
        met = [measure.met for measure in judged]
        acceptable = all_met(met)
        return Verdict(acceptable, " ".join(m.sentence(reference) for m in judged)), notices
    details, year = case.stock.details, format_number(float(case.assessment.years))
    heading = f"Probability of failure {format_probability(total.value)} by year {year}"
    if details > 1:
        failed = format_number(details * total.value, 3)
        heading = f"{failed} of {details:,} details are expected to fail by year {year}"
    return Verdict(None, "Give assessment.target_pf to have it judged.", heading), notices
