"""How the probabilities of a joint, of its sites and of its treatment strategies are shown."""

from collections.abc import Sequence
from functools import partial

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import tracked
from fracrel.cases.exhibits import Chart, Column, Entry, Table
from fracrel.kinds.joint.calculation.findings import Probabilities, asks_for_fewest
from fracrel.kinds.joint.calculation.system import System
from fracrel.kinds.joint.exhibits.tables import fewest_entries, site_columns
from fracrel.kinds.joint.inputs import JointCase
from fracrel.reliability import Estimate, beta_from_pf
from fracrel.sections.life import exhibits
from fracrel.service.series import SeriesLives

_DRAWN_SITES = 6


def probability_entries(case: JointCase, found: Probabilities) -> list[Entry]:
    built, worst = found.built, case.all_sites[found.order[0]].id
    entries = [
        *exhibits.service_entries(built.outlook),
        Entry("worst_site", "Worst site", worst, headline=True),
    ]
    if case.service is not None:
        entries += [
            Entry(f"pf_{name}", f"Probability if the sites are {name}", pf(case.service), digits=3)
            for name, pf in (("correlated", built.correlated), ("independent", built.independent))
        ]
    return entries + (fewest_entries(case, found.fewest) if asks_for_fewest(case) else [])


def probability_tables(
    case: JointCase, found: Probabilities, lives: Sequence[float]
) -> list[Table]:
    return [
        _site_table(found.built, lives, found.order),
        _strategy_table(case, found.systems),
        exhibits.reliability_table(case, found.built.lifetimes),
    ]


def _pf_columns(estimates: Sequence[Estimate]) -> list[Column]:
    pfs = [None if found.is_upper_bound else found.pf for found in estimates]
    return [
        Column("pf", "pf", pfs, digits=3),
        Column("pf_interval", "95% interval", [found.interval for found in estimates], digits=3),
        Column("beta", "β", [pf and float(beta_from_pf(pf)) for pf in pfs], digits=3),
    ]


def _site_table(built: System, lives: Sequence[float], order: Sequence[int]) -> Table:
    case, sites = built.case, [built.sites[index] for index in order]
    columns, unit = site_columns(case, lives, order), case.time_unit
    if case.service is not None:
        columns += _pf_columns([site.estimate(case.service) for site in sites])
    if (target := case.assessment.target) is not None:
        times = [site.time_at(target) for site in sites]
        label = f"{unit.capitalize()} at the target"
        columns.append(Column(f"life_at_target_{unit}", label, times, digits=3))
    note = "Probabilities are for one site of its kind, and blank where no failure was sampled."
    return Table("Sites, worst first", columns, name="sites", note=note)


def _strategy_table(case: JointCase, named: Sequence[tuple[str, System]]) -> Table:
    systems, unit, service = [own for _, own in named], case.time_unit, case.service
    peened = [[case.all_sites[index].id for index in own.peened] for own in systems]
    columns = [
        Column("name", "Strategy", [name for name, _ in named]),
        Column("peened", "Peened sites", peened),
    ]
    if service is not None:
        bounds = [(own.correlated(service), own.independent(service)) for own in systems]
        columns += [
            *_pf_columns([own.estimate(service) for own in systems]),
            Column("pf_bounds", "Bounds on pf", bounds, digits=3),
        ]
    if (target := case.assessment.target) is not None:
        lives = [own.times_at(target) for own in tracked(systems, "Comparing strategies")]
        name, label = f"life_at_target_{unit}", f"{unit.capitalize()} at the target"
        columns += [
            Column(name, label, [row[0] for row in lives], digits=3),
            Column(
                f"life_at_target_bounds_{unit}",
                "Their bounds",
                [tuple(row[1:]) for row in lives],
                digits=3,
            ),
        ]
    note = "The bounds are for fully correlated and for independent sites."
    return Table("Treatment strategies", columns, name="strategies", note=note)


def _site_curve(site: SeriesLives, times: FloatArray) -> FloatArray:
    return site.curve(times)[:1]


def probability_charts(found: Probabilities) -> list[Chart]:
    built, systems, order = found.built, found.systems, found.order
    case, governing = built.case, built.lifetimes
    sites = {
        f"Site {case.all_sites[index].id}": partial(_site_curve, built.sites[index])
        for index in order[:_DRAWN_SITES]
    }
    caption = "Reliability of the joint. Each band runs from independent to fully correlated sites."
    return [
        exhibits.reliability_chart(case, caption, governing, {n: s.curve for n, s in systems}),
        exhibits.reliability_chart(case, "The worst sites, as they stand.", governing, sites),
    ]
