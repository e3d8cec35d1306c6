"""The verdict on a forecast, which must hold for the chain and for what it stands in for."""

from collections.abc import Iterator
from dataclasses import dataclass

from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.verdict import Verdict, all_met
from fracrel.inputs.fields import Value
from fracrel.kinds.markov.calculation.depth_chain import DepthModel
from fracrel.kinds.markov.calculation.findings import Findings
from fracrel.kinds.markov.calculation.model import Ranges, Reference
from fracrel.kinds.markov.calculation.sn_chain import FEWEST_CYCLES, SNModel, is_low_cycle
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.inputs.sn_chain import SNChain
from fracrel.markov import Chain, Forecast
from fracrel.markov.sn_curves import DESIGN_PF
from fracrel.reliability import Notice
from fracrel.sections.growth.notices import growth_notices

_NOTABLE_ERROR = 0.1
_NOTABLE_RATIO = 1.25

_Doubt = tuple[str, str, str]  # the code of a warning, the fact, and what to do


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
    own, settings = Ranges.of(found), case.assessment
    pf, annual = reference.corrected(found) if reference else own
    return [
        _Measure("probability of failure of one detail", own.pf[0], settings.target, *pf),
        _Measure(
            "highest annual probability", own.annual_pf[0], settings.target_annual_pf, *annual
        ),
    ]


def judge_forecast(case: MarkovCase, found: Findings) -> tuple[Verdict, list[Notice]]:
    reference = found.model.reference
    measures = _measures(case, found.forecast, reference)
    total, notices = measures[0], []
    if reference and total.low > _NOTABLE_RATIO * total.value:
        message = (
            f"The chain gives a probability of failure of {format_probability(total.value)}, but "
            f"going by {reference.name} it is {total.corrected}. Do not rely on the chain here."
        )
        notices.append(Notice("chain_understates_pf", message))
    judged = [measure for measure in measures if measure.target is not None]
    acceptable = all_met([measure.met for measure in judged])
    doubts = [*_scatter_doubts(found, measures, acceptable), *_range_doubts(found)]
    notices += [Notice(code, f"{fact} {advice}") for code, fact, advice in doubts]
    if judged:
        reason = " ".join(measure.sentence(reference) for measure in judged)
        if acceptable and doubts:
            return Verdict(None, " ".join([reason, *(fact for _, fact, _ in doubts)])), notices
        if acceptable and found.dependent_misses:
            notices += _miss_notices(_measures(case, found.dependent_misses, reference))
        return Verdict(acceptable, reason), notices
    details, year = case.stock.details, format_number(float(case.assessment.years))
    heading = f"Probability of failure {format_probability(total.value)} by year {year}"
    if details > 1:
        failed = format_number(details * total.value, 3)
        heading = f"{failed} of {details:,} details are expected to fail by year {year}"
    return Verdict(None, "Give assessment.target_pf to have it judged.", heading), notices


def _scatter_doubts(
    found: Findings, measures: list[_Measure], acceptable: bool | None
) -> Iterator[_Doubt]:
    """A target that the usual scatter misses, or with no target a much higher probability."""
    if not isinstance(found.model, SNModel) or not found.usual_scatter or acceptable is False:
        return
    inputs, total = found.model.inputs, measures[0]
    limits = [measure.target for measure in measures]
    if limits == [None, None]:
        limits[0] = _NOTABLE_RATIO * max(total.value, total.high)
    higher = [
        f"the {measure.name} is {format_probability(value)}"
        for measure, limit, (_, value) in zip(measures, limits, found.usual_scatter, strict=True)
        if limit is not None and value > float(limit)
    ]
    if higher:
        yield (
            "scatter_below_usual",
            f"The curve implies a standard deviation of log N of only {inputs.scatter:.3f}, and "
            f"with {float(inputs.usual_scatter):.2f} {' and '.join(higher)}.",
            "Design for that, or lower chain.usual_scatter if your own tests support it.",
        )


def _range_doubts(found: Findings) -> Iterator[_Doubt]:
    if isinstance(found.model, SNModel) and is_low_cycle(found.model.inputs):
        yield (
            "outside_range",
            f"The design life is under {FEWEST_CYCLES:,} cycles, which is beyond the S-N curve.",
            "Check the stress range, or assess the detail for low-cycle fatigue.",
        )


def _miss_notices(dependent: list[_Measure]) -> Iterator[Notice]:
    for measure in dependent:
        if measure.target is not None and not measure.met:
            message = (
                "The target is met only if each inspection is a fresh chance of detection. If the "
                f"same details are missed each time, the {measure.name} is "
                f"{format_probability(max(measure.value, measure.high))}. Vary the technique, or "
                'plan with inspection.misses = "dependent".'
            )
            yield Notice("misses_matter", message)


def _sn_notices(inputs: SNChain, chain: Chain, *, inspected: bool) -> list[Notice]:
    notices = [
        Notice(
            "inferred_equation",
            "The S-N constants and median ratios of CSA S16 and AASHTO were recalled by a model, "
            "and not confirmed, though they agree with one published table of cycles. Check them "
            "against the standards.",
        )
    ]
    if inputs.calibration != "two_point":
        error = format_number(100 * chain.life(DESIGN_PF) * float(inputs.damage()), 3)
        message = (
            f"The {inputs.calibration} calibration cannot meet both S-N points: the chain's design "
            f'life is {error}% of the curve\'s. calibration = "two_point" meets both.'
        )
        notices.append(Notice("design_life_missed", message))
    if inputs.rescaling == "probability":
        message = (
            "Eqs 4.3 and 4.4 were restored from a damaged copy. They do not keep the scatter, and "
            "make the design life too long under heavier loading than the chain was calibrated "
            'for. rescaling = "steps" keeps it.'
        )
        notices.append(Notice("scatter_not_kept", message))
    if inspected:
        message = (
            "An S-N curve says nothing of the states before failure, so the gain from inspection "
            "rests on your own view of what can be seen in each. For states that can be measured, "
            'use chain.type = "crack_depth".'
        )
        notices.append(Notice("states_not_measurable", message))
    return notices


def _depth_notices(case: MarkovCase, error: float, outside: float) -> list[Notice]:
    raised = {
        "poor_fit": (
            error > _NOTABLE_ERROR,
            f"The chain's shares are out by up to {100 * error:.0f}% of the stock. A chain has no "
            "memory, and real cracks do. Try other sizes, or use the fatigue or inspection kind.",
        ),
        "outside_range": (
            outside > 0,
            f"A share of {format_probability(outside)} of the cracks leave the range of their "
            "solution. The top of the simulation's interval counts them as failed.",
        ),
        "start_not_simulated": (
            bool(case.stock.start),
            "The simulation checks the chain for new details only. A crack that is already deep "
            "is likely to be a fast one. The inspection kind allows for that; a chain does not.",
        ),
    }
    return [Notice(code, message) for code, (holds, message) in raised.items() if holds]


def notices_of(case: MarkovCase, found: Findings) -> Iterator[Notice]:
    model, inspection = found.model, case.inspection
    if found.plan is not None and not len(found.plan.years):
        yield Notice("inspection_unused", "No inspection falls within the forecast.")
    if inspection and inspection.detection:
        yield from inspection.detection.build().notices
    if isinstance(model, SNModel):
        yield from _sn_notices(model.inputs, model.chain, inspected=inspection is not None)
    if isinstance(model, DepthModel):
        yield from _depth_notices(case, model.error, model.outside)
        yield from growth_notices(model.inputs)
