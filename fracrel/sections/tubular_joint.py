"""The `tubular_joint` section of a case: hot spots from dimensions and nominal stresses."""

from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import model_validator

from fracrel._base.arrays import FloatArray
from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Column, Step, Table
from fracrel.cases.validity import range_notices
from fracrel.codes.efthymiou import POINTS, SHORT_CHORD, TubularScfs, efthymiou_scfs
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import ANGLE, LENGTH, NUMBER, STRESS
from fracrel.reliability import Notice
from fracrel.sections.growth.loading import Loading

OUTSIDE_RANGE = "the joint is outside the range of its equations"
_PLACES = {0: "crown ", 90: "saddle ", 180: "crown ", 270: "saddle "}
_LOADS = {
    "X": " The two braces bear balanced loads.",
    "K": " The two braces bear balanced axial loads and unbalanced out-of-plane bending.",
}


class HotSpot(NamedTuple):
    """`stress` is a signed range, or with `shares` the factor on the ranges of the loading."""

    name: str
    wall: Value
    stress: FloatArray


class Brace(Section):
    diameter: Annotated[Value, Number(LENGTH, "Brace diameter", symbol="d", above=0)]
    thickness: Annotated[Value, Number(LENGTH, "Brace wall", symbol="t", above=0)]
    angle: Annotated[
        Value, Number(ANGLE, "Angle to the chord", symbol=r"\theta", above=0, at_most=90)
    ]


class Chord(Section):
    diameter: Annotated[Value, Number(LENGTH, "Chord diameter", symbol="D", above=0)]
    thickness: Annotated[Value, Number(LENGTH, "Chord wall", symbol="T", above=0)]
    length: Annotated[
        Value,
        Number(
            LENGTH, "Chord length", symbol="L", help="The length between its supports.", above=0
        ),
    ]
    fixity: Annotated[
        Value,
        Number(
            NUMBER,
            "Fixity of the chord's ends",
            symbol="C",
            help="0.5 for fixed ends and 1 for pinned ones. 0.7 is usual.",
            at_least=0.5,
            at_most=1,
        ),
    ] = default(0.7)


class NominalRanges(Section):
    axial: Annotated[Value, Number(STRESS, "Axial range")] = default("0 MPa")
    in_plane: Annotated[Value, Number(STRESS, "In-plane bending range")] = default("0 MPa")
    out_of_plane: Annotated[Value, Number(STRESS, "Out-of-plane bending range")] = default("0 MPa")


class NominalShares(Section):
    axial: Annotated[Value, Number(NUMBER, "Axial share")] = default(0)
    in_plane: Annotated[Value, Number(NUMBER, "In-plane bending share")] = default(0)
    out_of_plane: Annotated[Value, Number(NUMBER, "Out-of-plane bending share")] = default(0)


