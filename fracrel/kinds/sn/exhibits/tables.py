"""The entries and tables of an assessment by an S-N curve."""

import math
from dataclasses import replace

import numpy as np

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.cases.probability import estimate_entries, importance_table, probability_entries
from fracrel.cases.validity import outside_entries
from fracrel.inputs.units import LENGTH, NUMBER, STRESS
from fracrel.kinds.sn.calculation import DesignCheck, Reliability
from fracrel.kinds.sn.inputs import SnCase
from fracrel.sections.growth.cycles import IN_BANDS, bands_of
from fracrel.sections.tubular_joint import TubularJoint


def entries_of(case: SnCase, check: DesignCheck, reliability: Reliability | None) -> list[Entry]:
    curve, life = check.detail.curve, check.life_cycles
    entries = _probability_entries(case, reliability) if reliability else []
    if check.cycles:
        most = check.allowed / check.damage if check.damage else math.inf
        entries += [
            Entry("damage", "Damage in service", check.damage, symbol="D", headline=True),
            Entry("design_fatigue_factor", "Design fatigue factor", check.fatigue_factor),
            Entry("allowed_damage", "Allowed damage", check.allowed, shown=check.allowed != 1),
            Entry("utilisation", "Utilisation", check.utilisation, headline=not reliability),
            Entry("greatest_design_fatigue_factor", "Greatest factor that would pass", most),
        ]
    if yearly := check.yearly_cycles:
        entries.append(
            Entry("life_years", "Life on the curve, in years", life / yearly, headline=True)
        )
    entries += [
        Entry("life_cycles", "Life on the curve, in cycles", life, headline=not yearly),
        Entry("life_is_unlimited", "No range does damage", math.isinf(life), shown=False),
        Entry("largest_range", "Largest range entering the curve", check.largest_range, STRESS),
        Entry("thickness_factor", "Thickness factor", check.size_factor),
    ]
    if case.loading.design_life_years and case.loading.weibull and case.loading.weibull.scale:
        label, scale = "Weibull scale for the design life", float(case.loading.weibull.scale)
        entries.append(Entry("weibull_scale", label, scale, STRESS, symbol="q", digits=5))
    if case.tubular_joint:
        worst = case.tubular_joint.hot_spots()[int(check.hot_spots.argmax())]
        entries.append(Entry("governing_hot_spot", "Governing hot spot", worst.name))
    return [
        *entries,
        Entry("curve", "Curve", curve.name),
        Entry("edition", "Edition", curve.edition, shown=bool(curve.edition)),
    ]


def _probability_entries(case: SnCase, reliability: Reliability) -> list[Entry]:
    found, entries, unit = reliability.in_service, [], case.time_unit
    if found:
        entries += probability_entries(found)
    if found and (outside := reliability.outside):
        either = min(found.pf + outside.pf, 1.0)
        entries += outside_entries(outside.pf, either, bound=outside.is_upper_bound)
    if reliability.annual:
        label = "Highest annual probability"
        entries += estimate_entries("annual_pf", label, reliability.annual, headline=True)
        entries.append(Entry("worst_year", "In year", reliability.worst_year))
    if reliability.life:
        (life, interval), label = reliability.life, f"Life at the target, in {unit}"
        entries += [
            Entry(f"life_at_target_{unit}", label, life, digits=3, headline=True),
            Entry(f"life_at_target_interval_{unit}", "Its 95% interval", interval, digits=3),
            Entry("target_never_reached", "Never reached", math.isinf(life), shown=False),
        ]
    return entries


def tables_of(case: SnCase, check: DesignCheck, reliability: Reliability | None) -> list[Table]:
    tables = []
    if reliability and case.service:
        tables.append(_reliability_table(case, reliability, case.service))
        tables += _importance(case, reliability, case.service)
    if case.tubular_joint:
        tables += [case.tubular_joint.table(), _hot_spot_table(case.tubular_joint, check)]
    if check.detail.counted:
        tables.append(_damage_table(check))
    return tables


def _reliability_table(case: SnCase, reliability: Reliability, service: float) -> Table:
    unit, times = case.time_unit, np.arange(1, 11) * service / 10
    found = [reliability.model.estimate(time) for time in times]
    columns = [
        Column("year" if unit == "years" else unit, unit.capitalize(), times, digits=3),
        Column("pf", "pf", [None if e.is_upper_bound else e.pf for e in found], digits=3),
        Column("pf_interval", "95% interval", [e.interval for e in found], digits=3),
        Column("beta", "β", [None if e.is_upper_bound else e.beta for e in found], digits=3),
    ]
    if unit == "years":
        annual = (reliability.model.estimate(time, time - 1) for time in times)
        values = [None if e.is_upper_bound else e.pf for e in annual]
        columns.append(Column("annual_pf", "pf in that year, given survival", values, digits=3))
    return Table("Reliability against time", columns, name="pf_by_time")


def _importance(case: SnCase, reliability: Reliability, service: float) -> list[Table]:
    """Among the case's own random inputs, where there are several to rank."""
    if len(case.random_inputs()) < 2 or reliability.in_service is None:
        return []
    failures = reliability.model.failures(service, case.random_inputs())
    note = "The shares leave out the scatter of the S-N curve itself."
    tables = importance_table(case, replace(reliability.in_service, failures=failures))
    return [replace(table, note=f"{note} {table.note}") for table in tables]


def _hot_spot_table(joint: TubularJoint, check: DesignCheck) -> Table:
    spots, checks = joint.hot_spots(), [check.scaled(share) for share in check.hot_spots]
    stress = ("stress_range", "Hot-spot range", STRESS) if joint.ranges else ("scf", "SCF", NUMBER)
    unit, pace = ("years", check.yearly_cycles) if check.yearly_cycles else ("cycles", 1)
    columns = [
        Column("id", "Hot spot", [spot.name for spot in spots]),
        Column(*stress[:2], [round(float(spot.stress), 9) for spot in spots], stress[2]),
        Column("thickness", "Wall", [float(spot.wall) for spot in spots], LENGTH),
        Column(
            f"life_{unit}", f"Life, in {unit}", [c.life_cycles / pace for c in checks], digits=3
        ),
    ]
    if check.cycles:
        columns.append(Column("damage", "Damage", [own.damage for own in checks], digits=3))
    note = "Each name ends in its angle round the weld from the crown, in degrees."
    return Table("Hot spots", columns, name="hot_spots", note=note)


def _damage_table(check: DesignCheck) -> Table:
    detail = check.detail
    ranges, shares = detail.classes
    order, starts = bands_of(ranges)
    entering, cycles = detail.factor * ranges[order], shares[order] * (check.cycles or 1)
    lives = np.where(check.is_spared, np.inf, detail.curve.cycles(entering))
    damage, note = cycles / lives, ""
    if len(starts) < len(ranges):
        cycles, damage = (np.add.reduceat(column, starts) for column in (cycles, damage))
        with np.errstate(divide="ignore"):
            entering, lives = entering[starts], cycles / damage
        note = IN_BANDS
    columns = [
        Column("stress_range", "Range entering the curve", entering, STRESS),
        Column("cycles", "Cycles n" if check.cycles else "Share of the cycles n", cycles),
        Column("life_cycles", "Life N", lives),
        Column("damage", "n / N", damage),
    ]
    return Table("Damage by class of range", columns, name="damage_by_range", note=note)
