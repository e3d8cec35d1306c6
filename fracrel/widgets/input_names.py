"""An input and its value in the form's words, for a list or a table outside the form."""

from collections.abc import Mapping

from fracrel.inputs.glossary import caption
from fracrel.widgets.form.draft import Draft, label_of
from fracrel.widgets.form.slots import tag_captions, tags_of


def input_name(draft: Draft, path: str) -> str:
    """Its own label comes first, since a narrow list cuts off the end: "Depth (Geometry)"."""
    keys = path.split(".")
    below: list[str] = []
    while keys and not (trail := draft.trail(".".join(keys))):
        below.insert(0, caption(keys.pop()))
    if not keys:
        return path
    labels = list(map(label_of, trail))
    start = len(trail) - 1 - trail[-1].key.isdigit()
    own, around = ", ".join([*labels[start:], *below]), ", ".join(labels[:start])
    return f"{own} ({around})" if around else own


def input_value(draft: Draft, path: str, typed: object) -> str:
    if isinstance(typed, Mapping):
        parts = ((key, input_value(draft, path, value)) for key, value in typed.items())
        return ", ".join(v if key == "distribution" else f"{caption(key)} {v}" for key, v in parts)
    if isinstance(typed, list | tuple):
        return ", ".join(input_value(draft, path, item) for item in typed)
    if isinstance(typed, float):
        return f"{typed:.15g}"
    if not (trail := draft.trail(path)):
        return str(typed)
    *above, slot = trail
    if above and len(models := above[-1].sections) > 1 and tags_of(models)[0] == slot.key:
        return tag_captions(models).get(typed, str(typed))
    return slot.captions.get(typed, str(typed))
