"""When an input applies, given the rest of its case. A form offers it only then.

A condition never decides what is valid. An input that holds a value stays in view, and the
section's own validator refuses it, so that no load is ever dropped unseen.
"""

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias


class Draft(Protocol):
    """A case as typed so far. A path is sought in the input's own section, and then outwards."""

    def value(self, path: str) -> object:
        """What was typed, or else the default."""

    def section(self, path: str) -> Any:
        """The class of the section that stands there, or None."""


Condition: TypeAlias = Callable[[Draft], bool]


def when(path: str, *choices: object) -> Condition:
    """Another input has one of these choices or, with none named, any value."""
    return lambda draft: draft.value(path) in choices if choices else bool(draft.value(path))


def unless(path: str, *choices: object) -> Condition:
    return lambda draft: not when(path, *choices)(draft)


def when_any(*paths: str) -> Condition:
    return lambda draft: any(map(draft.value, paths))


def when_section(path: str, test: Callable[[Any], bool]) -> Condition:
    """The class of another section passes `test`, or is not known yet."""
    return lambda draft: (section := draft.section(path)) is None or test(section)
