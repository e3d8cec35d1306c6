"""The growth of the one crack that has every input at its mean."""

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_number
from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.cases.verdict import Verdict, all_met
from fracrel.inputs.units import LENGTH, STRESS_INTENSITY
from fracrel.mechanics.growth import ConstantAmplitude, Ending, GrowthHistory
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.verdict import format_time

_RANGE = "the range of the solution"
_ENDINGS = {
    Ending.SIZE: "reaches its final size",
    Ending.FRACTURE: "fractures or collapses",
    Ending.SECTION: "passes through the section",
}


def life_entries(case: LifeCase, history: GrowthHistory) -> list[Entry]:
    at_means = bool(case.random_inputs())
    basis = "at the mean inputs, with no margin" if at_means else "with no margin"
    where = " at the mean inputs" if at_means else ""
    life, name = history.life[0], history.crack.geometry.size_name
    entries = [Entry("life_cycles", f"Life in cycles {basis}", life, symbol="N", headline=True)]
    if case.cycles_per_year is not None:
        years = life / case.cycles_per_year
        entries.append(Entry("life_years", f"Life in years {basis}", years, headline=not at_means))
    entries += [
        Entry("arrested", "Arrested", history.arrested[0], shown=False),
        Entry("ending", f"What ends the growth{where}", Ending(history.ending[0]).name.lower()),
        Entry(
            "final_size",
            f"Final {name} {basis}",
            history.final_size[0],
            LENGTH,
            headline=not at_means,
        ),
    ]
    if has_length := np.isfinite(history.final_length[0]):
        own = history.crack.has_length
        entries.append(
            Entry(
                "final_length", f"Final length {basis}", history.final_length[0], LENGTH, shown=own
            )
        )
    entries += design_entries(case, history)
    if case.service is not None:
        cycles = case.service / case.time_of(floats(1.0), case.service)
        after = [("size", name, history.size_after(cycles)[0], True)]
        if has_length:
            after.append(("length", "length", history.length_after(cycles)[0], own))
        entries += [
            Entry(
                f"{key}_after_service",
                f"{word.capitalize()} after the service{where}",
                value if cycles < life else None,
                LENGTH,
                shown=shown,
            )
            for key, word, value, shown in after
        ]
    return entries


def design_entries(case: LifeCase, history: GrowthHistory) -> list[Entry]:
    if not (case.service and (factor := case.assessment.design_fatigue_factor)):
        return []
    most = case.time_of(history.life[0], case.service) / case.service
    label = "Life over service" + " at the mean inputs" * bool(case.random_inputs())
    return [
        Entry("design_fatigue_factor", "Design fatigue factor", float(factor)),
        Entry("greatest_design_fatigue_factor", label, most, digits=3),
    ]


def verdict_at_means(case: LifeCase, history: GrowthHistory, subject: str = "The crack") -> Verdict:
    unit, service = case.time_unit, case.service
    life, in_range = (case.time_of(x, service)[0] for x in (history.life, history.cycles_in_range))
    size = (
        f"{history.crack.geometry.size_name} of {case.units.format(history.final_size[0], LENGTH)}"
    )
    found = f"{subject} is arrested at a {size}"
    if not history.arrested[0]:
        ending = _ENDINGS[Ending(history.ending[0])]
        found = f"{subject} {ending} after {format_time(life, unit)}, at a {size}"
    if service is None:
        fix = "Give assessment.cycles or assessment.years to have that judged."
        doubt = "" if np.isinf(in_range) else " (outside the range of the solution)"
        return Verdict(
            None, f"{found}. {fix}", f"Life with no margin: {format_time(life, unit)}{doubt}"
        )
    period = f"service of {format_time(service, unit)}"
    needed, margin = case.design_service or service, ", with no margin on life required"
    if needed > service:
        factor, margin = format_number(needed / service), ""
        period += f" times the design fatigue factor of {factor}, or {format_time(needed, unit)}"
    if life <= needed:
        return Verdict(False, f"{found}. It does not outlast the {period}.")
    if in_range <= needed:
        return Verdict(None, f"{found}. In the {period}{',' * (not margin)} it leaves {_RANGE}.")
    return Verdict(True, f"{found}. It outlasts the {period}{margin}.")


def with_design_check(case: LifeCase, on_targets: Verdict, at_means: Verdict) -> Verdict:
    """A target is judged on the true service. A design fatigue factor must be met as well."""
    if case.assessment.design_fatigue_factor is None:
        return on_targets
    reason = f"{on_targets.reason} At the means: {at_means.reason}"
    heading = on_targets.heading if at_means.acceptable else ""
    return Verdict(all_met((on_targets.acceptable, at_means.acceptable)), reason, heading)


def sizes_on_the_way(history: GrowthHistory, count: int) -> tuple[FloatArray, FloatArray]:
    """Sizes from the first to the last, and the cycles to each."""
    first, last = float(history.crack.geometry.size), history.final_size[0]
    sizes = np.geomspace(first, last, count if last > first * (1 + 1e-6) else 1)
    # The last size must not overshoot by rounding, which would be never for an arrested crack.
    return sizes, history.cycles_to(np.minimum(sizes, last * (1 - 1e-9))[:, None])[:, 0]


def growth_table(history: GrowthHistory) -> Table:
    crack, (sizes, cycles) = history.crack, sizes_on_the_way(history, 9)
    lengths = history.length_after(cycles[:, None])[:, 0] if crack.grows_freely else None
    geometry = crack.grown(sizes, lengths)
    k, residual = crack.intensities(geometry)
    columns = [Column("size", geometry.size_name.capitalize(), sizes, LENGTH)]
    if crack.has_length:
        columns.append(Column("length", "Length", vars(geometry)["length"], LENGTH))
    if isinstance(crack.spectrum, ConstantAmplitude):
        delta_k = np.abs(k * crack.spectrum.stress_range)
        columns.append(Column("delta_k", "ΔK", delta_k, STRESS_INTENSITY))
    if np.any(residual):
        columns.append(Column("residual_k", "Residual K", residual, STRESS_INTENSITY))
    columns += [
        Column("growth_per_cycle", "Growth per cycle", crack.rate(geometry), LENGTH, digits=3),
        Column("cycles", "Cycles", cycles),
    ]
    note = f"K and the rate are at the {geometry.points[0].replace('_', ' ')} point."
    return Table("Growth at the mean inputs", columns, name="growth", note=note)
