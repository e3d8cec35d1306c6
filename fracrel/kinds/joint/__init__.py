"""The `joint` kind."""

from dataclasses import replace
from functools import partial

from fracrel.cases.exhibits import Entry, Table
from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.joint.calculation.acceptance import JointJudge
from fracrel.kinds.joint.calculation.findings import find
from fracrel.kinds.joint.calculation.sampling import Pilot
from fracrel.kinds.joint.exhibits.method import site_step, system_step
from fracrel.kinds.joint.exhibits.probabilities import (
    probability_charts,
    probability_entries,
    probability_tables,
)
from fracrel.kinds.joint.exhibits.tables import fewest_entries, site_columns, strategy_table
from fracrel.kinds.joint.inputs import JointCase
from fracrel.kinds.joint.verdict import notices_of, sites_to_peen, verdict_of
from fracrel.sections.growth.counted import histogram_charts, histogram_tables
from fracrel.sections.growth.method import growth_steps
from fracrel.sections.life.at_means import life_entries
from fracrel.sections.life.calibrated.assessing import with_calibration
from fracrel.sections.life.calibrated.fitting import Variant
from fracrel.sections.life.exhibits import sampling_step
from fracrel.sections.life.figures import growth_charts
from fracrel.sections.life.fracture_check import FractureCheck
from fracrel.sections.life.growth_doubts import growth_doubts
from fracrel.sections.life.options.assessing import with_options

_DRAWN_SITES = 5


def assess_joint(case: JointCase, *, for_a_row: bool = False) -> Result:
    return with_options(_held_to_doubts, JointJudge, case, for_a_row=for_a_row)


def _held_to_doubts(case: JointCase) -> Result:
    doubts = partial(growth_doubts, cracks=JointCase.cracks)
    return with_calibration(partial(_as_given, Pilot()), [doubts], case, sites=_variants)


def _as_given(pilot: Pilot, case: JointCase) -> Result:
    found, sites = find(case, pilot), case.all_sites
    first, worst = found.order[0], sites[found.order[0]]
    own, history = case.at(worst, peened=worst.peened), found.histories[first]
    check = FractureCheck(own, history, f" at site {worst.id}")
    entries = [*life_entries(case, history), *check.entries()]
    method = [site_step(case, first), *growth_steps(own, history), *check.steps()]
    if sampled := found.probabilities:
        entries = [
            *probability_entries(case, sampled),
            *(replace(e, headline=False) for e in entries),
        ]
        # With K raised it is a cautious variant, whose tables are not shown.
        tables = [] if case.geometry.is_raised else probability_tables(case, sampled, found.lives)
        figures = probability_charts(sampled)
        method += [sampling_step(sampled.built.lifetimes), system_step(case)]
    else:
        entries.insert(0, Entry("worst_site", "Worst site", worst.id, headline=True))
        tables = [
            Table("Sites, worst first", site_columns(case, found.lives, found.order), name="sites")
        ]
        drawn = {f"Site {sites[i].id}": found.histories[i] for i in found.order[:_DRAWN_SITES]}
        figures = growth_charts(case, drawn)[:1]
        if case.peening:
            tables.append(strategy_table(case, found))
            entries += fewest_entries(case, sites_to_peen(case, found)) if case.service else []
    if case.tubular_joint:
        method.insert(0, case.tubular_joint.step())
        tables.append(case.tubular_joint.table())
    return Result(
        case=case,
        verdict=verdict_of(case, found),
        entries=entries,
        tables=[*tables, *histogram_tables(history.crack)],
        figures=[*figures, *check.charts(), *histogram_charts(case.loading, case.units)],
        method=method,
        warnings=list(notices_of(case, found)),
        sketch=case.geometry.sketch(),
    )


def _variants(case: JointCase) -> dict[str, Variant]:
    """Sites that differ only in name and number have the same one."""
    variants: dict[str, Variant] = {}
    alike: dict[str, Variant] = {}
    for site in case.all_sites:
        own = repr([part for name, part in site if name not in ("id", "count", "treatable")])
        variants[site.id] = alike.setdefault(own, partial(JointCase.at, site=site, peened=False))
    return variants


KIND = Kind(
    name="joint",
    question="How reliable is a joint with many crack sites, and which should be treated?",
    model=JointCase,
    assess=assess_joint,
    assess_many=lambda cases: [assess_joint(case, for_a_row=True) for case in cases],
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
