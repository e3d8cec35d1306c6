"""The `failure` and `fracture` sections of a case: what ends the life of a crack."""

from collections.abc import Callable
from typing import Annotated, Self

from pydantic import PrivateAttr, model_validator

from fracrel._base.arrays import FloatArray
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, STRESS, STRESS_INTENSITY
from fracrel.mechanics import Stresses
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.geometry import Built
from fracrel.reliability import Distribution
from fracrel.sections.fracture.curve import Curve
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.stress import Stress

ANNUAL_MAXIMUM = "fracture.stress.annual_maximum"
SideCheck = Callable[[Diagram, Built], FloatArray]


class Failure(Section):
    size: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Final size",
            symbol="a_f",
            help="Depth of a surface flaw, height of an embedded one, length of a through crack.",
            above=0,
        ),
    ] = None
    section_ratio: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Final size over section",
            help="In place of the size: 0.5 is half of the wall.",
            above=0,
            at_most=1,
            replaces="size",
        ),
    ] = None
    toughness: Annotated[
        Value | None,
        Number(
            STRESS_INTENSITY,
            "Fracture toughness",
            symbol=r"K_\mathrm{mat}",
            help="Life also ends when the peak K reaches it.",
            above=0,
            advanced=True,
        ),
    ] = None
    peak_stress: Annotated[
        Value | None,
        Number(
            STRESS,
            "Peak stress",
            help="For fracture, if it may exceed that of the cycles.",
            applies=when("toughness"),
        ),
    ] = None

    _peak_cycles: float | None = PrivateAttr(default=None)

    @property
    def peak_cycles(self) -> float | None:
        """If given, fracture is also checked under the loading's peaks in this many cycles."""
        return self._peak_cycles

    def under_peaks_of(self, cycles: float) -> Self:
        cautious = self.model_copy()
        cautious._peak_cycles = cycles
        return cautious

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.size and self.section_ratio:
            raise Fault("section_ratio", "cannot stand beside size. Remove one of them.")
        return self


class ServiceStress(Stress):
    annual_maximum: Annotated[
        Value | None,
        Number(
            STRESS,
            "Each year's greatest further stress",
            help="It adds to the membrane stress. Give its distribution: it is drawn anew each "
            "year, where every other input is drawn once.",
        ),
    ] = None

    def build(self) -> Stresses:
        """With the annual maximum in the membrane stress."""
        plain = Stress.model_construct(
            **{name: getattr(self, name) for name in Stress.model_fields}
        )
        plain.__pydantic_private__ = self.__pydantic_private__
        more = 0.0 if self.annual_maximum is None else self.annual_maximum.value
        return plain.with_values({"membrane": self.membrane.value + more}).build()


class Fracture(Section):
    """A flaw assessment that the growing crack must go on passing."""

    curve: Curve = "option1"
    stress: Annotated[ServiceStress, About("Greatest stress in service")]
    material: Annotated[Material, About("Material")]

    _side_checks: tuple[SideCheck, ...] = PrivateAttr(default=())

    _extremes: Distribution | None = PrivateAttr(default=None)

    @property
    def extremes(self) -> Distribution | None:
        """That of the annual maximum, which is still needed once samples stand in its place."""
        return self._extremes

    @model_validator(mode="after")
    def _keep_extremes(self) -> Self:
        self._extremes = getattr(self.stress.annual_maximum, "distribution", None)
        return self

    @property
    def side_checks(self) -> tuple[SideCheck, ...]:
        """Further margins that end the life, beside that of the flaw's own point."""
        return self._side_checks

    def also_checking(self, check: SideCheck) -> Self:
        cautious = self.model_copy()
        cautious._side_checks = (*self._side_checks, check)
        return cautious
