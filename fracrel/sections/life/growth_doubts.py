"""The doubts on any case that grows a crack. Each is raised only where it can matter."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, cast

import numpy as np

from fracrel._base.numbers import format_number
from fracrel.cases.exhibits import Entry
from fracrel.inputs.fields import Value
from fracrel.mechanics import EmbeddedCrack, TButtToe
from fracrel.mechanics.diagram.front_length import wall_of
from fracrel.mechanics.diagram.side_checks import ends_margin, ligament_margin
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.sections.fracture.doubts import (
    IMPLAUSIBLE,
    SPECIMEN_NOTICE,
    implausible,
    material_doubts,
)
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.readings import WORDING
from fracrel.sections.fracture.recalled import recalled_rules
from fracrel.sections.growth.ends import Fracture
from fracrel.sections.growth.inputs import GrowthInputs
from fracrel.sections.growth.laws import FittedLaw, SteelInputs
from fracrel.sections.growth.model import start_of, without_peening
from fracrel.sections.growth.notices import grows_too_slowly, has_high_ratio
from fracrel.sections.growth.peaks import extreme_stresses
from fracrel.sections.life.doubts import Doubt
from fracrel.sections.life.probe import Cracks, Probe, Survey

_SAME_STRESS = 1.02
_STRONGEST_PEENED = 500.0
# No structural steel's flow strength is further above its yield strength.
_HARDENING = 1.3

Change = Callable[[Any], Any]


def growth_doubts(case: Any, cracks: Cracks = lambda case: [case]) -> Iterator[Doubt]:
    """For a case that is a `GrowthInputs`, or that holds one as its `chain`."""
    return doubts_in(Survey(case, cracks))


def doubts_in(survey: Survey) -> Iterator[Doubt]:
    for doubter in _DOUBTERS if survey.at_means else ():
        yield from doubter(survey)


def _changing(**changes: Change) -> Change:
    """A change to some sections of the growth inputs, wherever a case holds them."""

    def change(case: Any) -> Any:
        if not isinstance(case, GrowthInputs):
            return case.model_copy(update={"chain": change(case.chain)})
        return case.model_copy(update={k: how(getattr(case, k)) for k, how in changes.items()})

    return change


def _with(**values: object) -> Change:
    return lambda section: section.model_copy(update=values)


def _low_k(survey: Survey) -> Iterator[Doubt]:
    inputs = survey.inputs
    if any(probe.case.weight_function == "albrecht_yamada" for probe in survey.at_means):
        yield Doubt(
            code="weight_function_low",
            condition="with the default weight function",
            advice="Finite elements show Albrecht and Yamada's residual K to be low for cracks "
            "deeper than a tenth of the wall. Leave out residual_stress.weight_function.",
            change=_changing(residual_stress=_with(weight_function="shen_glinka")),
        )
    # A calibration takes up any bias in the K of growth. Only a check of fracture still feels it.
    absorbed = isinstance(inputs.growth, FittedLaw) and not inputs.checks_fracture
    if absorbed or not inputs.geometry.solution.may_be_low:
        return
    shortfall, at_means = survey.greatest(Probe.shortfall, 1e-9)
    if shortfall <= 1e-9:
        return
    percent, where = format_number(100 * shortfall, 2), "" if at_means else " in some samples"
    faces = getattr(inputs.geometry, "attached_faces", "") == "one"
    weld = getattr(inputs.geometry, "attachment_length", None)
    two_dimensional = faces and weld and getattr(inputs.geometry, "mk", "2d") == "2d"
    fix = ' If each face has an attachment, write geometry.attached_faces = "both".'
    yield Doubt(
        code="k_shortfall",
        condition="with K raised to what finite elements give",
        advice=f"Along the crack's path, the published fit for K is up to {percent}% below finite "
        f"elements{where}.{fix if two_dimensional else ''}",
        change=_changing(geometry=lambda geometry: geometry.raised()),
        entries=[
            Entry(
                "k_shortfall_percent",
                f"K is below finite elements{where} by up to, %",
                100 * shortfall,
                digits=2,
            )
        ],
    )


def _high_cycles(survey: Survey) -> Iterator[Doubt]:
    inputs, cycles, advice = survey.inputs, survey.cycles, ""
    peak, loading = inputs.failure.peak_stress, inputs.loading
    certain = False
    if inputs.fracture is not None:
        excess = partial(Probe.excess_of_cycles, cycles=cycles)
        ratio, certain = survey.greatest(excess, _SAME_STRESS)
        if ratio > _SAME_STRESS:
            source = "The cycles or failure.peak_stress" if peak else "The cycles"
            advice = (
                f"{source} {'' if certain else 'of some samples '}reach a higher stress than "
                "fracture.stress gives. It should be the greatest stress in service, with the SCF."
            )
    if peak is not None and not advice and (loading.weibull or not loading.has_level):
        # Elsewhere the cycles' own peaks are checked against the toughness as a matter of course.

        def ratio_to_peak(probe: Probe) -> float:
            given = cast(Value, probe.case.failure.peak_stress).value
            highest = extreme_stresses(probe.case.loading.spectrum(), cycles)[1]
            return float(np.max(highest / np.maximum(np.abs(given), 1e-9)))

        ratio, certain = survey.greatest(ratio_to_peak, _SAME_STRESS)
        if ratio > _SAME_STRESS:
            advice = "The cycles reach more than failure.peak_stress. Give the greatest stress."
    if advice:
        yield Doubt(
            code="fracture_stress_too_low",
            condition="with fracture checked under the loading's own peak",
            advice=advice,
            change=_changing(failure=lambda failure: failure.under_peaks_of(cycles)),
            always_warns=certain,
        )


def _left_out_residual(survey: Survey) -> Iterator[Doubt]:
    inputs = survey.inputs
    if inputs.fracture is None or inputs.residual_stress is None:
        return
    given, bending = inputs.fracture.stress.residual, inputs.fracture.stress.residual_bending
    if isinstance(given, str) or any(x is not None and float(x) > 0 for x in (given, bending)):
        return
    residual = start_of(without_peening(survey.at_means[0].case)).crack.residual
    stress = float(residual.stress(0.0) if isinstance(residual, StressProfile) else residual)
    if stress > 0:
        yield Doubt(
            code="fracture_residual_too_low",
            condition="with the residual stress in the fracture check too",
            advice="[residual_stress] gives tension, but the fracture check has none. Give "
            "fracture.stress.residual.",
            change=_changing(fracture=lambda own: own.with_values({"stress.residual": stress})),
        )


def _thin_ligament(survey: Survey) -> Iterator[Doubt]:
    if not issubclass(survey.inputs.geometry.solution, EmbeddedCrack):
        return

    def nears_face(probe: Probe) -> float:
        return float(cast(EmbeddedCrack, probe.geometry).near_face().any())

    if survey.greatest(nears_face, 0.0)[0]:
        yield Doubt(
            code="thin_ligament",
            condition="with the K of a surface flaw once the ligament is thin",
            advice="The flaw comes closer to a face than half of its height. So thin a ligament "
            "may break early, and leave a surface flaw that grows faster and fractures sooner.",
            change=_changing(geometry=lambda geometry: geometry.with_weak_ligament()),
        )


def _side_checks(survey: Survey) -> Iterator[Doubt]:
    if (fracture := survey.inputs.fracture) is None:
        return
    steel = fracture.material
    checks = {}
    if fracture.curve == "lefm" and (steel.yield_strength or steel.tensile_strength):
        checks[ligament_margin] = WORDING["ligament"]
    if survey.inputs.geometry.solution is TButtToe:
        checks[ends_margin] = WORDING["ends"]
    for check, (condition, notice) in checks.items():
        if survey.greatest(partial(Probe.failed_by, check=check), 0.0)[0]:
            change = _changing(fracture=partial(Fracture.also_checking, check=check))
            yield Doubt(code=notice.code, condition=condition, advice=notice.message, change=change)


def _greatest_stress(survey: Survey, *, bending: bool) -> float:
    """Of either sign, in the cycles of any crack at the means."""
    greatest = 0.0
    for probe in survey.at_means:
        crack = start_of(probe.case).crack
        ends = extreme_stresses(probe.case.loading.spectrum(), survey.cycles)
        share = np.abs(crack.membrane + crack.bending * bending)
        greatest = max(greatest, float(np.max(np.abs(ends) * share)))
    return greatest


def _yielding(survey: Survey) -> Iterator[Doubt]:
    """Without a fracture check, only the residual stress or the peening tells the strength."""
    parts = (survey.inputs.residual_stress, survey.inputs.peening)
    known = [float(x) for part in parts if (x := getattr(part, "yield_strength", None))]
    if survey.inputs.fracture or not known:
        return
    if _greatest_stress(survey, bending=False) > _HARDENING * max(known):
        yield Doubt(
            code="cycles_pass_yield",
            condition="But the membrane stress of the cycles is well above the yield strength.",
            advice="The cycles would collapse the section, and no growth law holds there. Check "
            "the stresses, or add a [fracture] section.",
            change=None,
        )


def _peening(survey: Survey) -> Iterator[Doubt]:
    peening = survey.inputs.peening
    if peening is None:
        return
    strength = float(peening.yield_strength)

    if strength > _STRONGEST_PEENED:
        advice = (
            "The peening model was measured on steel of 355 MPa, and overstates the gain in steel "
            f"of more than {_STRONGEST_PEENED:g} MPa. Base any gain on tests of this steel."
        )
    elif _greatest_stress(survey, bending=True) > strength:
        advice = "The cycles reach the yield strength, so the peening stress will not last."
    else:
        return

    def unpeened(case: Any) -> Any:
        case = _changing(peening=lambda _: None)(case)
        return _with(strategies=())(case) if hasattr(case, "strategies") else case

    yield Doubt(
        code="peening_beyond_evidence",
        condition="with no credit for peening",
        advice=advice,
        change=unpeened,
        always_warns=True,
    )


def _material(survey: Survey) -> Iterator[Doubt]:
    if (fracture := survey.inputs.fracture) is None:
        return
    # Only the wall matters to these doubts, and the thinnest has the smallest specimens.
    flaws = (probe.case.geometry.build().geometry for probe in survey.at_means)
    found = material_doubts(
        fracture.stress, fracture.material, min(flaws, key=lambda flaw: float(wall_of(flaw)))
    )
    if found.implausible:
        yield Doubt(code="implausible_input", condition=IMPLAUSIBLE, advice="", change=None)
    if found.cautious is not None:
        yield Doubt(
            code=SPECIMEN_NOTICE.code,
            condition="with toughness tests of the standard size",
            advice=SPECIMEN_NOTICE.message,
            change=_changing(fracture=_with(material=found.cautious)),
        )


def _slipped_toughness(survey: Survey) -> Iterator[Doubt]:
    if survey.inputs.failure.toughness is None:
        return
    # As it was typed, since the unit tells whether it can have slipped.
    typed = survey.case.to_dict()
    if implausible(Material(toughness=typed.get("chain", typed)["failure"]["toughness"])):
        advice = "The toughness is beyond that of any structural steel. Check its unit."
        yield Doubt(code="implausible_input", condition=IMPLAUSIBLE, advice=advice, change=None)


def _slow_growth(survey: Survey) -> Iterator[Doubt]:
    if grows_too_slowly(survey.inputs):
        # It has its warning already.
        condition = "But the growth law is far slower than any steel's."
        yield Doubt(code="unusual_growth_rate", condition=condition, advice="", change=None)


def _low_ratio_constants(survey: Survey) -> Iterator[Doubt]:
    law = survey.inputs.growth
    if not isinstance(law, SteelInputs) or law.constants == "high_ratio":
        return
    if any(has_high_ratio(probe.case, survey.cycles) for probe in survey.at_means):
        yield Doubt(
            code="stress_ratio_high",
            condition="with the growth constants for a high stress ratio",
            advice="The constants given are for a stress ratio below 0.5. The mean stress, or the "
            "residual stress of a weld, raises it above that. Write "
            'growth.constants = "high_ratio".',
            change=_changing(growth=_with(constants="high_ratio")),
        )


def _restraint(survey: Survey) -> Iterator[Doubt]:
    inputs = survey.inputs
    restrained = getattr(inputs.geometry, "restraint", None) == "restrained"
    if restrained and inputs.fracture is not None and inputs.fracture.curve != "lefm":
        yield Doubt(
            code="restraint_matters",
            condition='with restraint = "pinned"',
            advice="The answer depends on the bending restraint. Make sure that the structure "
            "around the flaw restrains it.",
            change=_changing(geometry=_with(restraint="pinned")),
            withholds=False,
        )


def _recalled(survey: Survey) -> Iterator[Doubt]:
    inputs = survey.inputs
    stress = inputs.fracture.stress if inputs.fracture else None
    for rule in recalled_rules(stress, inputs.alignment, inputs.geometry.build().geometry):
        change = _changing(alignment=_with(**rule.without))
        if stress is not None and rule.section == "stress":
            change = _changing(fracture=_with(stress=_with(**rule.without)(stress)))
        yield Doubt(
            code="unconfirmed_equation",
            condition=rule.condition,
            advice=rule.advice,
            change=change,
            withholds=False,
        )


_DOUBTERS = (
    _low_k,
    _high_cycles,
    _left_out_residual,
    _thin_ligament,
    _side_checks,
    _peening,
    _material,
    _yielding,
    _slipped_toughness,
    _slow_growth,
    _low_ratio_constants,
    _restraint,
    _recalled,
)
