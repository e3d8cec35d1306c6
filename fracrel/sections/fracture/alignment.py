"""The `alignment` section: how far the two sides of a welded joint are out of line."""

from dataclasses import replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Step
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.mechanics import Geometry, Stresses
from fracrel.mechanics.diagram.misalignment import Misalignment, is_girth, is_root
from fracrel.mechanics.pipes import Pipe
from fracrel.sections.fracture.profiles import plain
from fracrel.sections.fracture.stress import Stress
from fracrel.sections.geometries.base import GeometryInputs
from fracrel.sections.geometries.working import tex


def _length(label: str, symbol: str, help: str, **about: Any) -> Number:
    return Number(LENGTH, label, symbol=symbol, help=help, at_least=0, **about)


class Alignment(Section):
    """It adds bending in proportion to the membrane stress, in fatigue and in fracture."""

    hi_lo: Annotated[
        Value | None,
        _length("Hi-lo", "h", "The step between the two sides, on the face that should be flush."),
    ] = None
    mid_plane_offset: Annotated[
        Value | None,
        _length(
            "Offset of the mid-planes",
            "e",
            "The distance between the centres of the two walls, in place of hi-lo.",
            replaces="hi_lo",
        ),
    ] = None
    other_thickness: Annotated[
        Value | None,
        _length(
            "Thickness of the other side", "B_2", "Give it if the side without the flaw is thicker."
        ),
    ] = None
    weld_width: Annotated[
        Value | None,
        _length(
            "Width of the weld",
            "L",
            "A wider girth weld between unequal walls has less bending. If left out, it is zero.",
            applies=when("other_thickness"),
        ),
    ] = None
    near_span: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Distance to one support",
            symbol="l_1",
            help="Give both distances if an offset between plates is not midway between their "
            "supports. The bending is then greater.",
            above=0,
            advanced=True,
        ),
    ] = None
    far_span: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Distance to the other support",
            symbol="l_2",
            above=0,
            applies=when("near_span"),
        ),
    ] = None
    kink: Annotated[
        Value | None,
        _length(
            "Height of a kink",
            "y",
            "How far the weld stands out from a straight line across the span.",
        ),
    ] = None
    kink_span: Annotated[
        Value | None,
        _length(
            "Span of the kink",
            "2l",
            "The whole distance between the supports on either side of the weld.",
            applies=when("kink"),
        ),
    ] = None
    kink_ends: Annotated[
        Literal["pinned", "fixed"] | None,
        About(
            "Ends of the span",
            help="If left out, they are taken as pinned, which gives more bending.",
            applies=when("kink"),
        ),
    ] = None

    def build(self) -> Misalignment:
        return Misalignment(
            hi_lo=plain(self.hi_lo),
            offset=plain(self.mid_plane_offset),
            other_thickness=plain(self.other_thickness),
            weld_width=plain(self.weld_width, 0.0),
            longer_share=self._longer_share,
            kink=plain(self.kink),
            span=plain(self.kink_span, 0.0),
            ends=self.kink_ends or "pinned",
        )

    @property
    def _longer_share(self) -> FloatArray | float:
        if self.near_span is None or self.far_span is None:
            return 0.5
        near, far = (np.maximum(span.value, 1e-9) for span in (self.near_span, self.far_span))
        return floats(np.maximum(near, far) / (near + far))

    def acting_with(self, stress: Stresses) -> Stresses:
        return replace(stress, misalignment=self.build())

    def check(self, geometry: GeometryInputs, stress: Stress | None, stress_path: str) -> None:
        """Raises a `Fault` if it cannot go with the rest of the case."""
        flaw, name = geometry.build().geometry, geometry.type
        if is_root(flaw):
            if key := next((k for k in ("kink", "other_thickness") if getattr(self, k)), None):
                fix = "Remove it, and add its effect to the membrane stress."
                raise Fault(f"alignment.{key}", f"has no solution for {name}. {fix}")
        elif not geometry.takes_bending:
            raise Fault("alignment", f"has no solution for {name}. Add it to the membrane stress.")
        if (wall := getattr(flaw, "thickness", None)) is None:
            raise Fault("geometry.thickness", 'is missing. [alignment] needs it. Write "… mm".')
        if stress is not None and stress.misalignment is not None:
            raise Fault(
                f"{stress_path}.misalignment", "would count twice beside [alignment]. Remove one."
            )
        if self.other_thickness and float(self.other_thickness) < wall:
            raise Fault(
                "alignment.other_thickness",
                f"is below the flawed wall's {DisplayUnits().format(wall, LENGTH)}. For a flaw in "
                "the thicker side, leave it out and give mid_plane_offset.",
            )
        if self.near_span and (self.other_thickness or is_root(flaw) or isinstance(flaw, Pipe)):
            fault = "is for a flaw in one of two equal plates, or at a toe. Remove both spans."
            raise Fault("alignment.near_span", fault)
        if self.weld_width and not (self.other_thickness and is_girth(flaw)):
            raise Fault("alignment.weld_width", "is for a girth weld of unequal walls. Remove it.")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not (self.hi_lo or self.mid_plane_offset or self.other_thickness or self.kink):
            raise Fault("hi_lo", 'is missing. Write "… mm", or give a kink.')
        if self.hi_lo and self.mid_plane_offset:
            raise Fault("mid_plane_offset", "cannot stand beside hi_lo. Remove one of them.")
        if bool(self.near_span) != bool(self.far_span):
            missing = "far_span" if self.near_span else "near_span"
            raise Fault(missing, "is missing. Give the distance to each support, or to neither.")
        if self.near_span and not (self.hi_lo or self.mid_plane_offset):
            raise Fault("near_span", "is for an offset. Give hi_lo, or remove both spans.")
        if self.kink and not self.kink_span:
            raise Fault("kink_span", "is missing. Give the span over which the kink was measured.")
        if not self.kink and (self.kink_span or self.kink_ends):
            raise Fault("kink", 'is missing. Write its height as "… mm", or remove its span.')
        return self


