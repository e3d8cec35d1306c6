"""The probabilities of a joint, of its sites and of its treatment strategies."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from fracrel._base.arrays import FloatArray
from fracrel._base.markup import escape
from fracrel._base.progress import tracked
from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table
from fracrel.cases.result import Result
from fracrel.kinds.joint.calculation.sampling import JointSample, sample_joint
from fracrel.kinds.joint.calculation.system import System, fewest_to_peen, worst_first
from fracrel.kinds.joint.exhibits.tables import fewest_entries, site_columns, strategies_of
from fracrel.kinds.joint.inputs import JointCase
from fracrel.reliability import Estimate, beta_from_pf
from fracrel.sections.life import exhibits
from fracrel.sections.life import verdict as judgement
from fracrel.service.lifetimes import Lifetimes, pf_curve, time_reaching

_CHARACTERISTIC_PF = 0.05
_ACCURACY, _STRATEGY_ACCURACY = 0.06, 0.15
_DRAWN_SITES = 6


def with_probability(case: JointCase, result: Result, lives: Sequence[float]) -> Result:
    """`result`, which holds what is known at the means, with the probabilities added."""
    sample = sample_joint(case, partial(_enough, case))
    service, target = case.service, case.assessment.target
    built, order, systems = _systems(case, sample)
    judged = _judge(built)
    entries = [
        *judged.entries,
        Entry("worst_site", "Worst site", case.all_sites[order[0]].id, headline=True),
    ]
    if service is not None:
        bounds = {
            "correlated": built.correlated(service),
            "independent": built.independent(service),
        }
        entries += [
            Entry(f"pf_{name}", f"Probability if the sites are {name}", pf, digits=3)
            for name, pf in bounds.items()
        ]
    if case.peening and service is not None and (target or case.assessment.target_annual_pf):
        fewest = fewest_to_peen(built, partial(_meets_target, service))
        entries += fewest_entries(case, fewest)
        if fewest and all({*built.peened, *fewest} != set(own.peened) for _, own in systems):
            chosen = sorted({*built.peened, *fewest})
            systems.append(("Peen the fewest sites", System(case, sample, chosen)))
    return replace(
        result,
        verdict=judged.verdict,
        entries=[*entries, *(replace(entry, headline=False) for entry in result.entries)],
        tables=[
            _site_table(built, lives, order),
            _strategy_table(case, systems),
            exhibits.reliability_table(case, built.lifetimes),
        ],
        figures=_charts(built, systems, order),
        method=[*result.method, exhibits.sampling_step(built.lifetimes), _system_step(case)],
        warnings=[*judged.warnings, *result.warnings],
    )


def _systems(
    case: JointCase, sample: JointSample
) -> tuple[System, list[int], list[tuple[str, System]]]:
    """The joint as it stands, its sites with the worst first, and each strategy."""
    built = System(case, sample, strategies_of(case, 0)[0][1])
    order = worst_first(built.sites, case.service, case.assessment.target or _CHARACTERISTIC_PF)
    (name, _), *others = strategies_of(case, order[0])
    return built, order, [(name, built), *((n, System(case, sample, own)) for n, own in others)]


def _enough(case: JointCase, sample: JointSample) -> bool:
    built, _, systems = _systems(case, sample)
    return judgement.is_settled(case, built.lifetimes, _ACCURACY, _ACCURACY / 3) and all(
        judgement.is_settled(case, own.lifetimes, _STRATEGY_ACCURACY, _STRATEGY_ACCURACY)
        for _, own in systems[1:]
    )


def _judge(system: System) -> judgement.Judgement:
    case = system.case
    found = None if case.service is None else system.estimate(case.service)
    outcomes = system.sample.outcomes(system.peened)
    return judgement.judge_service(case, outcomes, found, system.time_at)


def _meets_target(service: float, system: System) -> bool:
    outcomes, found = system.sample.outcomes(system.peened), system.estimate(service)
    return bool(judgement.range_aware_verdict(system.case, outcomes, found).acceptable)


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
        lives = [
            [time_reaching(pf, target) for pf in (own.pf, own.independent, own.correlated)]
            for own in tracked(systems, "Comparing strategies")
        ]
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


def _site_curve(site: Lifetimes, times: FloatArray) -> FloatArray:
    return pf_curve(site, times)[:1]


def _charts(
    built: System, systems: Sequence[tuple[str, System]], order: Sequence[int]
) -> list[Chart]:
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


def _system_step(case: JointCase) -> Step:
    shared = ", ".join(map(escape, case.shared_inputs))
    sharing = f"The sites share the inputs $z$: {shared}." if shared else "The sites share nothing."
    return Step(
        f"{sharing} Given $z$ they are independent. The result lies between that for fully "
        "correlated and that for independent sites, if each shared input harms them all alike.",
        [
            r"p_f = 1 - \mathrm{E}_z \prod_i \left(1 - p_i(z)\right)",
            r"\max_i p_i \le p_f \le 1 - \prod_i (1 - p_i)",
        ],
        source="Walbridge and Nussbaumer (2007), eqs 21 and 22, for the bounds",
        model="series_joint",
    )
