"""The entries and tables of a composite check."""

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.inputs.units import STRESS
from fracrel.kinds.composite.calculation import (
    Applied,
    StaticCheck,
    annual_target,
    factor_for_target,
    load_model,
)
from fracrel.kinds.composite.inputs import CompositeCase


def entries_of(case: CompositeCase, check: StaticCheck) -> list[Entry]:
    needed = float(check.strength.characteristic) * check.utilisation
    entries = [
        Entry("utilisation", "Utilisation", check.utilisation, symbol="U", headline=True),
        Entry(
            "design_load_effect",
            "Design load effect",
            check.design_load_effect,
            STRESS,
            symbol="S_d",
            headline=True,
        ),
        Entry(
            "design_resistance",
            "Design resistance",
            check.design_resistance,
            STRESS,
            symbol="R_d",
            headline=True,
        ),
        Entry("required_strength", "Characteristic strength that only just passes", needed, STRESS),
        *factor_entries(check.factors),
    ]
    if check.governing:
        entries.append(Entry("combination", "Governing combination", check.governing))
    if load_model(check.load) is not None:
        target = annual_target(case)
        label = "Target annual probability of failure"
        label += "" if case.assessment.target_annual_pf else ", inferred"
        entries.append(Entry("target_annual_pf", label, target))
        if (computed := factor_for_target(case, check)) is not None:
            label = "Combined factor computed for that target"
            label += " and a Gumbel load" if check.load.type == "general" else ""
            entries.append(Entry("computed_factor", f"{label}, for comparison", computed))
    return entries


def factor_entries(factors: list[Applied]) -> list[Entry]:
    return [Entry(each.name, each.label, each.factor.value, shown=False) for each in factors]


def factor_table(factors: list[Applied]) -> Table:
    return Table(
        "The factors and their clauses",
        [
            Column("name", "Factor", [each.label for each in factors]),
            Column("factor", "Value", [each.factor.value for each in factors]),
            Column("source", "DNV-OS-C501, Section 8", [each.factor.source for each in factors]),
        ],
        name="factors",
    )
