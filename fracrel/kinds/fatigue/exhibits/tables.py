"""The entries and tables of a fatigue assessment."""

from collections.abc import Iterator

from fracrel._base.arrays import floats
from fracrel.cases.exhibits import Entry, Table
from fracrel.cases.probability import estimate_entries, importance_table
from fracrel.kinds.fatigue.calculation.findings import Findings, Probabilities
from fracrel.kinds.fatigue.calculation.studies import gain
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.sections.growth.counted import histogram_tables
from fracrel.sections.life.at_means import growth_table, life_entries
from fracrel.sections.life.exhibits import reliability_table, service_entries
from fracrel.sections.life.fracture_check import FractureCheck


def entries_of(case: FatigueCase, found: Findings) -> Iterator[Entry]:
    if found.probabilities:
        yield from _probability_entries(case, found.probabilities)
    yield from life_entries(case, found.history)
    yield from FractureCheck(case, found.history).entries()
    if before := found.unpeened:
        label = "Life without peening" + " at the mean inputs" * bool(found.probabilities)
        yield Entry(
            "life_without_peening_cycles", f"{label}, with no margin, in cycles", before.life[0]
        )
        yield Entry(
            "arrested_without_peening", "Arrested without it", before.arrested[0], shown=False
        )


def _probability_entries(case: FatigueCase, sampled: Probabilities) -> Iterator[Entry]:
    yield from service_entries(sampled.outlook)
    label = "Probability that the crack never fails"
    yield Entry("probability_arrested", label, sampled.arrested, digits=2)
    if (before := sampled.unpeened) is None:
        return
    if case.service is not None:
        label, pf = "Probability without peening", before.estimate(case.service)
        yield from estimate_entries("pf_without_peening", label, pf)
    if (target := case.assessment.target) is not None:
        lives = (floats(own.time_at(target)) for own in (sampled.outlook.outcomes.failure, before))
        yield Entry("gain_percent", "Gain in life at the target, %", 100 * gain(*lives), digits=2)


def tables_of(case: FatigueCase, found: Findings) -> Iterator[Table]:
    if sampled := found.probabilities:
        yield reliability_table(case, sampled.outlook.outcomes.failure)
        yield from importance_table(case, sampled.drivers)
    yield from histogram_tables(found.history.crack)
    yield growth_table(found.history)
