"""The `sn_curve` section of a case: a published class, or the user's own curve."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from fracrel._base.errors import InputError
from fracrel.codes.sn_curves import NO_HFMI, SnCurve, find_category, own_sn_curve, sn_curve
from fracrel.codes.sn_tables import CATEGORIES, Environment
from fracrel.inputs.conditions import unless, when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, STRESS, Dimension, DisplayUnits

_SHAPE = ("slope", "reference_cycles", "knee_cycles", "second_slope", "cut_off_cycles")
_OWN = ("strength", *_SHAPE, "fatigue_limit", "reference_thickness")


def _own(dimension: Dimension, label: str, help: str, **bounds: Any) -> Number:
    """The scatter of a curve is one input, so its constants are not random."""
    bounds = bounds or {"above": 0}
    return Number(
        dimension,
        f"Own curve: {label}",
        help=help,
        random=False,
        applies=when("family", "own"),
        **bounds,
    )


class SnCurveInputs(Section):
    family: Annotated[
        Literal["dnv_2016", "en_1993_2005", "iiw_2016", "aashto_2017", "own"],
        About(
            "Family of curves",
            help='Each name ends in the year of its edition. Write "own" to state a curve '
            "yourself.",
        ),
    ]
    category: Annotated[
        Annotated[str, Field(coerce_numbers_to_str=True)] | None,
        About(
            "Detail class",
            help="For example, D for DNV, 90 for EN and IIW, or C' for AASHTO.",
            applies=unless("family", "own"),
            offers=lambda draft: CATEGORIES.get(str(draft.value("family")), ()),
        ),
    ] = None
    environment: Annotated[
        Environment | None,
        About(
            "Environment",
            help="Only DNV has curves for sea water.",
            applies=when("family", "dnv_2016"),
        ),
    ] = None
    thickness: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Thickness",
            symbol="t",
            help="The thickness of the wall that would crack. A thick wall lowers the curve.",
            above=0,
        ),
    ] = None
    thickness_exponent: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Thickness exponent",
            symbol="k",
            help="It sets how much a thick wall lowers the curve. DNV's classes come with their "
            "own. Write 0 for a detail with no size effect.",
            at_least=0,
            at_most=1,
            random=False,
        ),
    ] = None
    partial_factor: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Partial factor on strength",
            symbol=r"\gamma_{Mf}",
            help="It multiplies the stress ranges for the damage and the life, but not for the "
            "probability. EN 1993-1-9 uses 1 to 1.35.",
            at_least=1,
            random=False,
        ),
    ] = None
    scatter: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Scatter of life",
            symbol="s",
            help="The standard deviation of log10 N, which a probability needs. DNV's curves come "
            "with 0.2.",
            at_least=0.01,
            at_most=1,
            random=False,
        ),
    ] = None
    deviations: Annotated[
        Value,
        Number(
            NUMBER,
            "Standard deviations below the mean",
            symbol="z",
            help="How far the curve already lies below the mean of the tests: 2 for a design "
            "curve, and 0 for a mean curve. It does not move the curve, so a larger value lowers "
            "the probability of failure.",
            at_least=0,
            at_most=10,
            random=False,
            advanced=True,
        ),
    ] = default(2)
    yield_strength: Annotated[
        Value | None,
        Number(
            STRESS,
            "Yield strength",
            help="If it is given, a stress range above 1.5 times this is outside the range of the "
            "curve.",
            above=0,
            random=False,
            advanced=True,
        ),
    ] = None
    strength: Annotated[
        Value | None,
        _own(
            STRESS, "strength", "The stress range that the detail bears for the reference cycles."
        ),
    ] = None
    slope: Annotated[
        Value | None, _own(NUMBER, "slope", "If left out, it is 3.", at_least=1, at_most=25)
    ] = None
    reference_cycles: Annotated[
        Value | None,
        _own(NUMBER, "reference cycles", "If left out, it is two million.", at_least=1),
    ] = None
    knee_cycles: Annotated[
        Value | None,
        _own(NUMBER, "cycles at the knee", "If left out, the curve has one slope.", at_least=1e4),
    ] = None
    second_slope: Annotated[
        Value | None,
        _own(NUMBER, "second slope", "It holds for lives beyond the knee.", at_least=1, at_most=25),
    ] = None
    cut_off_cycles: Annotated[
        Value | None,
        _own(
            NUMBER,
            "cycles at the cut-off",
            "A range whose life is longer than this does no damage.",
            at_least=1e6,
        ),
    ] = None
    fatigue_limit: Annotated[
        Value | None, _own(STRESS, "fatigue limit", "No damage is done if no range exceeds it.")
    ] = None
    reference_thickness: Annotated[
        Value | None,
        _own(
            LENGTH,
            "reference thickness",
            "A thicker wall lowers the curve. If left out, it is 25 mm.",
        ),
    ] = None

    @property
    def class_name(self) -> str:
        """As its table spells it; empty for the user's own curve."""
        return find_category(self.family, self.category) if self.category else ""

    def build(self, *, constant_amplitude: bool = False) -> SnCurve:
        if self.family == "own":
            curve = own_sn_curve(**self._numbers("strength", *_SHAPE))
        else:
            named = (self.family, self.category or "", self.environment or "air")
            curve = sn_curve(*named, constant_amplitude=constant_amplitude)
        stated = ("fatigue_limit", "reference_thickness", "thickness_exponent", "scatter")
        return replace(curve, **self._numbers(*stated))

    def check_wall(self, wall: Value | None) -> None:
        """Refuses to guess a size effect. Its faults are named from the top of the case."""
        curve = self.build()
        reference = DisplayUnits().format(curve.reference_thickness, LENGTH)
        if wall is None and curve.thickness_exponent:
            fault = f"is missing, and this curve is lowered for a wall over {reference}. Add it."
            raise Fault("sn_curve.thickness", fault)
        if wall and curve.thickness_exponent is None and float(wall) > curve.reference_thickness:
            raise Fault(
                "sn_curve.thickness_exponent",
                f"is missing, and the wall is over {reference}. It depends on the detail, and is "
                "usually 0.1 to 0.3. Write 0 if the detail has no size effect.",
            )

    def check_scatter(self) -> None:
        """For a case that asks for a probability."""
        if self.build().scatter is None:
            raise Fault(
                "sn_curve.scatter",
                "is missing. A probability of failure needs the standard deviation of log10 N, "
                "and this curve comes with none. Give that of your tests; DNV uses 0.2 for welds.",
            )

    def _numbers(self, *names: str) -> dict[str, Any]:
        return {name: float(value) for name in names if (value := getattr(self, name))}

    @model_validator(mode="before")
    @classmethod
    def _no_table_for_hfmi(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and "hfmi" in str(data.get("family")).lower():
            raise Fault("family", f'is not known. {NO_HFMI} Write family = "own".')
        return data

    @model_validator(mode="after")
    def _is_one_curve(self) -> Self:
        if self.family == "own":
            self._check_own()
        else:
            self._check_published()
        return self

    def _check_published(self) -> None:
        for name in self._numbers(*_OWN):
            raise Fault(name, 'is for a curve of your own. Remove it, or write family = "own".')
        if self.category is None:
            raise Fault(
                "category", f"is missing. Use one of: {', '.join(CATEGORIES[self.family])}."
            )
        try:
            find_category(self.family, self.category)
        except InputError as error:
            raise Fault("category", str(error)) from None
        if self.family == "dnv_2016" and self.environment is None:
            fix = 'Write "air", "cathodic_protection" or "free_corrosion".'
            raise Fault("environment", f"is missing. {fix}")
        if self.family != "dnv_2016" and self.environment not in (None, "air"):
            fix = 'Write family = "dnv_2016", or state a curve of your own.'
            raise Fault("environment", f"has no curve in this family. {fix}")

    def _check_own(self) -> None:
        for name in ("category", "environment"):
            if getattr(self, name):
                raise Fault(name, "has no effect on a curve of your own. Remove it.")
        given = self._numbers(*_OWN)
        if "strength" not in given:
            raise Fault("strength", 'is missing. Give the range at 2e6 cycles, such as "90 MPa".')
        for name, other in (("knee_cycles", "second_slope"), ("second_slope", "knee_cycles")):
            if other in given and name not in given:
                raise Fault(name, f"is missing, and {other} needs it.")
        if "second_slope" in given and given["second_slope"] < given.get("slope", 3):
            raise Fault("second_slope", "is below the first slope. Give at least that.")
        if given.get("reference_cycles", 2e6) > given.get("knee_cycles", float("inf")):
            fix = "Give the strength at the knee, with reference_cycles equal to this."
            raise Fault("knee_cycles", f"comes before the reference cycles. {fix}")
