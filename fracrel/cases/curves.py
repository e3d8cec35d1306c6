"""A figure of lines and points, which is described in library units and drawn in the case's own."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fracrel.cases.exhibits import Chart
from fracrel.inputs.units import NUMBER, Dimension, DisplayUnits

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Series = Mapping[str, tuple[ArrayLike, ArrayLike]]


class Axis(NamedTuple):
    """An end that is None follows the data."""

    label: str
    dimension: Dimension = NUMBER
    log: bool = False
    ends: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True)
class Curves:
    """Named (x, y) `lines` and `points`, and `levels` of y. Any with no value is left out.

    Attributes
    ----------
    styles : The properties in matplotlib of any series that should not look as usual, by its name.
    """

    x: Axis
    y: Axis
    lines: Series
    _: KW_ONLY
    points: Series = field(default_factory=dict)
    levels: Mapping[str, Any] = field(default_factory=dict)
    styles: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def draw(self, units: DisplayUnits) -> "Figure":
        from fracrel.plots.charts import curves
        from fracrel.plots.style import legend

        def shown(axis: Axis, values: Any) -> Any:
            return None if values is None else units.convert(values, axis.dimension)[()]

        x, y = self.x, self.y
        figure = curves(
            {name: (shown(x, a), shown(y, b)) for name, (a, b) in self.lines.items()},
            units.label(x.label, x.dimension),
            units.label(y.label, y.dimension),
            points={
                n: (shown(x, a), shown(y, b)) for n, (a, b) in self.points.items() if np.size(a)
            },
            levels={n: shown(y, float(b)) for n, b in self.levels.items() if b is not None},
            log="x" * x.log + "y" * y.log,
        )
        axes = figure.axes[0]
        axes.set(xlim=[shown(x, a) for a in x.ends], ylim=[shown(y, b) for b in y.ends])
        if self.styles and axes.get_legend():
            for line in axes.lines:
                line.set(**self.styles.get(str(line.get_label()), {}))
            legend(axes)
        return figure


def curve_chart(caption: str, describe: Callable[..., Curves], case: Any, *found: object) -> Chart:
    """`describe` is called with the `case` and what was `found`, only if the figure is shown."""
    return Chart(caption, lambda: describe(case, *found).draw(case.units))
