"""Stricter readings of a flaw case. Its numbers stay as given, but it must pass by these too."""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.probability import side_probability
from fracrel.cases.verdict import meets
from fracrel.mechanics.diagram.factored import design_case
from fracrel.mechanics.diagram.side_checks import ends_margin, ligament_margin
from fracrel.mechanics.geometry import Built
from fracrel.mechanics.t_butt import TButtToe
from fracrel.reliability import Estimate, Notice
from fracrel.sections.fracture.doubts import SPECIMEN_NOTICE, cautious_material
from fracrel.sections.fracture.flaw import FlawInputs

Doubt: TypeAlias = Literal["fit_low", "specimens", "ligament", "ends"]


class Wording(NamedTuple):
    """A clause that says how the case was read, and the warning if it then does not pass."""

    condition: str
    notice: Notice


WORDING: dict[str, Wording] = {
    "fit_low": Wording(
        "with K raised to what finite elements give",
        Notice(
            "fit_low",
            "The verdict depends on a published fit for K that finite elements show to be more "
            "than 5% low. Find K for this flaw in another way. At a weld toe with an attachment "
            'on each face, give geometry.attached_faces = "both".',
        ),
    ),
    "specimens": Wording("if the toughness tests were on standard specimens", SPECIMEN_NOTICE),
    "ligament": Wording(
        "if collapse of the flawed section is counted",
        Notice(
            "collapse_matters",
            "With the strengths given, the flawed section may collapse, which the lefm curve "
            "leaves out. Use another curve if the geometry has one, or check collapse separately.",
        ),
    ),
    "ends": Wording(
        "if fracture at the ends of the flaw is counted",
        Notice(
            "ends_matter",
            "The T-butt solution covers the deepest point only, and at a sharp toe this flaw "
            "may fracture at its ends. Assess it as a weld_toe_crack too.",
        ),
    ),
}


class Miss(NamedTuple):
    """The doubt on which a case misses its target, and its probability of failure then."""

    doubt: Doubt
    estimate: Estimate


def doubts_of(case: FlawInputs) -> tuple[Doubt, ...]:
    """Those that could bear on this sort of case, whatever its numbers."""
    solution, steel = case.geometry.solution, case.material
    strong = steel.yield_strength is not None or steel.tensile_strength is not None
    applies: dict[Doubt, bool] = {
        "fit_low": solution.may_be_low,
        "specimens": steel.size_unknown,
        "ligament": case.assessment.curve == "lefm" and strong,
        "ends": solution is TButtToe,
    }
    return tuple(doubt for doubt, bears in applies.items() if bears)


def strict_margin(
    doubts: Sequence[Doubt], case: FlawInputs, multipliers: Sequence[FloatArray] = ()
) -> FloatArray:
    """The limit state with all of `doubts` counted at once, and with any partial factors."""
    flaw = case.geometry.build()
    if "fit_low" in doubts:
        flaw = flaw._replace(geometry=flaw.geometry.raised())
    if "specimens" in doubts:
        case = case.model_copy(update={"material": cautious_material(case.material, flaw.geometry)})
    diagram = case.diagram
    if multipliers:
        diagram, grown = design_case(diagram, flaw.geometry, *multipliers)
        flaw = Built.of(grown)
    sides = {"ligament": ligament_margin, "ends": ends_margin}
    others = (check(diagram, flaw) for doubt, check in sides.items() if doubt in doubts)
    margin = floats(reduce(np.minimum, others, diagram.point(flaw).margin))
    return floats(margin.min(axis=0)) if multipliers else margin


def strict_miss(
    case: FlawInputs,
    target: float,
    margin: Callable[[Sequence[Doubt], FlawInputs], FloatArray] = strict_margin,
    doubts: Sequence[Doubt] = (),
) -> Miss | None:
    """For a case that meets its target: the doubt on which it would not, if there is one."""
    doubts, miss = doubts or doubts_of(case), None
    # The strictest reading comes first, since it usually settles them all.
    for count in range(len(doubts), 0, -1):
        estimate = side_probability(case, partial(margin, doubts[:count]), target, target)
        if meets(estimate, target):
            break
        miss = Miss(doubts[count - 1], estimate)
    return miss
