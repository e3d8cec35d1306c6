"""Where the flaws of a case lie, for its means or its samples, and which are to be assessed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.codes.interaction import Rectangle, Rule, around, chained_separations, groups_of
from fracrel.mechanics.pipes import Pipe
from fracrel.sections.geometries.base import GeometryInputs
from fracrel.sections.neighbours.forms import (
    Form,
    Shaped,
    alone,
    form_of,
    rectangle_of,
    shape_of,
    wall_thickness,
)

DOUBTFUL_REACH = 1.5
"""A verdict that would change if the rules allowed gaps this many times as wide rests on them."""

Group = tuple[int, ...]
"""Flaws that count as one, by their places in `found_flaws`."""


def circumference_of(geometry: GeometryInputs) -> FloatArray | None:
    """Round the outside of a pipe, if the flaws run that way."""
    if issubclass(geometry.solution, Pipe) and not geometry.solution.axial:
        return floats(np.pi * dict(geometry)["outer_diameter"].value)
    return None


def found_flaws(case: Any) -> list[Rectangle]:
    """The main flaw, and then its neighbours."""
    wall, flaws = wall_thickness(case.geometry), [rectangle_of(case.geometry)]
    for given in case.neighbours:
        near = given.ligament.value
        far = wall if given.height is None else near + given.height.value
        top, bottom = (near, far) if given.face == "same" else (wall - far, wall - near)
        edges = np.clip(top, 0, wall), np.clip(bottom, 0, wall)
        flaws.append(Rectangle(given.start.value, given.start.value + given.length.value, *edges))
    circumference = circumference_of(case.geometry)
    return flaws if circumference is None else unrolled(flaws, circumference)


def unrolled(flaws: Sequence[Rectangle], circumference: FloatArray) -> list[Rectangle]:
    """Flaws round a pipe, which is cut open at its widest clear gap. The first stays in place."""
    cut, widest = floats(0.0), floats(-np.inf)
    for flaw in flaws:
        behind = ((flaw.start - other.start) % circumference for other in flaws)
        clear = reduce(
            np.minimum,
            (
                np.where(distance > 0, distance, circumference) - other.length
                for distance, other in zip(behind, flaws, strict=True)
            ),
        )
        cut, widest = np.where(clear > widest, flaw.start, cut), np.maximum(clear, widest)
    turns = [np.floor((flaw.start - cut) / circumference) for flaw in flaws]
    shifts = ((turn - turns[0]) * circumference for turn in turns)
    return [
        flaw._replace(start=flaw.start - shift, end=flaw.end - shift)
        for flaw, shift in zip(flaws, shifts, strict=True)
    ]


def groups_by(case: Any, rule: Rule, reach: float = 1.0) -> list[Group]:
    """At the case's values or means."""
    return groups_of(
        chained_separations(found_flaws(case), wall_thickness(case.geometry), rule, reach)
    )


@dataclass(frozen=True)
class Assessed:
    """A flaw as found, or a combined one, with the case that holds it alone."""

    name: str
    members: Group
    place: Rectangle
    case: Any

    @property
    def is_combined(self) -> bool:
        return len(self.members) > 1


def flaws_to_assess(case: Any, groups: Sequence[Group]) -> list[Assessed]:
    """Each flaw as found, and then each combined one, since either may be the worse.

    Their names and their order follow from their places, and not from the order of listing.
    """
    flaws = found_flaws(case)
    order = [0, *sorted(range(1, len(flaws)), key=lambda index: tuple(map(float, flaws[index])))]
    names = {0: "main"} | {
        index: case.neighbours[index - 1].name or f"N{number}"
        for number, index in enumerate(order[1:], 1)
    }
    joined = (tuple(sorted(group, key=order.index)) for group in groups if len(group) > 1)
    every = [*((index,) for index in order), *sorted(joined, key=lambda g: order.index(g[0]))]
    return [
        Assessed(
            " + ".join(names[index] for index in group),
            group,
            around([flaws[index] for index in group]),
            case_of_group(case, group, case),
        )
        for group in every
    ]


def case_of_group(case: Any, group: Group, sampled: Any) -> Any:
    """In the form that it has in `case`. A flaw as found keeps the inputs that `sampled` holds."""
    flaws = found_flaws(case)
    if len(group) > 1:
        return alone(sampled, shape_of(case.geometry, around([flaws[index] for index in group])))
    if group == (0,):
        return sampled.model_copy(update={"neighbours": ()})
    given = sampled.neighbours[group[0] - 1]
    near, far = flaws[group[0]].faces_reached(wall_thickness(case.geometry))
    form: Form = "surface" if near or far else "embedded"
    sizes, opposite = {"depth": given.height}, bool(far)
    if form_of(case.geometry) == "through":
        form, sizes, opposite = "through", {}, False
    elif form == "embedded":
        sizes = {"height": given.height, "ligament": given.ligament}
        opposite = given.face == "opposite"
    return alone(sampled, Shaped(form, sizes | {"length": given.length}, opposite))
