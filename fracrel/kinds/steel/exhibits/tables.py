"""The entries and tables of a choice of steel."""

import math
from functools import partial

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.codes.steel_selection import T27J, limiting_thickness, subgrade_for
from fracrel.inputs.units import LENGTH, STRESS, STRESS_INTENSITY, TEMPERATURE
from fracrel.kinds.steel.calculation import Selection

_NO_MARGIN = "At its limiting thickness a plate only just passes."


def answers(found: Selection) -> list[Entry]:
    case, limit, entries = found.case, found.limit, []
    margin = ", no further margin" if case.has_factors else ", no margin"
    if limit is not None:
        label = f"Limiting thickness{margin}"
        entries += [
            Entry("limiting_thickness", label, limit or None, LENGTH, headline=True),
            Entry("no_thickness_limit", "No plate fails", limit == math.inf, shown=False),
            Entry("thinnest_fails", "The thinnest plate fails", limit == 0, shown=False),
        ]
    if case.thickness is None or case.material.toughness:
        return entries
    shift, t27j = found.needed_shift, case.material.charpy_temperature
    if t27j is not None:
        label = f"Lowest temperature{margin}"
        entries.append(Entry("lowest_temperature", label, t27j + shift, TEMPERATURE, headline=True))
    if case.temperature is not None:
        highest = case.temperature - shift
        entries += [
            Entry("subgrade_needed", "Sub-grade needed", subgrade_for(highest), headline=True),
            Entry("highest_t27j", f"Highest 27 J temperature{margin}", highest, TEMPERATURE),
        ]
    any_cold = Entry("lower_shelf_suffices", "Passes however cold", shift == -math.inf, shown=False)
    return [*entries, any_cold]


def workings(found: Selection) -> list[Entry]:
    demand = found.demand
    entries = [
        Entry("thickness", "Thickness of the values below", found.thickness, LENGTH, symbol="t"),
        Entry("reduced_yield_strength", "Yield strength", demand.yield_strength, STRESS),
        Entry("depth", "Crack depth", demand.depth, LENGTH, symbol="a_d"),
        Entry("lr", "Load ratio", demand.lr, symbol="L_r"),
        Entry("yields", "The section yields", found.yields, shown=False),
        Entry("residual_stress", "Residual stress", demand.residual, STRESS, symbol=r"\sigma_s"),
        Entry("rho", "Plasticity correction", demand.rho, symbol=r"\rho"),
        Entry("k", "Stress intensity", demand.k, STRESS_INTENSITY, symbol="K"),
        Entry("required_toughness", "Toughness needed", demand.needed, STRESS_INTENSITY),
    ]
    if found.has_toughness:
        toughness = found.toughness(found.thickness)
        judged = found.case.thickness is not None
        entries += [
            Entry("toughness", "Toughness", toughness, STRESS_INTENSITY, symbol=r"K_\mathrm{mat}"),
            Entry("utilisation", "Utilisation", demand.needed / toughness, headline=judged),
        ]
    return entries


def subgrade_table(found: Selection) -> list[Table]:
    case = found.case
    if case.temperature is None or case.material.toughness:
        return []
    detail, charpy = case.detail(), case.charpy()
    # Unlike the answer, this table takes no credit beyond the range of the master curve.
    shifts = [case.temperature - t27j for t27j in T27J.values()]
    limits = [limiting_thickness(detail, partial(charpy.toughness_in_range, s)) for s in shifts]
    outcomes = {0.0: "the thinnest plate fails", math.inf: "no limit"}
    remarks = [
        "too cold for the correlation"
        if charpy.is_too_cold(shift) and limit < math.inf
        else outcomes.get(limit, "end of the correlation's range" * (shift >= charpy.warmest))
        for limit, shift in zip(limits, shifts, strict=True)
    ]
    finite = [None if limit in outcomes else limit for limit in limits]
    columns = [
        Column("subgrade", "Sub-grade", list(T27J)),
        Column("t27j", "27 J temperature", list(T27J.values()), TEMPERATURE),
        Column("limiting_thickness", "Limiting thickness", finite, LENGTH, digits=3),
        Column("remark", "Remark", remarks),
    ]
    return [Table("Each sub-grade at this temperature", columns, name="subgrades", note=_NO_MARGIN)]
