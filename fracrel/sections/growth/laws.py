"""The `growth` section of a case: one input model for each growth law."""

from abc import abstractmethod
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias

import numpy as np
from pydantic import Field, PrivateAttr, model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, STRESS_INTENSITY, parse_quantity
from fracrel.mechanics.growth import laws
from fracrel.mechanics.growth.steel_laws import Environment, steel_law
from fracrel.reliability import LogNormal

RateUnit = Literal["mm", "m", "in"]
KUnit = Literal["N/mm^1.5", "MPa*mm^0.5", "MPa*m^0.5", "ksi*in^0.5"]
_RATE_UNIT = About(
    "Growth per cycle in", help="The unit of length that the constants were fitted in."
)
_K_UNIT = About("ΔK in", help="The unit of K that the constants were fitted in.")
_THRESHOLD = Number(
    STRESS_INTENSITY,
    "Threshold",
    symbol=r"\Delta K_\mathrm{th}",
    help="Cycles with no greater range of K cause no growth.",
    at_least=0,
)
TRIAL_CONSTANT = 2e-13
"""Any constant serves for the lives that a calibration scales."""
_NO_THRESHOLD = Value(floats(0.0))
_SCATTER = {"median": 0, "upper": 2, "random": {"distribution": "normal", "mean": 0, "sd": 1}}


def _constant(label: str, symbol: str) -> Number:
    help = "A plain number, in the two units that are chosen for the law."
    return Number(NUMBER, label, symbol=symbol, help=help, above=0)


def _exponent(label: str, symbol: str) -> Number:
    return Number(NUMBER, label, symbol=symbol, above=0, at_most=20)


def _not_negative(given: Value) -> FloatArray:
    return np.maximum(given.value, 0)


class LawInputs(Section):
    description: ClassVar[str]
    factor_name: ClassVar[str] = ""
    """The input to which the rate is proportional at every size, if there is one."""

    law: str

    @abstractmethod
    def build(self) -> laws.GrowthLaw:
        """The law in library units, for any samples at all."""


def _unit_sizes(rate_unit: str, k_unit: str) -> tuple[float, float]:
    return parse_quantity(f"1 {rate_unit}", LENGTH), parse_quantity(f"1 {k_unit}", STRESS_INTENSITY)


def _in_library_units(c: Value, power: FloatArray, rate_unit: str, k_unit: str) -> FloatArray:
    rate, k = _unit_sizes(rate_unit, k_unit)
    return floats(_not_negative(c) * rate / k**power)


class _PowerLaw(LawInputs):
    factor_name = "c"

    c: Annotated[Value, _constant("Growth constant", "C")]
    m: Annotated[Value, _exponent("Growth exponent", "m")]
    rate_unit: Annotated[RateUnit, _RATE_UNIT]
    k_unit: Annotated[KUnit, _K_UNIT]
    threshold: Annotated[Value, _THRESHOLD] = default("0 N/mm^1.5")

    def _constants(self, power_less: float = 0) -> dict[str, FloatArray]:
        m = _not_negative(self.m)
        c = _in_library_units(self.c, m - power_less, self.rate_unit, self.k_unit)
        return {"c": c, "m": m, "threshold": _not_negative(self.threshold)}


class ParisInputs(_PowerLaw):
    description = "Paris"

    law: Literal["paris"]

    def build(self) -> laws.GrowthLaw:
        return laws.Paris(**self._constants())


class ClosureInputs(_PowerLaw):
    description = "Threshold and closure (Walbridge and Nussbaumer)"

    law: Literal["closure"]

    def build(self) -> laws.GrowthLaw:
        return laws.ClosureLaw(**self._constants())


class FormanInputs(_PowerLaw):
    description = "Forman"

    law: Literal["forman"]
    toughness: Annotated[
        Value,
        Number(
            STRESS_INTENSITY,
            "Toughness in the law",
            symbol="K_c",
            help="The rate rises without limit as the peak K nears it, and life ends there.",
            above=0,
        ),
    ]

    def build(self) -> laws.GrowthLaw:
        return laws.Forman(**self._constants(power_less=1), toughness=self.toughness.value)


