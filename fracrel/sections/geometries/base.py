"""What the input model of every geometry provides."""

import builtins
from abc import abstractmethod
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import PrivateAttr, model_validator

from fracrel.cases.exhibits import Chart, Step
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.mechanics import Geometry
from fracrel.mechanics.geometry import Built
from fracrel.mechanics.straight_cracks import Restraint
from fracrel.reliability import Notice

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Depth = Annotated[
    Value,
    Number(
        LENGTH, "Flaw depth", symbol="a", help="How far the flaw reaches into the wall.", above=0
    ),
]
SurfaceLength = Annotated[
    Value,
    Number(
        LENGTH, "Flaw length", symbol="2c", help="From end to end, not the half-length.", above=0
    ),
]
Thickness = Annotated[Value, Number(LENGTH, "Thickness", symbol="B", above=0)]
ThroughLength = Annotated[
    Value,
    Number(
        LENGTH, "Flaw length", symbol="2a", help="From tip to tip, not the half-length.", above=0
    ),
]
BendingRestraint = Annotated[
    Restraint,
    About(
        "Bending restraint",
        help="Restrained if the structure around the flaw carries the moment from the offset "
        "ligament. Pinned is safer, and suits a free strap or a test piece.",
    ),
]
Width = Annotated[
    Value | None,
    Number(
        LENGTH,
        "Width",
        symbol="W",
        help="If left out, the plate is taken to be very wide.",
        above=0,
    ),
]

_FLAW_DIMENSIONS = ("depth", "length", "height")
_VANISHING = 1e-9


class GeometryInputs(Section):
    """Fields are named as those of the `solution`, to which they are passed."""

    solution: ClassVar[builtins.type[Geometry]]
    description: ClassVar[str]
    checks_columns = True

    type: str

    # Arguments of the solution that no user gives.
    _cautions: tuple[str, ...] = PrivateAttr(default=())

    @property
    def has_two_dimensions(self) -> bool:
        """Whether the flaw has a length as well as a depth or height."""
        return self.solution.size_name != "length" and hasattr(self, "length")

    @property
    def takes_bending(self) -> bool:
        return True

    @property
    def has_reference_stress(self) -> bool:
        return self.solution.has_reference_stress

    @property
    def is_raised(self) -> bool:
        return "is_raised" in self._cautions

    def raised(self) -> Self:
        """The same inputs, which build the `raised` solution. Every copy of them does so too."""
        return self._cautious("is_raised")

    def _cautious(self, flag: str) -> Self:
        cautious = self.model_copy()
        cautious._cautions = (*self._cautions, flag)
        return cautious

    def build(self) -> Built:
        """The solution for the current values, which may be any samples at all."""
        no_flaw = no_body = np.asarray(False)
        arguments: dict[str, Any] = dict.fromkeys(self._cautions, True)
        for name, given in vars(self).items():
            if isinstance(given, Value):
                if name in _FLAW_DIMENSIONS:
                    no_flaw = no_flaw | (given.value <= 0)
                else:
                    no_body = no_body | (given.value <= 0)
                arguments[name] = np.maximum(given.value, _VANISHING)
            elif isinstance(given, tuple):
                arguments[name] = tuple(map(float, given))
            elif given is not None and name != "type":
                arguments[name] = given
        geometry = self.solution(**arguments)
        return Built(geometry, no_flaw, no_body | (geometry.severed() & ~no_flaw))

    def sketch(self) -> Chart:
        return Chart(f"{self.description}. Not to scale.", self.draw)

    def draw(self) -> "Figure":
        """A sketch with the dimensions named: the function in `plots` named as the type is."""
        from fracrel.plots import flaw_sketches, joint_sketches

        draw = getattr(flaw_sketches, self.type, None) or getattr(joint_sketches, self.type)
        figure: Figure = draw()
        return figure

    @abstractmethod
    def steps(self) -> list[Step]:
        """How Y is found, with the numbers put in."""

    def reference_step(self, membrane: float, bending: float) -> Step:
        """How the reference stress is found, for a solution that has one."""
        raise NotImplementedError

    def notices(self, *, bending: bool) -> list[Notice]:
        """Which unconfirmed equations the result rests on."""
        return []

    def collapse_notices(self) -> list[Notice]:
        """The same for the reference stress, where the curve uses it."""
        return []

    def check_body(self) -> None:
        """Raises a `Fault` for dimensions that cannot go together, whatever the flaw's size."""

    @model_validator(mode="after")
    def _flaw_fits(self) -> Self:
        self.check_body()
        geometry = self.build().geometry
        if geometry.severed().any():
            room = DisplayUnits().format(geometry.room, LENGTH)
            name = geometry.size_name
            raise Fault(name, f"leaves no section. Give a {name} below {room}.")
        return self
