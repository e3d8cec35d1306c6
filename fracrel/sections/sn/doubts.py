"""Where an S-N curve is taken beyond its evidence, for any kind that uses one."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fracrel.codes.sn_curves import SnCurve, sn_curve
from fracrel.codes.sn_tables import DNV_CHANGED_IN_2024
from fracrel.inputs.units import STRESS
from fracrel.sections.sn.curve import SnCurveInputs
from fracrel.sections.sn.loading import SnLoading
from fracrel.sections.sn.probability import has_uncertain_load

FEWEST_CYCLES = 1e4
_YIELD_MULTIPLE = 1.5
_DESIGN_DEVIATIONS = 2


class CurveDoubt(NamedTuple):
    """A warning. With `but`, which says why, the case cannot be acceptable."""

    code: str
    message: str
    but: str = ""


def _shown(case: Any, stress: float) -> str:
    return str(case.units.format(stress, STRESS, digits=3))


def range_doubts(
    case: Any, curve: SnCurve, largest: float, size_factor: float
) -> Iterator[CurveDoubt]:
    """`largest` is the largest range in service, with no partial factor and no size effect."""
    ends = {"a life of 10,000 cycles": float(curve.strength(FEWEST_CYCLES)) / size_factor}
    if strength := case.sn_curve.yield_strength:
        ends[f"{_YIELD_MULTIPLE} times yield"] = _YIELD_MULTIPLE * float(strength)
    name, end = min(ends.items(), key=lambda item: item[1])
    if largest > end:
        yield CurveDoubt(
            "outside_range",
            f"The largest range, {_shown(case, largest)}, is beyond the end of the curve: "
            f"{_shown(case, end)}, which is {name}. The results are only indicative. Assess it "
            "for low-cycle fatigue.",
            "the largest range is beyond the curve",
        )


def face_doubts(loading: SnLoading) -> Iterator[CurveDoubt]:
    """The curve takes the stress at one face, and opposed ranges add up at the other."""
    if float(loading.stress_range or 0) * float(loading.bending_range or 0) < 0:
        yield CurveDoubt(
            "other_face_unchecked",
            "loading.stress_range and loading.bending_range have opposite signs, so they cancel at "
            "this face and add up at the other. If that face can crack, give both as positive. If "
            "it cannot, give their net range as stress_range, and remove bending_range.",
            "the other face has a larger range",
        )


def limit_doubts(case: Any, curve: SnCurve) -> Iterator[CurveDoubt]:
    """For a result that rests on no range passing the fatigue limit."""
    if not case.loading.greatest_range:
        yield CurveDoubt(
            "rests_on_fatigue_limit",
            f"The result holds only if no range in the whole service exceeds the fatigue limit of "
            f"{_shown(case, curve.fatigue_limit)}: rare larger cycles let the small ones do damage "
            "too. Give the greatest that is expected as loading.greatest_range.",
            "a record cannot show the greatest range of a whole service"
            if case.loading.history
            else "",
        )
    if case.sn_curve.family == "en_1993_2005":
        message = (
            "No damage is counted, because every range is under the fatigue limit. That rule was "
            "recalled by a model, and not confirmed."
        )
        yield CurveDoubt("unconfirmed_equation", f"{message} Check it in EN 1993-1-9.")


def edition_doubts(given: SnCurveInputs) -> Iterator[CurveDoubt]:
    changed = given.family == "dnv_2016" and given.class_name in DNV_CHANGED_IN_2024
    if changed and given.build().knee:
        message = f"The 2024 edition of DNV-RP-C203 changes class {given.class_name}. If that "
        yield CurveDoubt("later_edition", f"{message}edition applies, state its curve as your own.")


def tubular_doubts(given: SnCurveInputs) -> Iterator[CurveDoubt]:
    curve = given.build()
    if curve.strength(2e6) > sn_curve("dnv_2016", "T").strength(2e6) and given.family != "own":
        yield CurveDoubt(
            "curve_not_for_joint",
            f"{curve.name} is stronger than DNV's class T, which is the curve for the "
            "hot-spot stress of a tubular joint. Use class T, or a weaker curve.",
            "the curve is too strong for a tubular joint",
        )


def probability_doubts(case: Any) -> Iterator[CurveDoubt]:
    """For a case that gives a probability."""
    deviations = float(case.sn_curve.deviations)
    if case.sn_curve.family != "own" and deviations > _DESIGN_DEVIATIONS:
        yield CurveDoubt(
            "mean_curve_raised",
            f"sn_curve.deviations = {deviations:g} does not lower the published curve, which lies "
            f"about {_DESIGN_DEVIATIONS} standard deviations below the mean. It raises the mean "
            'life, and so lowers pf. Remove it, or state a curve from tests with family = "own".',
            "the mean life is taken to be longer than the published curve implies",
        )
    if not has_uncertain_load(case):
        yield CurveDoubt(
            "load_uncertainty_missing",
            "The stresses have no uncertainty, which can leave pf many times too low. Add "
            '[uncertainty] load = { distribution = "lognormal", mean = 1, cov = 0.2 }, with the '
            "COV of your own analysis.",
            "the stresses have no stated uncertainty",
        )
