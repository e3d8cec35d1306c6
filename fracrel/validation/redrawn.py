"""A publication's figure, drawn again. It enters the ledger when a chapter shows it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from fracrel._base.display import display
from fracrel.cases.exhibits import Chart
from fracrel.validation.checks import Check, Source
from fracrel.validation.ledger import record

FROM_THE_MODEL = "It is drawn from the model, and the original was not available to compare."
FROM_THE_TEXT = "It is drawn from what the text says, and the original was not available."


@dataclass(frozen=True)
class Redrawn:
    """One of our figures, with a check for each of the publication's that it stands for."""

    chart: Chart
    checks: Sequence[Check]

    def _ipython_display_(self) -> None:
        record(self.checks)
        display(self.chart)


def redraw(
    source: Source,
    drawings: Mapping[str, tuple[str, Callable[[], Figure]]],
    basis: str = FROM_THE_MODEL,
    *,
    inferred: bool = False,
) -> dict[str, Redrawn]:
    """`drawings` has the caption of each item, whose first sentence becomes its check's label."""
    return {
        item: Redrawn(
            Chart(f"After {item}. {caption}.", draw),
            [source.redrawn(item, caption.partition(". ")[0], basis, inferred=inferred)],
        )
        for item, (caption, draw) in drawings.items()
    }
