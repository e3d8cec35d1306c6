"""Assesses a case with its doubts, after fitting its growth law if it asks for that."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from fracrel._base.numbers import format_number
from fracrel.cases.result import Result
from fracrel.inputs.units import LENGTH
from fracrel.sections.life.calibrated import exhibits
from fracrel.sections.life.calibrated.fitting import Calibration, Sites, calibrate, one_crack
from fracrel.sections.life.doubts import Doubt, Doubter, with_doubts
from fracrel.sections.sn import doubts as sn
from fracrel.sections.sn.damage import allowed_damage, design_detail, detail_of, size_factor
from fracrel.service.calibration import LEAST_LOG_SD

_MOST_MISFIT = 0.1
# In mm. The welds behind an S-N curve start from a few tenths at most.
_DEEPEST_FIRST_FLAW = 1.0


def with_calibration(
    assess: Callable[[Any], Result],
    doubters: Sequence[Doubter],
    case: Any,
    *,
    sites: Sites = one_crack,
) -> Result:
    """As `with_doubts`. Each cautious variant is fitted afresh, since the S-N curve still holds."""
    if not case.is_calibrated:
        return with_doubts(assess, doubters, case)
    found = calibrate(case, sites)

    def assess_fitted(variant: Any) -> Result:
        return assess((found if variant is case else calibrate(variant, sites)).case)

    def doubts(case: Any) -> Iterator[Doubt]:
        yield from (doubt for doubter in doubters for doubt in doubter(found.case))
        yield from _misfit(found)
        yield from _large_flaw(case)
        yield from _short_design_life(case, found)
        for own in _curve_doubts(case, found):
            condition, binds = f"But {own.but}.", bool(own.but)
            yield Doubt(
                code=own.code, condition=condition, advice=own.message, change=None, withholds=binds
            )

    result = with_doubts(assess_fitted, [doubts], case)
    return replace(
        result,
        case=case,
        entries=[*result.entries, *exhibits.calibration_entries(case, found)],
        tables=[*result.tables, *exhibits.calibration_tables(case, found)],
        figures=[*result.figures, exhibits.calibration_chart(case, found)],
        method=[*exhibits.calibration_steps(case, found), *result.method],
    )


def _misfit(found: Calibration) -> Iterator[Doubt]:
    if found.misfit <= _MOST_MISFIT:
        return
    rate = max((fit.rate for fit in found.fits.values() if fit), key=lambda rate: rate.misfit)
    cause = "A crack with no threshold cannot follow a fatigue limit, or a very flat curve."
    if rate.log_sd < 2 * LEAST_LOG_SD:
        cause = (
            "The crack's other inputs scatter more than the S-N curve does. Give the first flaw, "
            "or the factor on K, less scatter."
        )
    yield Doubt(
        code="calibration_misfit",
        condition="with the crack at no time safer than its S-N curve",
        advice="The reliability index of the calibrated crack differs from that of its S-N curve "
        f"by up to {format_number(found.misfit, 2)}, which is over {_MOST_MISFIT}. {cause}",
        change=lambda case: case.model_copy(update={"growth": case.growth.cautious()}),
        always_warns=True,
    )


def _large_flaw(case: Any) -> Iterator[Doubt]:
    """An unfused root is large in every weld of its class, and so is no such flaw."""
    large = case.geometry.build().geometry.a > _DEEPEST_FIRST_FLAW
    if large and case.geometry.type != "cruciform_root":
        yield Doubt(
            code="flaw_beyond_class",
            condition="But the first flaw is larger than an S-N class allows for.",
            advice="The first flaw is larger than those of the welds behind an S-N curve, and the "
            "calibration hides that by slowing its growth. For a flaw that was found, give a "
            "growth law of the steel, or give the finding as a record of an inspection.",
            change=None,
        )


def _short_design_life(case: Any, found: Calibration) -> Iterator[Doubt]:
    """The fitted crack follows the mean curve, but the factor is meant for the design one."""
    if not (factor := case.assessment.design_fatigue_factor):
        return
    cycles = case.service / float(case.time_of(1.0, case.service))
    used = float(design_detail(found.sn).damage()) * cycles / allowed_damage(found.sn)
    if used * float(factor) > 1 + 1e-9:
        yield Doubt(
            code="design_life_too_short",
            condition="But by its design S-N curve, the detail does not last that long.",
            advice="A design fatigue factor is meant for the design S-N curve, by which this "
            f"detail meets a factor of only {format_number(1 / used, 3)}. The calibrated crack has "
            "the longer life of an average detail. Lower the stresses, or remove the factor and "
            "rely on the target.",
            change=None,
        )


def _curve_doubts(case: Any, found: Calibration) -> Iterator[sn.CurveDoubt]:
    own, given = found.sn, found.sn.sn_curve
    detail = detail_of(own)
    cycles = float(found.fit.rate.times[-1] / case.time_of(1.0, case.service))
    size = float(size_factor(detail.curve, given.thickness))
    yield from sn.range_doubts(own, detail.curve, float(detail.largest_range(cycles)) / size, size)
    if detail.largest_range() <= detail.curve.fatigue_limit:
        yield from sn.limit_doubts(own, detail.curve)
    yield from sn.face_doubts(own.loading)
    yield from sn.edition_doubts(given)
    yield from sn.probability_doubts(case)
    if getattr(case, "tubular_joint", None):
        yield from sn.tubular_doubts(given)
    wall = getattr(own.geometry, "thickness", None)
    if size_factor(detail.curve, wall) > 1.01 * size and not case.loading.design_life_years:
        yield sn.CurveDoubt(
            "curve_for_thinner_wall",
            f"The wall is {case.units.format(float(wall or 0), LENGTH)}, but the size effect of "
            "the S-N curve is for a thinner one. Unless that is meant, remove sn_curve.thickness.",
        )