class WalkerInputs(_PowerLaw):
    description = "Walker"

    law: Literal["walker"]
    gamma: Annotated[
        Value,
        Number(
            NUMBER,
            "Walker exponent",
            symbol=r"\gamma",
            help="At 1 the stress ratio has no effect, and lower values give it more. C must be "
            "that for R = 0.",
            above=0,
            at_most=1,
        ),
    ]

    def build(self) -> laws.GrowthLaw:
        return laws.Walker(**self._constants(), gamma=np.clip(self.gamma.value, 0, 1))


class TwoStageInputs(LawInputs):
    description = "Two-stage, with your constants"

    law: Literal["two_stage"]
    c_a: Annotated[Value, _constant("Constant of stage A", "C_A")]
    m_a: Annotated[Value, _exponent("Exponent of stage A", "m_A")]
    c_b: Annotated[Value, _constant("Constant of stage B", "C_B")]
    m_b: Annotated[Value, _exponent("Exponent of stage B", "m_B")]
    rate_unit: Annotated[RateUnit, _RATE_UNIT]
    k_unit: Annotated[KUnit, _K_UNIT]
    threshold: Annotated[Value, _THRESHOLD] = default("0 N/mm^1.5")

    def build(self) -> laws.GrowthLaw:
        m_a, m_b = _not_negative(self.m_a), _not_negative(self.m_b)
        return laws.TwoStage(
            c_a=_in_library_units(self.c_a, m_a, self.rate_unit, self.k_unit),
            m_a=m_a,
            c_b=_in_library_units(self.c_b, m_b, self.rate_unit, self.k_unit),
            m_b=m_b,
            threshold=_not_negative(self.threshold),
        )

    @model_validator(mode="after")
    def _stage_a_is_steeper(self) -> Self:
        if float(self.m_a) < float(self.m_b):
            raise Fault("m_a", "is below m_b. Stage A is the steeper one, near the threshold.")
        return self


