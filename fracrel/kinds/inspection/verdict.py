"""The verdict on an inspection case, and the warnings that go with it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.verdict import Verdict, describe, judge
from fracrel.inputs.units import AREA, LENGTH
from fracrel.kinds.inspection.calculation.findings import IMPOSSIBLE, Findings
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.mechanics.growth import GrowthHistory
from fracrel.reliability import Notice
from fracrel.sections.life.at_means import verdict_at_means, with_design_check
from fracrel.service.planning import holds

_SURPRISING, _DISCREDITING = 1e-3, 1e-5
_FEW_SAMPLES = 500
_ACCURACY = 0.1


def listed(case: InspectionCase, years: Sequence[float]) -> str:
    """Dates for the middle of a sentence: "years 12, 15 and 19"."""
    *earlier, last = (format_number(case.dated(year), 8) for year in years)
    return f"years {', '.join(earlier)} and {last}" if earlier else f"year {last}"


def verdict_of(case: InspectionCase, found: Findings, history: GrowthHistory) -> Verdict:
    """A design fatigue factor is for the `history` at the means, which knows of no record."""
    at_means = verdict_at_means(case, history, "From new, the crack")
    return with_design_check(case, verdict_on_records(case, found), at_means)


def verdict_on_records(case: InspectionCase, found: Findings) -> Verdict:
    """`acceptable` is for service to the end with no further inspection."""
    if not found.is_resolved:
        reason = "Almost no sampled crack explains the records, so no probability is given."
        return Verdict(None, f"{reason} Check the records and the model.")
    verdict = _on_targets(case, found)
    doubt = ""
    if found.outside.decides:
        doubt = "But that depends on cracks outside the range of the solution."
    elif verdict.acceptable and min(found.chances) < _DISCREDITING:
        doubt = "But the records are too unlikely for the model to be trusted."
    elif verdict.acceptable and found.shrunk:
        doubt = (
            "But that takes the crack that was found to be far smaller than its record suggests."
        )
    elif verdict.acceptable and found.effective_size < _FEW_SAMPLES:
        doubt = "But that rests on too few samples."
    return Verdict(None, f"{verdict.reason} {doubt}") if doubt else verdict


def _on_targets(case: InspectionCase, found: Findings) -> Verdict:
    estimate, cumulative = found.risk.estimate(), case.assessment.target
    period = f"from {listed(case, [found.calendar.now])} to {listed(case, [found.calendar.end])}"
    if found.target is None and cumulative is None:
        reason = f"The probability of failure {period} is {describe(estimate)}."
        more, heading = "a verdict and a plan", ""
        if best := found.costing and found.costing.cheapest:
            first = (
                f"inspect first in {listed(case, best.years[:1])}"
                if best.years
                else "no inspection"
            )
            more, heading = "a verdict", f"Least cost: {first}"
        return Verdict(None, f"{reason} Give assessment.target_annual_pf for {more}.", heading)
    total = judge(estimate, cumulative, period) if cumulative else Verdict(True, "")
    if found.target is None:
        return total
    annual = _on_annual_target(case, found, found.target)
    reason = f"{annual.reason} {total.reason}".strip()
    if annual.acceptable is False or total.acceptable:
        return replace(annual, reason=reason)
    return Verdict(total.acceptable, reason)


def _on_annual_target(case: InspectionCase, found: Findings, target: float) -> Verdict:
    met, plan = holds(found.future, target), found.plans[found.chosen]
    the_target = f"the target of {format_probability(target)}"
    start = "With no further inspection, the annual probability of failure"
    if met:
        end = listed(case, [found.calendar.end])
        highest = describe(max(found.future, key=lambda risk: risk.upper).estimate())
        return Verdict(
            True, f"{start} up to {end} is {highest} at its highest. That meets {the_target}."
        )
    first = next(risk for risk in found.future if risk.upper > target)
    if met is False:
        first = next(risk for risk in found.future if risk.pf > target)
    relation = "exceeds" if met is False else "is too close to tell from"
    reason = f"{start} {relation} {the_target} after {listed(case, [first.start])}."
    name = case.inspection.all_techniques[found.chosen].name
    opening = "Not acceptable without inspection" if met is False else "Undecided"
    if plan.feasible:
        return Verdict(
            met,
            f"{reason} Inspections ({name}) in {listed(case, plan.years)} hold it under the "
            "target to the end of service, as long as they find nothing.",
            f"{opening}: inspect by {listed(case, plan.years[:1])}",
        )
    if plan.years and found.calendar.has_known_crack:
        return Verdict(
            met,
            f"{reason} The crack is known, so no plan can count on finding nothing. Repair it by "
            f"{listed(case, plan.years)}, or size it again by then and plan on the new record.",
            f"{opening}: repair or size again by {listed(case, plan.years)}",
        )
    stuck = next(risk for risk in plan.annual if not risk.upper <= target)
    if plan.feasible is None:
        tried = (
            f"With inspections ({name}) in {listed(case, plan.years)}, no" if plan.years else "No"
        )
        doubt = f"plan can be confirmed beyond {listed(case, [stuck.start])}"
        return Verdict(met, f"{reason} {tried} {doubt}, since sampling error leaves it open.")
    cause = "That is before the next date open to a plan. Repair, or lower the load."
    if plan.years:
        cause = (
            f"Even with an inspection on every date, it does so after "
            f"{listed(case, [stuck.start])}. Try a better technique or a shorter "
            "inspection.step_years, repair, or lower the load."
        )
    return Verdict(met, f"{reason} {cause}", "No inspection plan can hold the target")


def notices_of(case: InspectionCase, found: Findings) -> Iterator[Notice]:
    yield from _on_records(case, found)
    yield from _on_sampling(found)
    for visit in case.visits():
        yield from visit.detection.build().notices
        yield from visit.sizing.build().notices if visit.sizing else ()
    for technique in case.inspection.all_techniques if found.plans else ():
        yield from technique.detection.build().notices
    if "studies" in case.to_dict():
        yield Notice("studies_unused", 'The studies are run only for kind = "fatigue".')
    if case.peening and any(visit.record.outcome == "repaired" for visit in case.visits()):
        yield Notice("repair_removes_peening", "After a repair, the peening is taken to be gone.")
    if case.inspection.costs and found.calendar.has_known_crack:
        yield Notice(
            "costs_unused",
            "Plans are not costed while a known crack is left in place. To cost those after its "
            'repair, add a record with outcome = "repaired".',
        )
    lasting = case.fracture and case.fracture.extremes is None
    if found.calendar.now > 0 and (lasting or case.failure.peak_stress):
        yield Notice(
            "survival_taken_as_proof",
            f"Survival to {listed(case, [found.calendar.now])} is taken as proof that the detail "
            "has borne the stress of its fracture check. If that stress has not yet acted, pf is "
            "too low: give the part that varies as fracture.stress.annual_maximum.",
        )
    if doubt := found.if_dependent:
        subject = "plan of least cost" if doubt.decides == "least_cost" else doubt.decides
        annual = f"annual probability after {listed(case, [doubt.risk.start])}"
        yield Notice(
            "misses_matter",
            f"The {subject} holds only if each inspection misses "
            "a crack independently of the others. If a crack that hid once hides again, the "
            f"{annual if doubt.is_annual else 'probability of failure'} is about "
            f"{format_number(doubt.risk.pf, 2)}, which misses the target. To allow for that, write "
            'inspection.misses = "dependent".',
        )
    outside = found.outside
    if outside.decides or outside.breaks_plan or outside.probability > 1e-3 * found.risk.pf:
        yield Notice(
            "samples_outside_range",
            "The probability of growing outside the range of the solution is "
            f"{format_probability(outside.probability)}. With those cracks counted as failed, the "
            f"probability of failure is {describe(outside.counted_failed.estimate())}"
            + (", and the plan does not hold the target." if outside.breaks_plan else "."),
        )


def _on_records(case: InspectionCase, found: Findings) -> Iterator[Notice]:
    if repeats := len(case.inspection.all_records) - len(case.visits()):
        yield Notice(
            "repeated_record",
            f"Records that only repeat another of the same date were left out: {repeats}. If they "
            "are separate inspections, give each its own date, such as 12 and 12.01.",
        )
    if shrunk := found.shrunk:
        dimension = AREA if shrunk.dimension == "area" else LENGTH
        name = case.geometry.solution.size_name if shrunk.dimension == "size" else shrunk.dimension
        suggests, median = (
            case.units.format(x, dimension, 2) for x in (shrunk.suggests, shrunk.median)
        )
        yield Notice(
            "finding_understated",
            f"The finding of {listed(case, [shrunk.visit.year])} suggests a crack whose {name} is "
            f"about {suggests}, but the model expects small cracks and takes it to be {median}. "
            "The probability of failure may be far too low, and any date too late. Size the crack "
            'more precisely, or assess it at its found size with kind = "fatigue".',
        )
    subjects = [f"the record of {listed(case, [visit.year])}" for visit in case.visits()]
    subjects.append(f"survival to {listed(case, [found.calendar.now])}")
    for subject, chance in zip(subjects, found.chances, strict=True):
        if chance < _SURPRISING:
            odds = f"a probability of about {format_number(chance, 1)}"
            yield Notice(
                "unlikely_record",
                f"The model gives {subject} {odds if chance > IMPOSSIBLE else 'no chance at all'}. "
                "Either the record, or the model's flaw, load, growth or detection, may be wrong.",
            )


def _on_sampling(found: Findings) -> Iterator[Notice]:
    risk = found.risk
    if found.effective_size < _FEW_SAMPLES:
        yield Notice(
            "few_effective_samples",
            f"Only about {found.effective_size:.0f} sampled cracks agree with the records. Check "
            "for a record that is nearly impossible, or an unrealistically small sizing error.",
        )
    elif risk.is_upper_bound:
        yield Notice("upper_bound", "So few sampled cracks fail that pf is only an upper bound.")
    elif not math.isnan(risk.pf) and risk.estimate().accuracy > _ACCURACY:
        yield Notice(
            "accuracy_not_reached",
            f"After {found.evaluations:,} evaluations, the probability of failure is known only "
            f"as {describe(risk.estimate())}.",
        )