class TubularJoint(Section):
    type: Annotated[
        Literal["T", "Y", "X", "K"],
        About(
            "Type of joint",
            help="Choose it by how the load passes through the joint, and not by its shape.",
        ),
    ]
    chord: Annotated[Chord, About("Chord")]
    brace: Annotated[Brace, About("Brace")]
    gap: Annotated[
        Value | None, Number(LENGTH, "Gap of a K joint", above=0, applies=when("type", "K"))
    ] = None
    other_brace: Annotated[
        Brace | None,
        About(
            "Other brace of a K joint",
            help="If left out, the two braces are alike.",
            applies=when("type", "K"),
        ),
    ] = None
    ranges: Annotated[
        NominalRanges | None,
        About(
            "Nominal ranges in the brace",
            help="Ranges of constant amplitude that act in step. One that acts the other way is "
            "negative.",
        ),
    ] = None
    shares: Annotated[
        NominalShares | None,
        About(
            "Nominal shares",
            help="For a spectrum, give each nominal stress in the brace as a multiple of the "
            "stress in the loading.",
            replaces="ranges",
        ),
    ] = None

    def parameters(self) -> dict[str, FloatArray]:
        diameter, wall = self.chord.diameter.value, self.chord.thickness.value
        found = {"gamma": diameter / (2 * wall), "alpha": 2 * self.chord.length.value / diameter}
        for prefix, brace in (("", self.brace), ("other_", self.other_brace)):
            if brace is not None:
                found[f"{prefix}beta"] = brace.diameter.value / diameter
                found[f"{prefix}tau"] = brace.thickness.value / wall
                found[f"{prefix}angle"] = brace.angle.value
        return found | ({"zeta": self.gap.value / diameter} if self.gap else {})

    def scfs(self) -> TubularScfs:
        return efthymiou_scfs(self.type, fixity=self.chord.fixity.value, **self.parameters())

    def hot_spots(self) -> list[HotSpot]:
        """Eight round the weld on the chord side, then eight on the brace side."""
        scfs, loads = self.scfs(), self._nominal()
        sides = (
            ("chord", scfs.chord, self.chord.thickness),
            ("brace", scfs.brace, self.brace.thickness),
        )
        return [
            HotSpot(f"{side} {_PLACES.get(at, '')}{at}", wall, toe.stress(at, *loads))
            for side, toe, wall in sides
            for at in POINTS
        ]

    def notices(self) -> list[Notice]:
        """One for each range of the equations that the joint is outside. It is never acceptable."""
        return range_notices(self.scfs().limits)

    def check_loading(self, loading: Loading) -> None:
        """Its faults are named from the top of the case."""
        if self.ranges and loading.sources:
            fix = "Remove it, or give tubular_joint.shares of it in place of the ranges."
            raise Fault(f"loading.{loading.sources[0]}", f"repeats tubular_joint.ranges. {fix}")
        if self.shares and not loading.sources:
            fix = "Give the loading a stress range or a spectrum, or give tubular_joint.ranges."
            raise Fault("tubular_joint.shares", f"has no stresses to share. {fix}")
        if loading.bending_range:
            raise Fault("loading.bending_range", "is not for a tubular joint. Remove it.")

    def table(self) -> Table:
        scfs = self.scfs()
        labels = {
            "axial_crown": "Axial, crown",
            "axial_saddle": "Axial, saddle",
            "in_plane": "In-plane, crown",
            "out_of_plane": "Out-of-plane, saddle",
        }
        columns = [
            Column(name, label, [float(getattr(toe, name)) for toe in (scfs.chord, scfs.brace)])
            for name, label in labels.items()
        ]
        side = Column("side", "Side of the weld", ["chord", "brace"])
        return Table("Stress concentration factors", [side, *columns], name="scfs")

    def step(self) -> Step:
        own = {name: tex_number(float(value)) for name, value in self.parameters().items()}
        ratios = {"beta": "d/D", "gamma": "D/2T", "tau": "t/T", "alpha": "2L/D", "zeta": "g/D"}
        values = (
            rf"\{name} = {ratio} = {own[name]}" for name, ratio in ratios.items() if name in own
        )
        short = float(self.parameters()["alpha"]) < SHORT_CHORD
        return Step(
            f"The table of stress concentration factors is that of a {self.type} joint."
            + _LOADS.get(self.type, "")
            + " The chord is short, which lowers the factors at the saddle." * short
            + r" At $\varphi$ from the crown, on each side of the weld, the axial, in-plane "
            "and out-of-plane stresses add up in step.",
            [
                r", \quad ".join(values),
                r"\sigma = (K_\mathrm{crown} \cos^2\varphi + K_\mathrm{saddle} \sin^2\varphi)\, "
                r"\sigma_a + K_i\, \sigma_i \cos\varphi - K_o\, \sigma_o \sin\varphi",
            ],
            source="Efthymiou (1988)",
            model="efthymiou",
        )

    def _nominal(self) -> list[FloatArray]:
        given: Any = self.ranges or self.shares
        return [given.axial.value, given.in_plane.value, given.out_of_plane.value]

    @model_validator(mode="after")
    def _is_one_joint(self) -> Self:
        if bool(self.ranges) == bool(self.shares):
            fix = 'Give ranges = { axial = "20 MPa" }, or shares = { axial = 1 } of the loading.'
            raise Fault("ranges", f"or shares is needed, and not both. {fix}")
        if not any(self._nominal()):
            fault = "holds no load. Give axial, in_plane or out_of_plane."
            raise Fault("ranges" if self.ranges else "shares", fault)
        if self.type == "K" and self.gap is None:
            raise Fault("gap", "is missing, and a K joint needs it. Overlaps are not covered.")
        for name in ("gap", "other_brace"):
            if self.type != "K" and getattr(self, name):
                raise Fault(name, 'is for a K joint. Remove it, or write type = "K".')
        for name in ("chord", "brace", "other_brace"):
            if (tube := getattr(self, name)) and 2 * float(tube.thickness) >= float(tube.diameter):
                raise Fault(f"{name}.thickness", "fills the tube. Give less than its radius.")
        return self