class SteelInputs(LawInputs):
    description = "Two-stage, with tabulated constants for steel"

    law: Literal["steel"]
    environment: Annotated[
        Environment,
        About("Environment", help="Air, or sea water with or without cathodic protection."),
    ]
    constants: Annotated[
        Literal["high_ratio", "low_ratio"],
        About(
            "Set of constants",
            help="high_ratio is for a stress ratio of 0.5 or more, and for welds, whose residual "
            "stress raises the ratio. low_ratio gives slower growth.",
        ),
    ] = "high_ratio"
    scatter: Annotated[
        Value,
        Number(
            NUMBER,
            "Standard deviations on log C",
            symbol="z",
            help='How far the rate lies above its median. "upper" is 2, "median" is 0, and '
            '"random" samples the tabulated scatter.',
            words=tuple(_SCATTER),
        ),
    ] = default(2)
    threshold: Annotated[
        Value | None,
        Number(
            STRESS_INTENSITY,
            "Threshold",
            symbol=_THRESHOLD.symbol,
            help="If left out it is 63 N/mm^1.5, the value for welds, or zero in free corrosion.",
            at_least=0,
            advanced=True,
        ),
    ] = None

    @model_validator(mode="before")
    @classmethod
    def _read_scatter_word(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and isinstance(word := data.get("scatter"), str):
            return {**data, "scatter": _SCATTER.get(word, word)}
        return data

    def build(self) -> laws.GrowthLaw:
        high = self.constants == "high_ratio"
        law = steel_law(self.environment, high_ratio=high, scatter=self.scatter.value)
        if self.threshold is None:
            return law
        return laws.TwoStage(**{**vars(law), "threshold": _not_negative(self.threshold)})


class TableInputs(LawInputs):
    description = "Table of measured rates"
    factor_name = "factor"

    law: Literal["table"]
    ranges: Annotated[
        tuple[Annotated[Value, Number(NUMBER, "Range of K", above=0, random=False)], ...],
        About(
            "Ranges of K", help="They must rise, and are plain numbers in the unit chosen for ΔK."
        ),
    ]
    rates: Annotated[
        tuple[Annotated[Value, Number(NUMBER, "Growth rate", above=0, random=False)], ...],
        About("Growth rates", help="Give the growth per cycle at each range.", beside="ranges"),
    ]
    rate_unit: Annotated[RateUnit, _RATE_UNIT]
    k_unit: Annotated[KUnit, _K_UNIT]
    factor: Annotated[
        Value,
        Number(
            NUMBER,
            "Factor on the rates",
            help="It multiplies every rate. Make it random to allow for scatter.",
            above=0,
        ),
    ] = default(1)
    threshold: Annotated[Value, _THRESHOLD] = default("0 N/mm^1.5")

    def build(self) -> laws.GrowthLaw:
        rate, k = _unit_sizes(self.rate_unit, self.k_unit)
        return laws.TabulatedLaw(
            ranges=tuple(k * float(value) for value in self.ranges),
            rates=tuple(rate * float(value) for value in self.rates),
            factor=_not_negative(self.factor),
            threshold=_not_negative(self.threshold),
        )

    @model_validator(mode="after")
    def _rows_rise(self) -> Self:
        if len(self.ranges) < 2 or len(self.ranges) != len(self.rates):
            raise Fault("rates", "must have one value for each of two or more ranges.")
        for name in ("ranges", "rates"):
            if any(float(a) >= float(b) for a, b in pairwise(getattr(self, name))):
                raise Fault(name, "must rise from each value to the next.")
        return self


StatedLaw: TypeAlias = (
    ParisInputs
    | SteelInputs
    | TwoStageInputs
    | ClosureInputs
    | FormanInputs
    | WalkerInputs
    | TableInputs
)
AnyLaw = Annotated[
    StatedLaw,
    Field(discriminator="law"),
    About(
        "Growth law",
        help="How far the crack grows in each cycle. steel needs no constants of your own.",
    ),
]


class FittedLaw(ParisInputs):
    """What a calibration gives. Some of the sites of a joint may have constants of their own."""

    _usual: LogNormal | None = PrivateAttr(default=None)
    _by_site: Mapping[str, LogNormal] = PrivateAttr(default_factory=dict)

    @property
    def varies_by_site(self) -> bool:
        return bool(self._by_site)

    def at(self, site: str) -> Self:
        """With the value of the site's own constant that is as likely as the one held here."""
        if self._usual is None or site not in self._by_site:
            return self
        own = self._by_site[site].from_normal(self._usual.to_normal(self.c.value))
        return self.with_values({"c": own})


class CalibratedInputs(LawInputs):
    description = "Paris, calibrated to an S-N curve"

    law: Literal["calibrated"]
    m: Annotated[
        Value,
        Number(
            NUMBER,
            "Growth exponent",
            symbol="m",
            help="The growth constant is then fitted, so that the crack fails as its S-N curve "
            "does.",
            at_least=1,
            at_most=6,
            random=False,
        ),
    ] = default(3)

    _is_cautious: bool = PrivateAttr(default=False)

    @property
    def is_cautious(self) -> bool:
        """Whether the crack may at no time be safer than its S-N curve."""
        return self._is_cautious

    def cautious(self) -> Self:
        own = self.model_copy()
        own._is_cautious = True
        return own

    def build(self) -> laws.GrowthLaw:
        """It has its form, but no constant until it is fitted."""
        return laws.Paris(c=np.nan, m=self.m.value)

    def fitted(
        self, constant: LogNormal | None, by_site: Mapping[str, LogNormal] | None = None
    ) -> FittedLaw:
        """With no `constant`, the law at the fixed trial one."""
        c = Value(floats(constant.mean if constant else TRIAL_CONSTANT), constant)
        law = FittedLaw.model_construct(
            law="paris", c=c, m=self.m, rate_unit="mm", k_unit="N/mm^1.5", threshold=_NO_THRESHOLD
        )
        law._usual, law._by_site = constant, by_site or {}
        return law
