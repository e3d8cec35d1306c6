"""The `acceptance` section of a case."""

from typing import Annotated

from pydantic import Field

from fracrel.inputs.conditions import when_section
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.sections.geometries.base import GeometryInputs

_LENGTH = Number(LENGTH, "Flaw length", above=0, random=False)
_LIGAMENT = Number(LENGTH, "Ligament", above=0, random=False)


class Acceptance(Section):
    """The flaw in `geometry` gives the type and the body. Its size is searched."""

    lengths: Annotated[
        tuple[Annotated[Value, _LENGTH], ...],
        Field(max_length=50),
        About(
            "Flaw lengths",
            help="The table has a row for each. If left out, the flaw's own length is used.",
        ),
    ] = ()
    ligaments: Annotated[
        tuple[Annotated[Value, _LIGAMENT], ...],
        Field(max_length=10),
        About(
            "Ligaments",
            help="Distances of an embedded flaw from the nearer face, each with its own rows. If "
            "left out, the flaw's own is used.",
            applies=when_section("geometry", lambda own: "ligament" in own.model_fields),
        ),
    ] = ()
    sizing_allowance: Annotated[
        Value,
        Number(
            LENGTH,
            "Sizing allowance",
            help="The most by which inspection may undersize a flaw. It is taken off each "
            "acceptable size.",
            at_least=0,
            random=False,
        ),
    ] = default("0 mm")
    for_each_row: Annotated[
        bool,
        About(
            "Also for each row of a register",
            help="Each row then gets the acceptable size at its own length, which takes longer.",
            advanced=True,
        ),
    ] = True

    def check(self, geometry: GeometryInputs) -> None:
        """Raises a `Fault` for a flaw that the body cannot hold."""
        if self.ligaments and not hasattr(geometry, "ligament"):
            fault = f"are for embedded flaws, not {geometry.type}. Remove them."
            raise Fault("acceptance.ligaments", fault)
        body = geometry.build().geometry
        widest = getattr(body, "circumference", getattr(body, "width", None))
        for index, length in enumerate(self.lengths):
            if widest is not None and float(length) > widest:
                fix = f"Give one of at most {DisplayUnits().format(widest, LENGTH)}."
                raise Fault(f"acceptance.lengths.{index}", f"is longer than the body allows. {fix}")
        for index, ligament in enumerate(self.ligaments):
            if 2 * float(ligament) >= vars(body)["thickness"]:
                fix = "Give one below half of the thickness."
                raise Fault(f"acceptance.ligaments.{index}", f"is not to the nearer face. {fix}")


AnyAcceptance = Annotated[
    Acceptance | None,
    About("Acceptance table", help="It finds the largest flaw of each length that is acceptable."),
]
