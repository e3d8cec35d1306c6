"""The fracture check of a growing crack, worked as for a flaw of its size at the end of service."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import floats
from fracrel._base.markup import escape
from fracrel.cases.exhibits import Chart, Entry, Step
from fracrel.inputs.fields import Value
from fracrel.mechanics import AssessmentPoint, Diagram, Geometry
from fracrel.mechanics.growth import GrowthHistory
from fracrel.sections.fracture.figures import outline
from fracrel.sections.fracture.material_steps import curve_step, toughness_steps
from fracrel.sections.fracture.point_steps import point_steps
from fracrel.sections.fracture.side_steps import side_steps
from fracrel.sections.geometries.working import tex
from fracrel.sections.life.at_means import sizes_on_the_way
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.verdict import format_time

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class FractureCheck:
    """For the `history` of a crack at the means. With no `fracture` section it shows nothing."""

    case: LifeCase
    history: GrowthHistory
    whose: str = ""
    """Says which crack it is, where the case has others: " at site A"."""

    def entries(self) -> list[Entry]:
        """Like the size after the service, these are None if the crack does not outlast it."""
        if self.case.service is None or self.case.fracture is None:
            return []
        point, when = self._point, f"after {self._period}"
        rows = [("kr", "Fracture ratio", point.kr, "K_r")]
        if self._diagram.curve != "lefm":
            rows = [
                ("lr", "Load ratio", point.lr, "L_r"),
                *rows,
                ("allowed_kr", "The curve's value", point.allowed_kr, "f(L_r)"),
            ]
        where = " at the mean inputs" * bool(self.case.random_inputs())
        return [
            Entry(
                f"{name}_at_end",
                f"{label}{self.whose} {when}{where}",
                float(value) if self._outlasts else None,
                symbol=symbol,
            )
            for name, label, value, symbol in rows
        ]

    def steps(self) -> list[Step]:
        if self.case.fracture is None:
            return []
        flaw, diagram, point = self._flaw, self._diagram, self._point
        given = (name for name, value in self.case.geometry if isinstance(value, Value))
        inputs = self.case.geometry.with_values({name: getattr(flaw, name) for name in given})
        when = f"After {self._period}" if self._outlasts else "At the end of its growth"
        length = ""
        if self.history.crack.has_length:
            length = f" and a length of ${tex(vars(flaw)['length'])}$ mm"
        opening = (
            f"**The check for fracture.** {when}, the crack{escape(self.whose)} has a "
            f"{flaw.size_name} of ${tex(flaw.size)}$ mm{length}. It is checked as a flaw of that "
            "size, under the greatest stress in service. The same check is made all along its "
            "growth."
        )
        return [
            Step(opening),
            *toughness_steps(self.case.fracture.material, flaw),
            *point_steps(inputs, diagram),
            curve_step(diagram, point),
            *side_steps(diagram, flaw, point),
        ]

    def charts(self) -> list[Chart]:
        caption = (
            f"The failure assessment diagram of the growing crack{self.whose}"
            f"{', with every input at its mean' * bool(self.case.random_inputs())}. The curve "
            "marks failure, and holds no margin."
        )
        drawn = self.case.fracture is not None and self._diagram.curve != "lefm"
        return [Chart(caption, self._draw)] if drawn else []

    def _draw(self) -> "Figure":
        from fracrel.plots.assessment_diagram import assessment_diagram

        history, diagram = self.history, self._diagram
        sizes, cycles = sizes_on_the_way(history, 60)
        path = diagram.point(
            history.crack.grown(sizes, history.length_after(cycles[:, None])[:, 0])
        )
        lr, kr = np.broadcast_arrays(path.lr, path.kr)
        points = {"At first": (lr[0], kr[0])}
        if self._outlasts:
            points[f"After {self._period}"] = (float(self._point.lr), float(self._point.kr))
        points["At the end of growth"] = (lr[-1], kr[-1])
        return assessment_diagram(outline(diagram), (lr, kr), points, {}, "As the crack grows")

    @cached_property
    def _cycles(self) -> float:
        """In the service, times any design fatigue factor."""
        case = self.case
        return (case.design_service or np.inf) / float(case.time_of(floats(1.0), case.service))

    @property
    def _outlasts(self) -> bool:
        return bool(self._cycles < self.history.life[0])

    @property
    def _period(self) -> str:
        return format_time(self.case.design_service or np.inf, self.case.time_unit)

    @cached_property
    def _flaw(self) -> Geometry:
        history = self.history
        if not self._outlasts:
            return history.crack.grown(history.final_size[0], history.final_length[0])
        after = (history.size_after(self._cycles), history.length_after(self._cycles))
        return history.crack.grown(*(x[0] for x in after))

    @cached_property
    def _diagram(self) -> Diagram:
        return self.case.fracture_diagram()

    @cached_property
    def _point(self) -> AssessmentPoint:
        return self._diagram.point(self._flaw)
