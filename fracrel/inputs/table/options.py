"""What a user can say about a table whose form is ambiguous."""

from dataclasses import dataclass

SEPARATORS = {"tab": "\t", ";": ";", "|": "|", ",": ",", "space": " "}


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """None leaves a choice to the reader.

    Attributes
    ----------
    template : How the user writes an option, so that a message can show it.
    """

    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    template: str = '{} = "{}"'

    def written(self, option: str, value: str) -> str:
        return self.template.format(option, value)
