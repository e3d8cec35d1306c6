"""The entries and tables of a flaw assessment."""

import math
from dataclasses import replace
from functools import cache

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.cases.probability import estimate_entries
from fracrel.inputs.units import LENGTH, STRESS, STRESS_INTENSITY
from fracrel.kinds.flaw.calculation.critical_sizes import CriticalSizes
from fracrel.kinds.flaw.calculation.factored import FactoredPoint
from fracrel.kinds.flaw.calculation.findings import Findings
from fracrel.kinds.flaw.calculation.probabilities import Probabilities
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.kinds.flaw.inputs.factor_lookup import Factoring
from fracrel.mechanics.pipes import Pipe


def entries_at_means(case: FlawCase, found: Findings, *, random: bool) -> list[Entry]:
    """Each label says whether its value is taken at the means, and whether it holds no margin."""
    # A probability or partial factors reject far smaller flaws, so beside them it would mislead.
    critical_leads = not random and case.assessment.partial_factors is None
    bare = "(at the means, no margin)" if random else "(no margin)"
    point, tearing = _point_entries(case, found), _tearing_entries(found)
    if random:
        point, tearing = _at_the_means(point), _at_the_means(tearing)
    return [*point, *_limit_entries(case, found, critical_leads, bare), *tearing, *_flags(found)]


def _at_the_means(entries: list[Entry]) -> list[Entry]:
    return [replace(entry, label=f"{entry.label} (at the means)") for entry in entries]


def _point_entries(case: FlawCase, found: Findings) -> list[Entry]:
    entries = [Entry("kr", "Fracture ratio", found.kr, symbol="K_r", headline=True)]
    if case.assessment.curve != "lefm":
        entries = [
            Entry("lr", "Load ratio", found.lr, symbol="L_r", headline=True),
            *entries,
            Entry("allowed_kr", "The curve at this load ratio", found.allowed_kr, symbol="f(L_r)"),
            Entry("lr_max", "Cut-off for plastic collapse", found.lr_max, symbol=r"L_{r,\max}"),
            Entry("rho", "Plasticity correction", found.rho, symbol=r"\rho", shown=found.rho > 0),
        ]
    residual, toughness = found.residual, found.toughness
    return [
        *entries,
        Entry("k", "Stress intensity", found.k, STRESS_INTENSITY, symbol="K"),
        Entry("toughness", "Toughness", toughness, STRESS_INTENSITY, symbol=r"K_\mathrm{mat}"),
        Entry(
            "residual_stress",
            "Residual stress",
            residual,
            STRESS,
            symbol="Q_m",
            shown=residual != 0,
        ),
        Entry("governing_point", "Governing point of the front", found.governing_point),
        Entry("mode", "Governing mode", "collapse" if found.collapses else "fracture"),
        *_side_entries(case, found),
        *_stress_entries(case),
    ]


def _side_entries(case: FlawCase, found: Findings) -> list[Entry]:
    solution, near, low = case.geometry.solution, found.near_face, found.k_shortfall > 1
    entries = []
    if solution.may_be_low:
        label = "K by finite elements over K by the published fit"
        entries.append(Entry("k_shortfall_factor", label, found.k_shortfall, digits=3, shown=low))
    if issubclass(solution, Pipe):
        label = "Hoop or von Mises stress of the unflawed pipe"
        entries.append(Entry("section_stress", label, found.section_stress, STRESS))
    if solution.size_name == "height":
        kr, lr = (found.surface_kr, found.surface_lr) if near else (None, None)
        entries.append(Entry("surface_kr", "Fracture ratio as a surface flaw", kr, shown=near))
        if case.assessment.curve != "lefm":
            entries.append(Entry("surface_lr", "Load ratio as a surface flaw", lr, shown=near))
    return entries


def _stress_entries(case: FlawCase) -> list[Entry]:
    if not (case.stress.profile or case.alignment):
        return []
    stress, flaw, entries = case.diagram.stress, case.geometry.build().geometry, []
    if case.stress.profile:
        for name, value in stress.profile_line(flaw)._asdict().items():
            label = f"{name.capitalize()} stress of the profile"
            entries.append(Entry(f"profile_{name}", label, float(value), STRESS))
    if case.alignment:
        km = float(stress.misalignment_factor(flaw))
        entries.append(Entry("misalignment_factor", "Misalignment factor", km, symbol="k_m"))
    return entries


