"""The `material` section: strength, and toughness by whichever measure is to hand."""

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import ModelWrapValidatorHandler, PrivateAttr, model_validator

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import (
    J_INTEGRAL,
    LENGTH,
    NUMBER,
    STRESS,
    STRESS_INTENSITY,
    Dimension,
    DisplayUnits,
)
from fracrel.mechanics import Geometry, Steel
from fracrel.mechanics.diagram.front_length import front_length
from fracrel.mechanics.stress_strain import StressStrainCurve
from fracrel.mechanics.toughness import (
    ctod_constraint_factor,
    lowest_of_three_rank,
    size_corrected,
    specimen_capacity,
    too_scattered,
    toughness_from_j,
)
from fracrel.sections.fracture.charpy import Charpy
from fracrel.sections.fracture.tearing import Tearing

MEASURES = ("toughness", "j_integral", "ctod")
LEAST_MODULUS = 40_000.0
"""In MPa. No structural metal has less, so a lower one was typed in the wrong unit."""
_SOURCES = (*MEASURES, "charpy", *(f"{measure}_tests" for measure in MEASURES), "tearing")
_TESTS_HELP = "Give 3 to 15 results. The one that stands for the lowest of three is used."
_VANISHING = 1e-9
# How far a stress-strain table may stray from the yield strength and the modulus that go with it.
_TABLE_MISMATCH = 0.1


def _test(dimension: Dimension) -> Number:
    return Number(dimension, "Test result", above=0, random=False)


class StressStrainPoint(Section):
    strain: Annotated[
        Value, Number(NUMBER, "True strain", symbol=r"\varepsilon", at_least=0, random=False)
    ]
    stress: Annotated[
        Value, Number(STRESS, "True stress", symbol=r"\sigma", at_least=0, random=False)
    ]


