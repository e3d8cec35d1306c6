"""The case of a single flaw of any form, in the body and under the loads of another case."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.codes.interaction import Rectangle
from fracrel.inputs.fields import Value
from fracrel.sections.geometries.base import GeometryInputs
from fracrel.sections.geometries.embedded import (
    EmbeddedCrackInputs,
    PipeAxialEmbeddedInputs,
    PipeCircumferentialEmbeddedInputs,
)
from fracrel.sections.geometries.pipes import (
    PipeAxialSurfaceInputs,
    PipeAxialThroughInputs,
    PipeCircumferentialSurfaceInputs,
    PipeCircumferentialThroughInputs,
)
from fracrel.sections.geometries.plates import SurfaceCrackInputs, ThroughCrackInputs
from fracrel.sections.geometries.welded_joints import TButtToeInputs

Form: TypeAlias = Literal["embedded", "surface", "through"]
FORMS: tuple[Form, ...] = get_args(Form)
"""In the order in which a flaw takes them."""

_BODIES: tuple[tuple[type[GeometryInputs], ...], ...] = (
    (EmbeddedCrackInputs, SurfaceCrackInputs, ThroughCrackInputs),
    (EmbeddedCrackInputs, TButtToeInputs, ThroughCrackInputs),
    (PipeAxialEmbeddedInputs, PipeAxialSurfaceInputs, PipeAxialThroughInputs),
    (
        PipeCircumferentialEmbeddedInputs,
        PipeCircumferentialSurfaceInputs,
        PipeCircumferentialThroughInputs,
    ),
)


class Shaped(NamedTuple):
    """A flaw's form and its inputs. An `opposite` one is measured from the other face."""

    form: Form
    sizes: Mapping[str, Value]
    opposite: bool = False


def _body_of(geometry: GeometryInputs) -> tuple[type[GeometryInputs], ...]:
    return next((body for body in _BODIES if isinstance(geometry, body)), ())


def form_of(geometry: GeometryInputs) -> Form | None:
    """None for a flaw that has no ends, or whose body has no solution for other flaws."""
    models = zip(FORMS, _body_of(geometry), strict=False)
    return next((form for form, model in models if isinstance(geometry, model)), None)


def forms_from(geometry: GeometryInputs) -> tuple[Form, ...]:
    """Its own form, and each later one."""
    return FORMS[FORMS.index(form_of(geometry) or "through") :]


def wall_thickness(geometry: GeometryInputs) -> FloatArray:
    """A through crack on its own may have been given none, and then any will do."""
    given = dict(geometry)["thickness"]
    return floats(1.0 if given is None else given.value)


def rectangle_of(geometry: GeometryInputs) -> Rectangle:
    """It starts at zero."""
    given = {name: x.value for name, x in geometry if isinstance(x, Value)}
    top = given.get("ligament", floats(0.0))
    height = given.get("height", given.get("depth", wall_thickness(geometry)))
    return Rectangle(floats(0.0), given["length"], top, top + height)


def alone(case: Any, flaw: Shaped) -> Any:
    """`case` with no neighbours, and this flaw in place of its own."""
    own, (form, sizes, opposite) = case.geometry, flaw
    same_form = form == form_of(own)
    model = type(own) if same_form else _body_of(own)[FORMS.index(form)]
    fields = {name: given for name, given in own if name in model.model_fields}
    fields |= {**sizes, "type": get_args(model.model_fields["type"].annotation)[0]}
    if "restraint" in model.model_fields and not same_form:
        # The case could not say what restrains it, and an embedded flaw is taken to be pinned.
        fields["restraint"] = "pinned"
    if opposite and "side" in fields:
        fields["side"] = "inside" if fields["side"] == "outside" else "outside"
    geometry = model.model_construct(**fields)
    changes = {"geometry": geometry.raised() if own.is_raised else geometry, "neighbours": ()}
    if hasattr(case, "stress"):
        changes["stress"] = _stress_on_another(case.stress, own, opposite)
    elif case.fracture is not None:
        stress = _stress_on_another(case.fracture.stress, own, opposite)
        changes["fracture"] = case.fracture.model_copy(update={"stress": stress})
    if hasattr(case, "loading") and _bending_is_unsigned(own, opposite):
        changes["loading"] = case.loading.for_another_flaw()
    if hasattr(case, "shape") and not same_form:
        changes["shape"] = None
    return case.model_copy(update=changes)


def _bending_is_unsigned(own: GeometryInputs, opposite: bool) -> bool:
    """Its sign was given for the face of the main flaw, and an embedded flaw has none."""
    return opposite or form_of(own) == "embedded"


def _stress_on_another(stress: Any, own: GeometryInputs, opposite: bool) -> Any:
    if _bending_is_unsigned(own, opposite):
        stress = stress.for_another_flaw(opposite=opposite)
    if stress.proof_test is not None and stress.proof_test.flaw_present:
        # Only the main flaw is known to have been there, and a larger one would earn more relief.
        test = stress.proof_test.model_copy(update={"flaw_present": False})
        stress = stress.model_copy(update={"proof_test": test})
    return stress


def forms_of(
    geometry: GeometryInputs, flaw: Rectangle, *, through: bool = False
) -> Iterator[tuple[Shaped, BoolArray]]:
    """Each form that the samples of `flaw` take in the body of `geometry`, and which take it.

    Unless it is known to be a `through` crack, one from face to face has severed the wall.
    """
    length, wall = {"length": Value(flaw.length)}, wall_thickness(geometry)
    if through or form_of(geometry) == "through":
        yield Shaped("through", length), np.asarray(True)
        return
    near, far = flaw.faces_reached(wall)
    if near.any():
        yield Shaped("surface", length | {"depth": Value(np.where(far, wall, flaw.bottom))}), near
    if (other := far & ~near).any():
        yield Shaped("surface", length | {"depth": Value(wall - flaw.top)}, opposite=True), other
    if (buried := ~near & ~far).any():
        sizes = {"height": Value(flaw.height), "ligament": Value(flaw.top)}
        yield Shaped("embedded", length | sizes), buried


def shape_of(geometry: GeometryInputs, flaw: Rectangle, *, through: bool = False) -> Shaped:
    """`forms_of` for a single sample."""
    ((shaped, _),) = forms_of(geometry, flaw, through=through)
    return shaped
