"""Putting off work until it is needed, and sparing some that never is."""

import gc
import sys
from collections.abc import Callable, Sequence
from functools import cached_property
from importlib import import_module
from typing import Any, TypeVar

Item = TypeVar("Item")


def quicken_imports() -> None:
    """Only for a process of our own: a library must not make these settings."""
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    # jsonschema takes over a second to import this optional checker, which notebooks never use.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


def imported_on_use(package: str, **homes: str) -> Callable[[str], Any]:
    """A `__getattr__` for `package`, given the module in it that holds each name."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{homes[name]}"), name)

    return find


class LazySequence(Sequence[Item]):
    """The items that `make` returns, the first time that one is needed."""

    def __init__(self, make: Callable[[], Sequence[Item]]) -> None:
        self._make = make

    @cached_property
    def _items(self) -> Sequence[Item]:
        return self._make()

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]