class Material(Section):
    """The steel at the flaw, at the temperature of the assessment."""

    yield_strength: Annotated[
        Value | None,
        Number(
            STRESS,
            "Yield strength",
            symbol=r"\sigma_y",
            help="Of the weaker of plate and weld, at the temperature of the assessment.",
            above=0,
        ),
    ] = None
    tensile_strength: Annotated[
        Value | None,
        Number(
            STRESS,
            "Tensile strength",
            symbol=r"\sigma_u",
            help="With the yield strength, it sets the load at which the section collapses.",
            above=0,
        ),
    ] = None
    toughness: Annotated[
        Value | None,
        Number(
            STRESS_INTENSITY,
            "Fracture toughness",
            symbol=r"K_\mathrm{mat}",
            help="Of the metal at the flaw's tip, at the lowest temperature under load.",
            above=0,
        ),
    ] = None
    j_integral: Annotated[
        Value | None,
        Number(
            J_INTEGRAL,
            "Toughness as J",
            symbol="J",
            help="A critical J-integral from tests. It is converted to K.",
            advanced=True,
            above=0,
            replaces="toughness",
        ),
    ] = None
    ctod: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Toughness as CTOD",
            symbol=r"\delta",
            help="A critical crack tip opening. It is converted to K with both strengths.",
            advanced=True,
            above=0,
            replaces="toughness",
        ),
    ] = None
    toughness_tests: Annotated[
        tuple[Annotated[Value, _test(STRESS_INTENSITY)], ...],
        About("Toughness tests", help=_TESTS_HELP, advanced=True, replaces="toughness"),
    ] = ()
    j_integral_tests: Annotated[
        tuple[Annotated[Value, _test(J_INTEGRAL)], ...],
        About("J tests", help=_TESTS_HELP, advanced=True, replaces="toughness"),
    ] = ()
    ctod_tests: Annotated[
        tuple[Annotated[Value, _test(LENGTH)], ...],
        About("CTOD tests", help=_TESTS_HELP, advanced=True, replaces="toughness"),
    ] = ()
    specimen_thickness: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Thickness of the test specimens",
            symbol="B_s",
            help="The toughness is lowered for a flaw whose front is longer than this.",
            advanced=True,
            above=0,
            random=False,
        ),
    ] = None
    charpy: Annotated[
        Charpy | None,
        About(
            "Toughness from Charpy data",
            help="A cautious estimate, for when there are no fracture toughness tests.",
            replaces="toughness",
        ),
    ] = None
    tearing: Annotated[
        Tearing | None,
        About(
            "Ductile tearing",
            help="A J-R curve, which gives credit for the rise in toughness as the flaw tears.",
            advanced=True,
        ),
    ] = None
    elastic_modulus: Annotated[
        Value,
        Number(
            STRESS,
            "Elastic modulus",
            symbol="E",
            help="It shapes the assessment curve, and converts J and CTOD to K.",
            advanced=True,
            above=0,
        ),
    ] = default("207 GPa")
    poisson_ratio: Annotated[
        Value,
        Number(NUMBER, "Poisson's ratio", symbol=r"\nu", advanced=True, at_least=0, at_most=0.5),
    ] = default(0.3)
    stress_strain: Annotated[
        tuple[StressStrainPoint, ...],
        About(
            "True stress-strain curve",
            help="The option2 curve is made from it. Start at the end of the elastic line, and "
            "give strain as a fraction.",
            advanced=True,
        ),
    ] = ()

    _in_smallest_unit: bool = PrivateAttr(default=False)

    @property
    def unit_may_have_slipped(self) -> bool:
        """False for a K typed in N/mm^1.5, which no mistaken unit could have made too large."""
        return not self._in_smallest_unit

    @property
    def source(self) -> str:
        """The field that the toughness comes from. It is "tearing" only if no other is given."""
        return next(name for name in _SOURCES if getattr(self, name))

    @property
    def measure(self) -> str:
        """One of `MEASURES`, "charpy" or "tearing"."""
        return self.source.removesuffix("_tests")

    def positive(self, name: str) -> FloatArray:
        """A property that the case is known to have, kept above zero whatever was sampled."""
        return floats(np.maximum(getattr(self, name).value, _VANISHING))

    @property
    def tests(self) -> FloatArray | None:
        """The test results in their own measure, rising down the first axis."""
        if self.source == self.measure:
            return None
        given = getattr(self, self.source)
        return floats(np.sort(np.broadcast_arrays(*(test.value for test in given)), axis=0))

    @property
    def size_unknown(self) -> bool:
        """Whether the toughness comes from tests on specimens whose thickness is not given."""
        return self.source != self.measure and self.specimen_thickness is None

    @property
    def scattered(self) -> BoolArray:
        """Where a result that the lowest of three would discard is too low to be chance."""
        if (tests := self.tests) is None or not (low := lowest_of_three_rank(len(tests)) - 1):
            return np.asarray(False)
        return too_scattered(np.stack([self.as_k(test) for test in tests]), low)

    def measured(self) -> FloatArray:
        """The toughness in its own measure: as given, or the equivalent of the lowest of three."""
        if (tests := self.tests) is None:
            return floats(getattr(self, self.source).value)
        usual = tests[lowest_of_three_rank(len(tests)) - 1]
        return floats(np.where(self.scattered, tests[0], usual))

    def fracture_toughness(self, flaw: Geometry) -> FloatArray:
        """Kmat in N/mm^1.5, which is zero or less for a sample that has none.

        With a J-R curve it is that for cleavage, and is infinite if none is given.
        """
        if self.source == "tearing":
            return floats(np.inf)
        if self.charpy is not None:
            return self.charpy.toughness(flaw)
        k = self.as_k(self.measured())
        if self.specimen_thickness is None:
            return k
        k = np.minimum(k, self.capacity)
        return size_corrected(k, self.specimen_thickness.value, front_length(flaw))

    @property
    def capacity(self) -> FloatArray:
        """The most that the specimens could measure, with a ligament as long as they were thick."""
        if self.specimen_thickness is None or self.yield_strength is None:
            return floats(np.inf)
        sizes = map(self.positive, ("specimen_thickness", "yield_strength", "elastic_modulus"))
        ligament, strength, modulus = sizes
        return specimen_capacity(
            ligament, strength, modulus, np.clip(self.poisson_ratio.value, 0, 0.5)
        )

    def as_k(self, measured: FloatArray) -> FloatArray:
        """K for a toughness in this material's own measure."""
        if self.measure == "toughness":
            return measured
        if self.measure == "ctod":
            strengths = self.positive("yield_strength"), self.positive("tensile_strength")
            measured = ctod_constraint_factor(*strengths) * strengths[0] * measured
        poisson = np.clip(self.poisson_ratio.value, 0, 0.5)
        return toughness_from_j(np.maximum(measured, 0), self.positive("elastic_modulus"), poisson)

    def tensile_curve(self) -> StressStrainCurve:
        points = [(float(p.strain), float(p.stress)) for p in self.stress_strain if p.strain.value]
        return StressStrainCurve(*map(floats, zip(*points, strict=True)))

    def build(self) -> Steel:
        return Steel(
            toughness=self.fracture_toughness,
            yield_strength=getattr(self.yield_strength, "value", None),
            tensile_strength=getattr(self.tensile_strength, "value", None),
            elastic_modulus=self.elastic_modulus.value,
            stress_strain=self.tensile_curve() if self.stress_strain else None,
            limits=self.charpy.limits(self.yield_strength) if self.charpy else (),
            tearing=self.tearing.build() if self.tearing else None,
            poisson_ratio=self.poisson_ratio.value,
        )

    def require(self, names: tuple[str, ...], needed_by: str, prefix: str = "") -> None:
        for name in names:
            if getattr(self, name) is None:
                raise Fault(prefix + name, f'is missing. {needed_by} needs it. Write "… MPa".')

    @model_validator(mode="wrap")
    @classmethod
    def _note_the_unit(cls, typed: object, handler: ModelWrapValidatorHandler[Self]) -> Self:
        steel = handler(typed)
        if isinstance(typed, dict):
            steel._in_smallest_unit = "N/mm^1.5" in str(typed.get("toughness"))
        return steel

    @model_validator(mode="after")
    def _one_toughness(self) -> Self:
        given = [name for name in _SOURCES if getattr(self, name)]
        if not given:
            raise Fault(
                "toughness",
                'is missing. Write "… MPa*m^0.5", or give one of: ' + ", ".join(_SOURCES[1:]) + ".",
            )
        if len(set(given) - {"tearing"}) > 1:
            raise Fault(given[1], f"cannot go with {given[0]}. Give one measure of toughness.")
        if given[0].endswith("_tests") and not 3 <= len(getattr(self, given[0])) <= 15:
            raise Fault(
                given[0],
                "must have 3 to 15 results. With more, fit a distribution to them (the fit kind).",
            )
        if self.measure == "ctod":
            self.require(("yield_strength", "tensile_strength"), "Toughness from CTOD")
        if self.source in ("charpy", "tearing") and self.specimen_thickness is not None:
            fault = f"is for cleavage in fracture tests, not {self.source}. Leave it out."
            raise Fault("specimen_thickness", fault)
        if self.charpy is not None:
            self.require(("yield_strength",), "The range of the Charpy correlation")
        return self

    @model_validator(mode="after")
    def _strengths_in_order(self) -> Self:
        low, high = self.yield_strength, self.tensile_strength
        if low is not None and high is not None and float(low) > float(high):
            tensile = DisplayUnits().format(high.value, STRESS)
            raise Fault("yield_strength", f"is above the tensile strength, {tensile}. Check both.")
        return self

    @model_validator(mode="after")
    def _table_suits_the_steel(self) -> Self:
        if not self.stress_strain:
            return self
        self.require(("yield_strength",), "The stress-strain curve")
        for index, (before, after) in enumerate(pairwise(self.stress_strain), 1):
            if (
                after.strain.value <= before.strain.value
                or after.stress.value < before.stress.value
            ):
                raise Fault(
                    f"stress_strain.{index}",
                    "is out of order. Give true stress, by rising strain.",
                )
        if self.stress_strain[-1].strain.value <= 0:
            raise Fault("stress_strain", "has no strain. Give points beyond 0.2% plastic strain.")
        curve, units = self.tensile_curve(), DisplayUnits()
        if abs(curve.modulus / float(self.elastic_modulus) - 1) > _TABLE_MISMATCH:
            raise Fault(
                "stress_strain",
                f"starts with a slope of {units.format(curve.modulus, STRESS)}, which is not the "
                "elastic modulus. Start on the elastic line, with strain as a fraction, not in %.",
            )
        if not curve.reaches_proof_strain:
            raise Fault("stress_strain", "ends too soon. Give points beyond 0.2% plastic strain.")
        if abs(curve.proof_stress / self.positive("yield_strength") - 1) > _TABLE_MISMATCH:
            raise Fault(
                "stress_strain",
                f"has a 0.2% proof stress of {units.format(curve.proof_stress, STRESS)}, more than "
                "10% from the yield strength. Give the curve of the same steel.",
            )
        return self
