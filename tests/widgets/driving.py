"""Does to widgets what a browser would."""

import base64
import datetime
import re

from fracrel import load
from fracrel.inputs.case_file import typed_at
from fracrel.widgets.form.case_form import Form
from tests.widgets.every_field import Everything


def at_means(source):
    """The case with each random input fixed at its typed mean, and so with no target."""
    case = load(source)
    means = {path: typed_at(case.to_dict(), f"{path}.mean") for path in case.random_inputs()}
    return load(case, means | {"assessment.target_pf": None})


def form_of(typed, model=Everything):
    edits = []
    form = Form(model, typed, {}, lambda: edits.append(1))
    form.edits = edits
    return form


def unfolded(form):
    """Every editor of the form, with all that was folded built."""

    def build(fields):
        fields._build([key for key in fields._keys() if key not in fields._unused])

    build(form.fields)
    editors = []
    for editor in form.editors():
        editor.find([])  # which opens its fold
        if getattr(editor, "fields", None):
            build(editor.fields)
        editors.append(editor)
    return editors


def upload(chooser, files):
    when = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)
    chooser.value = [
        {"name": k, "type": "", "size": len(v), "content": memoryview(v), "last_modified": when}
        for k, v in files.items()
    ]


def downloaded(messages):
    """The name and content of the file that a line of messages offers."""
    found = re.search(r'download="(.*?)" href="data:.*?;base64,(.*?)"', messages.widget.value)
    assert found, messages.widget.value
    return found[1], base64.b64decode(found[2])


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def press(widget, caption, index=0):
    buttons = [w for w in descendants(widget) if getattr(w, "description", "") == caption]
    buttons[index].click()


def is_shown(widget):
    classes = widget._dom_classes
    return "fr-hidden" not in classes and ("fr-idle" not in classes or "fr-refused" in classes)


def in_view(widget):
    """The widget and all within it that is not hidden."""
    if is_shown(widget):
        yield widget
        for child in getattr(widget, "children", ()):
            yield from in_view(child)


def text_of(widget):
    """All the HTML that is not hidden."""
    if not is_shown(widget):
        return ""
    own = getattr(widget, "value", "")
    inner = "".join(map(text_of, getattr(widget, "children", ())))
    return (own if isinstance(own, str) else "") + inner
