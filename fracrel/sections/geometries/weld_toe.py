"""Inputs for a surface crack at a weld toe."""

from itertools import product
from typing import Annotated, Literal, cast

from fracrel.cases.exhibits import Step
from fracrel.inputs.conditions import unless
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import ANGLE, LENGTH
from fracrel.mechanics import Factors, Geometry, WeldToeCrack
from fracrel.mechanics.elliptical_cracks import SemiEllipse
from fracrel.mechanics.weld_toe import mk_depth_ratio, weld_toe_constants
from fracrel.reliability import Notice
from fracrel.sections.geometries.bowness_lee_steps import bowness_lee_working
from fracrel.sections.geometries.plates import SurfaceCrackInputs
from fracrel.sections.geometries.working import aligned, at_each_point, tex

AttachmentLength = Annotated[
    Value,
    Number(
        LENGTH,
        "Attachment length",
        symbol="L",
        help="From one weld toe to the other, along the stress.",
        above=0,
    ),
]
Faces = Annotated[
    Literal["one", "both"],
    About(
        "Faces with an attachment",
        help="both is for a cruciform joint. With one, finite elements show the 2d factor "
        "for bending to be low, and the verdict allows for that.",
    ),
]


def toe_step(
    crack: Geometry, mk: dict[str, Factors], text: str, source: str, model: str, *working: str
) -> Step:
    """The step that magnifies the plate's factors by Mk, for primary stress."""
    return Step(
        f"The weld toe magnifies the factors for primary stress. {text}",
        [
            *working,
            at_each_point(mk, "M_{km}", "M_{kb}"),
            r"Y_m = M_{km} f_w M_m, \qquad Y_b = M_{kb} f_w M_b",
            at_each_point(crack.factors(), "Y_m", "Y_b"),
        ],
        source=source,
        model=model,
    )


def two_dimensional_step(
    crack: SemiEllipse, mk: dict[str, Factors], attachment_ratio: float
) -> Step:
    text = (
        rf"$M_k = \max(1, v x^w)$, with $v$ and $w$ for $L/B = {tex(attachment_ratio)}$ from the "
        "manual's page of geometries. At the surface it is read at a depth of 0.15 mm."
    )
    lines = []
    for point, load in product(crack.points, ("membrane", "bending")):
        x = mk_depth_ratio(point, crack)
        v, w = map(tex, weld_toe_constants(x, attachment_ratio, bending=load == "bending"))
        lines.append(rf"\text{{{point}, {load}: }} x &= {tex(x)}, \quad v = {v}, \quad w = {w}")
    source = "Maddox, Lechocki and Andrews (1986)"
    return toe_step(crack, mk, text, source, "weld_toe_mk", aligned(*lines))


class WeldToeCrackInputs(SurfaceCrackInputs):
    solution = WeldToeCrack
    description = "Surface crack at a weld toe"

    type: Literal["weld_toe_crack"]  # type: ignore[assignment]
    attachment_length: AttachmentLength
    mk: Annotated[
        Literal["2d", "bowness_lee"],
        About(
            "Weld toe factor",
            symbol="M_k",
            help="2d is usually the safer. bowness_lee is the more exact, for a/c from 0.1 to 1.",
        ),
    ] = "2d"
    weld_angle: Annotated[
        Value | None,
        Number(
            ANGLE,
            "Weld angle",
            symbol=r"\theta",
            help="Only bowness_lee uses it, and its terms for the angle are unconfirmed. If left "
            "out, it is 45 degrees.",
            advanced=True,
            above=0,
            at_most=90,
            applies=unless("mk", "2d"),
        ),
    ] = None
    mk_floor: Annotated[
        bool,
        About(
            "Keep Mk at 1 or more",
            help="Design codes do so. Without it, the bowness_lee fit falls below 1 for deep "
            "cracks, which lengthens the life.",
            advanced=True,
            applies=unless("mk", "2d"),
        ),
    ] = True
    attached_faces: Faces = "one"

    def check_body(self) -> None:
        super().check_body()
        if self.mk == "2d" and (self.weld_angle is not None or not self.mk_floor):
            raise Fault(
                "mk_floor" if self.weld_angle is None else "weld_angle",
                'is not used by the 2d factor. Leave it out, or write mk = "bowness_lee".',
            )
        if self.mk != "2d" and self.attached_faces == "both":
            raise Fault(
                "mk",
                "is for an attachment on one face, and is up to 14% low in tension with one on "
                'each. Write "2d".',
            )

    def steps(self) -> list[Step]:
        crack = cast(WeldToeCrack, self.build().geometry)
        mk = {point: crack.mk_at(point) for point in crack.points}
        ratio = float(self.attachment_length) / float(self.thickness)
        plate = super().steps()[: 1 if self.width is None else 2]
        if self.mk == "2d":
            return [*plate, two_dimensional_step(crack, mk, ratio)]
        angle = tex(45 if self.weld_angle is None else self.weld_angle.value)
        text = (
            rf"$M_k$ is a fit in $x$, $r$ and $L/B = {tex(ratio)}$, for a weld angle of "
            rf"${angle}^\circ$" + (", and is kept at 1 or more." if self.mk_floor else ".")
        )
        text += " Its constants are given for these ratios, each held within the range of the fit."
        if float(crack.fit_arguments()[2]) > 1:
            text += " The factor before it continues the fit below $x = 0.005$, as at a sharp toe."
        source, working = "Bowness and Lee (2000)", bowness_lee_working(crack)
        return [*plate, toe_step(crack, mk, text, source, "bowness_lee_mk", *working)]

    def notices(self, *, bending: bool) -> list[Notice]:
        messages = []
        if self.weld_angle is not None:
            messages.append(
                "The weld angle terms of Bowness and Lee's Mk, and their range, are unconfirmed. "
                "They act at the deepest point only: the surface point takes the Mk of a 45 "
                "degree weld, which may be too low for a steeper one."
            )
        if bending and not self.mk_floor:
            messages.append(
                "Beyond half the thickness, Mk for bending is held at its value there, below 1. "
                "That is fracrel's own estimate; with mk_floor = true it is 1."
            )
        return [Notice("unconfirmed_equation", message) for message in messages]
