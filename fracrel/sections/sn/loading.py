"""The `loading` and `uncertainty` sections of a case that has an S-N curve."""

from typing import Annotated, Self

from pydantic import model_validator

from fracrel.inputs.conditions import unless, when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER, STRESS
from fracrel.sections.growth.loading import Loading, WeibullRanges

# The `sn` kind has no growth law.
has_sn_curve = when("growth.law", None, "calibrated")
_WEIBULL_LEVEL = ("scale", "largest_range", "exceeded_once_in")


class WeibullShape(WeibullRanges):
    """It may lack a scale, which a design life then sets."""

    @property
    def level_keys(self) -> list[str]:
        return [name for name in _WEIBULL_LEVEL if getattr(self, name)]

    @model_validator(mode="after")
    def _one_scale(self) -> Self:
        if self.level_keys not in ([], ["scale"], ["largest_range", "exceeded_once_in"]):
            raise ValueError("needs either scale, or both largest_range and exceeded_once_in.")
        return self


class SnLoading(Loading):
    weibull: Annotated[
        WeibullShape | None, About("Weibull distribution of ranges", replaces="stress_range")
    ] = None
    design_life_years: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Design life, in years",
            help="The life that the designer calculated, before any design fatigue factor. The "
            "Weibull scale is then found from it.",
            above=0,
            random=False,
            applies=lambda draft: has_sn_curve(draft) and when("weibull")(draft),
        ),
    ] = None
    greatest_range: Annotated[
        Value | None,
        Number(
            STRESS,
            "Greatest range in service",
            help="Give it if rare cycles exceed the ranges above. If it is over the fatigue "
            "limit, the smaller ranges do damage too.",
            above=0,
            advanced=True,
            applies=lambda draft: has_sn_curve(draft) and unless("weibull")(draft),
        ),
    ] = None

    @model_validator(mode="after")
    def _one_level(self) -> Self:
        weibull = self.weibull
        if weibull and self.greatest_range:
            fault = "has no use beside a Weibull distribution, which has no upper limit. Remove it."
            raise Fault("greatest_range", fault)
        if not self.design_life_years:
            if weibull and not weibull.level_keys:
                fix = (
                    "Give it, or largest_range and exceeded_once_in, or loading.design_life_years."
                )
                raise Fault("weibull.scale", f"is missing. {fix}")
            return self
        if levels := [f"weibull.{key}" for key in weibull.level_keys] if weibull else self.sources:
            fault = f"stands in place of the load, so not beside {levels[0]}. Remove one of them."
            raise Fault("design_life_years", fault)
        if not weibull:
            fix = "Give the shape of the spectrum, such as weibull = { shape = 1 }."
            raise Fault("weibull", f"is missing, and design_life_years needs it. {fix}")
        if not self.cycles_per_year:
            raise Fault("cycles_per_year", "is missing, and design_life_years needs it.")
        return self


MinerSum = Annotated[
    Value | None,
    Number(
        NUMBER,
        "Miner's sum at failure",
        symbol=r"\Delta",
        help="If left out, a probability takes it as lognormal, with a mean of 1 and a COV of 0.3.",
        above=0,
        applies=has_sn_curve,
    ),
]


class SnUncertainty(Section):
    """A random factor acts on the probability only. A fixed one acts on the damage too."""

    load: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Factor on the load",
            symbol="B",
            help="A target needs some uncertainty in the stresses, and a COV of 0.15 to 0.3 is "
            "usual. A random factor changes only the probability. A fixed one changes the damage "
            "too.",
            above=0,
        ),
    ] = None
    scf: Annotated[Value | None, Number(NUMBER, "Factor on the SCF", above=0)] = None
    miner_sum: MinerSum = None
