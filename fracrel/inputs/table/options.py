"""What a user can say about a table whose form is ambiguous."""

from collections.abc import Mapping
from dataclasses import dataclass, field

SEPARATORS = {"tab": "\t", ";": ";", "|": "|", ",": ",", "space": " "}


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """None leaves a choice to the reader.

    Attributes
    ----------
    headings : Whether the first row of numbers holds the headings.
    where : The value that a row must have under each heading, or a list of which any will do.
    template : How the user writes an option, so that a message can show it.
    """

    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    headings: bool | None = None
    where: Mapping[str, object] | None = field(default=None, compare=False)
    template: str = '{} = "{}"'
    conditions: tuple[tuple[str, tuple[str, ...]], ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        # As text in tuples, so that options can be the key of a cache.
        conditions = tuple(
            (heading, tuple(map(_text, value if isinstance(value, list | tuple) else [value])))
            for heading, value in (self.where or {}).items()
        )
        object.__setattr__(self, "conditions", conditions)

    def written(self, option: str, value: str) -> str:
        return self.template.format(option, value)


def _text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value).strip()