def _limit_entries(case: FlawCase, found: Findings, leads: bool, note: str) -> list[Entry]:
    name, critical = case.geometry.solution.size_name, found.critical_size
    factor = "Reserve factor on"
    return [
        Entry("load_reserve_factor", f"{factor} load {note}", found.load_reserve, headline=True),
        Entry("toughness_reserve_factor", f"{factor} toughness {note}", found.toughness_reserve),
        Entry("size_reserve_factor", f"{factor} {name} {note}", critical / found.size),
        Entry(f"critical_{name}", f"Critical {name} {note}", critical, LENGTH, headline=leads),
    ]


def _tearing_entries(found: Findings) -> list[Entry]:
    if (torn := found.tearing) is None:
        return []
    unstable = math.isinf(torn.expected)
    return [
        Entry(
            "tearing",
            "Tearing to expect",
            torn.expected,
            LENGTH,
            digits=3,
            headline=not unstable,
            shown=not unstable,
        ),
        Entry("assessed_tearing", "Tearing at the point assessed", torn.assessed, LENGTH, digits=3),
        Entry(
            "initiation_reserve_factor",
            "Factor on load at which tearing starts",
            torn.initiation_reserve,
        ),
        Entry(
            "instability_tearing", "Tearing at the greatest load", torn.at_limit, LENGTH, digits=2
        ),
        Entry("instability_limit", "The greatest load is set by", torn.limit),
        Entry("tearing_unstable", "Tearing does not stop", unstable, shown=False),
    ]


@cache
def _flag(key: str, label: str, flag: bool) -> Entry:
    return Entry(key, label, flag, shown=False)


def _flags(found: Findings) -> list[Entry]:
    critical = found.critical_size
    return [
        _flag(*parts)
        for parts in (
            ("no_critical_load", "No load fails the flaw", math.isinf(found.load_reserve)),
            ("no_driving_force", "K is zero", math.isinf(found.toughness_reserve)),
            ("no_critical_size", "No size fails", math.isinf(critical)),
            ("unacceptable_at_any_size", "The smallest flaw fails", critical == 0),
            ("breaks_through", "The critical size is the whole section", found.breaks_through),
            (
                "critical_size_outside_range",
                "The critical size is outside the solution's range",
                bool(found.limits_at_critical),
            ),
        )
    ]


def probability_entries(found: Probabilities) -> list[Entry]:
    entries = found.whole.entries()
    for mode, estimate in found.modes.items():
        capped = replace(estimate, pf=min(estimate.pf, found.whole.estimate.pf))
        entries += estimate_entries(f"pf_{mode}", f"Probability of {mode}", capped, digits=2)
    return entries


def critical_size_table(critical: CriticalSizes) -> Table:
    name = critical.size_name
    return Table(
        f"Critical {name} against length, with no margin",
        [
            Column("length", "Length", critical.lengths, LENGTH),
            Column(name, f"Critical {name}", critical.sizes, LENGTH, digits=3),
            Column("in_range", "Within the solution's range", critical.in_range),
        ],
        name="tolerable_sizes",
        note="A flaw of these sizes fails with every input at its value or mean. Do not use them "
        "to accept a flaw.",
    )


def factored_entries(point: FactoredPoint, *, lefm: bool) -> list[Entry]:
    found = [
        Entry(
            "factored_acceptable", "Passes with partial factors", point.acceptable, headline=True
        ),
        Entry("factored_kr", "Fracture ratio with partial factors", point.kr, symbol="K_r"),
    ]
    if not lefm:
        found += [
            Entry("factored_lr", "Load ratio with partial factors", point.lr, symbol="L_r"),
            Entry("factored_allowed_kr", "The curve at that load ratio", point.allowed_kr),
        ]
    return found


def factor_table(factoring: Factoring) -> Table:
    factors, multipliers = factoring.factors, factoring.multipliers
    rows = [
        ("Primary stress", factors.stress, multipliers.stress),
        *(
            [("Residual stress", factoring.residual, multipliers.residual)]
            if factoring.residual
            else []
        ),
        ("Flaw size", factors.size, multipliers.size),
        ("Toughness", factors.toughness, multipliers.toughness),
        ("Yield strength", factors.yield_strength, multipliers.strength),
    ]
    return Table(
        "Partial factors",
        [
            Column("input", "Input", [name for name, _, _ in rows]),
            Column("factor", "Factor", [factor.value for _, factor, _ in rows]),
            Column("design_over_mean", "Design value over mean", [row[2] for row in rows]),
            Column("source", "Source", [factor.source for _, factor, _ in rows]),
        ],
        name="factors",
        note="A random toughness is first lowered by one standard deviation, and a random yield "
        "strength by two. The design value of toughness is that of K.",
    )
