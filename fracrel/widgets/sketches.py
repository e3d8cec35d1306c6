"""The sketch that stands above the dimensions that it names."""

from functools import cache, partial
from typing import Any

from fracrel.widgets.figures import figure_html
from fracrel.widgets.form.case_form import Form
from fracrel.widgets.jobs import Job


class Sketches:
    """Those that a form has places for, as it stands now."""

    def __init__(self, form: Form) -> None:
        self._wanted = []
        for fields in form.sketched():
            numbers = {key for key, slot in fields.slots.items() if not slot.choices}
            choices = tuple(item for item in fields.read().items() if item[0] not in numbers)
            self._wanted.append((fields.sketch, fields.model, choices))

    def draw(self, job: Job) -> bool:
        """Whether any was drawn."""
        drawn = False
        for place, model, choices in self._wanted:
            content = _sketch(model, choices)
            job.publish(partial(setattr, place, "value", content))
            drawn |= bool(content)
        return drawn


@cache
def _sketch(model: Any, choices: tuple[tuple[str, object], ...]) -> str:
    """Drawn from a section with no dimensions, so that it is there to help in giving them."""
    try:
        return figure_html(model.model_construct(**dict(choices)).sketch(), captioned=False)
    except AttributeError:  # it needs a dimension, so it will come with the result
        return ""
