"""What the user should know of how the case in a panel came to be there."""

from collections.abc import Sequence

from fracrel.widgets.controls import Action, box, button, lines, markup, show


class Notes:
    """They stay through edits, until they are closed or another case comes."""

    def __init__(self) -> None:
        self._undo: Action | None = None
        self._text = markup("fr-notes-text mathjax_ignore")
        self._undoing = button("fr-tool", "Undo", lambda: self._undo() if self._undo else None)
        buttons = box("fr-stack", [button("fr-tool", "Close", self.clear), self._undoing])
        self.widget = box("fr-notes fr-hidden", [self._text, buttons])

    def tell(self, notes: Sequence[str], undo: Action | None = None) -> None:
        self._undo = undo
        self._text.value = "".join(f"<p>{lines(note)}</p>" for note in notes)
        show(self._undoing, undo is not None)
        show(self.widget, bool(notes))

    def clear(self) -> None:
        self.tell(())
