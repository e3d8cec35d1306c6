"""Limit states over every flaw that the samples of a case hold, or that its flaw may become."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import TypeAlias, cast

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.codes.interaction import (
    Rectangle,
    Rule,
    broken_through,
    broken_to_surface,
    possible_groups,
)
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.sections.fracture.flaw import FlawInputs
from fracrel.sections.fracture.readings import Doubt, Miss, doubts_of, strict_margin, strict_miss
from fracrel.sections.neighbours.forms import (
    Form,
    alone,
    form_of,
    forms_of,
    rectangle_of,
    wall_thickness,
)
from fracrel.sections.neighbours.layout import found_flaws

Margin: TypeAlias = Callable[[FlawCase], FloatArray]


@dataclass(frozen=True)
class Source:
    """The case that is sampled for a flaw which is one of its flaws, or a later `form` of it."""

    case: FlawCase
    form: Form | None = None

    def over_flaws(self, margin: Margin) -> Margin:
        """The limit state of a single flaw, as one of `case`."""
        if self.form is not None:
            return partial(_in_form, self.form, margin)
        rule = self.case.assessment.interaction
        return partial(of_any_flaw, margin, rule, 1.0) if self.case.neighbours else margin

    def strict_miss(self, target: float) -> Miss | None:
        if self.form is None and not self.case.neighbours:
            return strict_miss(self.case, target)
        # Any of the flaws may be a surface flaw, whatever the main one is.
        doubts: tuple[Doubt, ...] = tuple(dict.fromkeys(("fit_low", *doubts_of(self.case))))
        return strict_miss(self.case, target, self._strict_margin, doubts)

    def _strict_margin(self, doubts: Sequence[Doubt], case: FlawInputs) -> FloatArray:
        def margin(single: FlawCase) -> FloatArray:
            return strict_margin([own for own in doubts_of(single) if own in doubts], single)

        return self.over_flaws(margin)(cast(FlawCase, case))


def later_form(case: FlawCase, form: Form) -> Rectangle:
    flaw, wall = rectangle_of(case.geometry), wall_thickness(case.geometry)
    if form_of(case.geometry) == "embedded":
        flaw = broken_to_surface(flaw, wall)
    return broken_through(flaw, wall) if form == "through" else flaw


def _in_form(form: Form, margin: Margin, case: FlawCase) -> FloatArray:
    return _least(_margins(margin, case, later_form(case, form), through=form == "through"))


def of_any_flaw(margin: Margin, rule: Rule | None, reach: float, case: FlawCase) -> FloatArray:
    """Over the flaws as found, and those that any `rule` combines with its gaps times `reach`."""

    def each() -> Iterator[FloatArray]:
        flaws = found_flaws(case)
        yield margin(case)
        for flaw in flaws[1:]:
            yield from _margins(margin, case, flaw)
        wall = wall_thickness(case.geometry)
        for flaw, apart in possible_groups(flaws, wall, rule, reach) if rule else ():
            yield from (np.maximum(own, apart) for own in _margins(margin, case, flaw))

    return _least(each())


def _margins(
    margin: Margin, case: FlawCase, flaw: Rectangle, *, through: bool = False
) -> Iterator[FloatArray]:
    for shaped, where in forms_of(case.geometry, flaw, through=through):
        yield np.where(where, margin(alone(case, shaped)), np.inf)


def _least(margins: Iterator[FloatArray]) -> FloatArray:
    return floats(reduce(np.minimum, margins))
