"""Unconfirmed rules that favour a flaw, each with the case's sections as they are without it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fracrel.inputs.fields import Value
from fracrel.mechanics import Geometry
from fracrel.mechanics.diagram.misalignment import is_girth, is_root
from fracrel.sections.fracture.alignment import Alignment
from fracrel.sections.fracture.stress import Stress


class Recalled(NamedTuple):
    """`without` holds what to change in the `section`, and `condition` says that in a clause."""

    section: str
    without: dict[str, Any]
    condition: str
    advice: str


def recalled_rules(
    stress: Stress | None, alignment: Alignment | None, flaw: Geometry
) -> Iterator[Recalled]:
    if stress and stress.residual_profile and stress.residual_profile.weld_type == "t_butt":
        yield Recalled(
            "stress",
            {"residual_profile": None},
            "with a uniform residual stress",
            "That the T-butt's residual stress profile starts at the toe was recalled by a model, "
            "and not confirmed. Check it against your code.",
        )
    if stress and stress.proof_test and stress.proof_test.test_yield_strength:
        yield Recalled(
            "stress",
            {"proof_test": None},
            "with no credit for the proof test",
            "That a proof test relaxes residual stress by the strengths at its own temperature "
            "was recalled by a model, and not confirmed. Check it against your code.",
        )
    if alignment and alignment.other_thickness and not is_girth(flaw):
        offset = Value(alignment.build().mid_plane_offset(flaw))
        yield Recalled(
            "alignment",
            {"other_thickness": None, "hi_lo": None, "mid_plane_offset": offset},
            "if the thinner side takes half of the moment from misalignment",
            "The share that the thinner of two plates takes was recalled by a model, and not "
            "confirmed. It is low for short spans. Check it against your code.",
        )
    if alignment and is_root(flaw):
        # This offset gives the root the factor of a toe, 1 + 3e/B.
        scale = 3 * (1 + flaw.leg / flaw.thickness)
        offset = Value(scale * alignment.build().mid_plane_offset(flaw))
        yield Recalled(
            "alignment",
            {"hi_lo": None, "mid_plane_offset": offset},
            "if misalignment raises the stress at the root as much as at the toe",
            "The factor for misalignment at a cruciform root, 1 + e/(B + h), is recalled by a "
            "model, and not confirmed. Check it against your code.",
        )
