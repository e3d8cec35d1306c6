"""What the result of a growing crack says of the forms that it may take."""

from fracrel._base.arrays import floats
from fracrel.cases.exhibits import Column, Entry, Step, Table
from fracrel.cases.probability import estimate_entries
from fracrel.cases.result import Result
from fracrel.cases.verdict import all_met, meets
from fracrel.inputs.units import LENGTH
from fracrel.mechanics.growth import Ending
from fracrel.reliability import Estimate
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.options.later_forms import LaterForms
from fracrel.sections.neighbours.recharacterised import with_later_forms

_FROM_NEW = Step(
    "The later forms are those of the first flaw at the mean inputs, with no account of any "
    "record. Of several sites, the shortest life and the lowest ratio are given."
)


def recharacterised(result: Result, case: LifeCase) -> Result:
    """`result`, with the growth of its crack on through each later form.

    Of several cracks, the table is for the shortest life, and the leak for the lowest ratio.
    """
    every, random = [LaterForms(crack) for crack in case.cracks()], bool(case.random_inputs())
    forms = min(every, key=lambda own: own.cycles)
    basis = "at the mean inputs, with no margin" if random else "with no margin"
    label = f"Life in cycles until the through crack fails, {basis}"
    entries = [Entry("recharacterised_life_cycles", label, forms.cycles)]
    sampled = random and case.is_one_new_crack
    estimate = forms.probability(case.service) if sampled and case.service else None
    if estimate is not None:
        label = "Probability that the through crack fails"
        entries += estimate_entries("recharacterised_pf", label, estimate)
    step = Step(
        "In each form the crack grows until it fails its fracture check, runs out of ligament or "
        "leaves the range of its solution. It takes every cautious reading that bears on that form."
    )
    steps = [step] if case.is_one_new_crack else [step, _FROM_NEW]
    # The crack at the means cannot answer for a probability.
    answers = [None] if random and not sampled else [_later_verdict(x, estimate) for x in every]
    leak = min(filter(None, (own.leak() for own in every)), key=lambda x: x.ratio, default=None)
    return with_later_forms(result, all_met(answers), leak, _table(forms), steps, entries)


def _later_verdict(forms: LaterForms, estimate: Estimate | None) -> bool | None:
    case, settings, last = forms.case, forms.case.assessment, forms.at_means[-1]
    if case.design_service is None:
        return None
    answers: list[bool | None] = []
    if estimate is None or settings.design_fatigue_factor:
        in_range = case.time_of(floats(forms.cycles), case.service) > case.design_service
        answers.append(True if in_range else None if last.cycles < last.history.life else False)
    if estimate is not None:
        answers.append(None if settings.target is None else meets(estimate, settings.target))
        answers += [None] * bool(settings.target_annual_pf)
    answers += [None for stage in forms.at_means for doubt in stage.doubts if not doubt.change]
    return all_met(answers)


def _table(forms: LaterForms) -> Table:
    rows = []
    for stage in forms.at_means:
        history, flaw = stage.history, stage.history.crack.geometry
        ending = Ending(history.ending[0]).name.lower()
        rows.append(
            (
                stage.form,
                None if stage.form == "through" else float(flaw.size),
                float(history.crack.length),
                stage.cycles[0],
                history.length_after(min(stage.cycles[0], history.life[0], 1e30))[0],
                "out of range" if stage.cycles < history.life else ending,
            )
        )
        if stage.cycles[0] == float("inf"):
            break
    form, height, length, cycles, last, endings = zip(*rows, strict=True)
    columns = [
        Column("form", "Form", form),
        Column("height", "First height or depth", height, LENGTH),
        Column("length", "First length", length, LENGTH),
        Column("cycles", "Cycles in this form", cycles, digits=3),
        Column("final_length", "Last length", last, LENGTH),
        Column("ending", "Ends by", endings),
    ]
    return Table("Growth through each form, at the mean inputs", columns, name="recharacterised")
