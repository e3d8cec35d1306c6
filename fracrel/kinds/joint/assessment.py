"""Runs a joint case and reaches its verdict."""

from dataclasses import replace

import numpy as np

from fracrel._base.markup import escape
from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Column, Entry, Step, Table
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.kinds.joint.exhibits.tables import fewest_entries, site_columns, strategies_of
from fracrel.kinds.joint.inputs import JointCase
from fracrel.kinds.joint.probability import with_probability
from fracrel.mechanics.growth import GrowthHistory
from fracrel.reliability import Notice
from fracrel.sections.growth.method import growth_steps
from fracrel.sections.growth.model import growth_history
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.growth.ranges import growth_range_notices
from fracrel.sections.life import verdict as judgement
from fracrel.sections.life.at_means import life_entries, verdict_at_means
from fracrel.sections.life.figures import growth_charts

_DRAWN_SITES = 5


def assess_joint(case: JointCase) -> Result:
    sites = case.all_sites
    cases = [case.at(site, peened=site.peened) for site in sites]
    histories = [growth_history(own) for own in cases]
    order = sorted(range(len(sites)), key=lambda index: histories[index].life[0])
    first, name = order[0], sites[order[0]].id
    notices = [
        notice
        for own in (case.at(sites[first], peened=True), *cases)
        for notice in growth_notices(own)
    ]
    drawn = {f"Site {sites[index].id}": histories[index] for index in order[:_DRAWN_SITES]}
    result = Result(
        case=case,
        verdict=_verdict(case, histories, order),
        entries=life_entries(case, histories[first]),
        figures=growth_charts(case, drawn)[:1],
        method=[_site_step(case, first), *growth_steps(cases[first])],
        warnings=[*_range_notices(case, histories), *dict.fromkeys(notices)],
        sketch=case.geometry.sketch(),
    )
    lives = [history.life[0] for history in histories]
    if case.random_inputs():
        return with_probability(case, result, lives)
    tables = [Table("Sites, worst first", site_columns(case, lives, order), name="sites")]
    entries = [Entry("worst_site", "Worst site", name, headline=True), *result.entries]
    if case.peening is not None:
        table, fewest = _treatment(case, histories, first)
        tables, entries = [*tables, table], entries + fewest
    warnings = [*result.warnings, *judgement.unused_targets(case)]
    return replace(result, entries=entries, tables=tables, warnings=warnings)


def _verdict(case: JointCase, histories: list[GrowthHistory], order: list[int]) -> Verdict:
    """That of the shortest life, unless it passes and another site is undecided."""
    verdicts = [
        verdict_at_means(case, histories[index], f"The crack at site {case.all_sites[index].id}")
        for index in order
    ]
    return next((verdict for verdict in verdicts if not verdict.acceptable), verdicts[0])


def _treatment(
    case: JointCase, histories: list[GrowthHistory], worst: int
) -> tuple[Table, list[Entry]]:
    """The strategies of a case with no random input."""
    sites = case.all_sites
    treated = [
        growth_history(case.at(site, peened=site.treatable or site.peened)) for site in sites
    ]
    strategies = strategies_of(case, worst)
    lives = [
        min((treated if i in chosen else histories)[i].life[0] for i in range(len(sites)))
        for _, chosen in strategies
    ]
    columns = [
        Column("name", "Strategy", [name for name, _ in strategies]),
        Column("peened", "Peened sites", [[sites[i].id for i in own] for _, own in strategies]),
        Column("life_cycles", "Life in cycles", lives, digits=3),
        Column("arrested", "Arrested", np.isinf(lives)),
    ]
    table = Table("Treatment strategies", columns, name="strategies")
    if case.service is None:
        return table, []
    short = [i for i, own in enumerate(histories) if not verdict_at_means(case, own).acceptable]
    mended = all(verdict_at_means(case, treated[index]).acceptable for index in short)
    return table, fewest_entries(case, short if mended else None)


def _range_notices(case: JointCase, histories: list[GrowthHistory]) -> list[Notice]:
    """Each notice once, with the sites that it concerns."""
    found: dict[Notice, list[str]] = {}
    for site, history in zip(case.all_sites, histories, strict=True):
        for notice in growth_range_notices(history):
            found.setdefault(notice, []).append(site.id)
    return [Notice(n.code, f"At {', '.join(ids)}: {n.message}") for n, ids in found.items()]


def _site_step(case: JointCase, index: int) -> Step:
    site = case.all_sites[index]
    text = (
        "Each site is a fatigue case of its own, and the joint fails with its first site. The "
        f"steps that follow are for site {escape(site.id)}, whose life at the means is shortest."
    )
    total = case.hot_spot_range(site)
    if total is None or site.stress_range is not None:
        return Step(text)
    pairs = zip(case.loading.nominal_ranges, site.scfs, strict=True)
    terms = [rf"{tex_number(float(s))} \times {tex_number(float(scf))}" for s, scf in pairs]
    equation = (
        r"\begin{aligned} \Delta\sigma_\mathrm{hs} &= \sum_j \Delta\sigma_j\, \mathrm{SCF}_j \\"
        rf" &= {' + '.join(terms)} = {tex_number(float(total))}\ \mathrm{{MPa}} \end{{aligned}}"
    )
    return Step(text, [equation], source="Walbridge and Nussbaumer (2007), eq. 23")