AnyAlignment = Annotated[
    Alignment | None,
    About(
        "Misalignment",
        help="A measured step or kink at the joint. It adds bending in proportion to the "
        "membrane stress.",
    ),
]


def alignment_step(given: Misalignment, flaw: Geometry, membrane: float, text: str) -> Step:
    """How km is found under this membrane stress. `text` says what it is then used for."""
    equations, terms, source = [], [], ""
    if offset := given.mid_plane_offset(flaw):
        formula = r"\frac{3e}{B}"
        if is_girth(flaw):
            formula += r"\exp\left(-\sqrt{B/D}\right)"
        if given.longer_share > 0.5:
            formula = r"\frac{6e}{B}\,\frac{\max(l_1, l_2)}{l_1 + l_2}"
        if is_root(flaw):
            formula = r"\frac{e}{B + h}"
        if given.other_thickness is not None:
            formula = r"\frac{6e/B}{1 + (B_2/B)^{1.5}}"
        if given.other_thickness is not None and is_girth(flaw):
            formula = r"\frac{6ek}{B}\exp\left(-\frac{1.82Lk}{\sqrt{DB}}\right)"
            equations.append(
                r"k = \frac{1}{1 + (B_2/B)^n}, \qquad"
                r" n = 1.5 - \frac{1}{\log_{10}(D/B)} + \frac{3}{\log_{10}^2(D/B)}"
            )
        step = "h + (B_2 - B)/2 = " * (given.offset is None and given.other_thickness is not None)
        terms.append(tex(given.from_offset(flaw)))
        equations.append(rf"e = {step}{tex(offset)}\ \mathrm{{mm}}, \qquad {formula} = {terms[-1]}")
        source = "DNV-RP-C203, through secondary sources"
    if is_root(flaw):
        text = "At the root, $k_m$ multiplies the membrane stress, and $h$ is the weld's leg."
        source = "BS 7910, recalled by a model and not confirmed"
    if given.kink is not None:
        count, span = (6, "2l") if given.ends == "pinned" else (3, "l")
        terms.append(tex(given.from_kink(flaw, membrane)))
        formula = rf"\frac{{{count}y}}{{B}}"
        if membrane:
            three = r"3 \times 0.91" if isinstance(flaw, Pipe) else "3"
            strain = rf"{three} \times {tex(abs(membrane))}/207000"
            b = rf"b = \frac{{{span}}}{{B}}\sqrt{{{strain}}} = "
            b += tex(given.straightening(flaw, membrane))
            formula = rf"{b}, \qquad {formula}\,\frac{{\tan{'h' * (membrane > 0)} b}}{{b}}"
        equations.append(f"{formula} = {terms[-1]}")
    total = f"k_m = {' + '.join(['1', *terms])} = {tex(given.factor(flaw, membrane))}"
    text = f"The joint is out of line. {text}"
    return Step(text, [*equations, total], source=source, model="misalignment")
