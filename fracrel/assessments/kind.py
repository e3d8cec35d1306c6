"""The declaration of a kind of assessment, and how kinds are found."""

import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from typing import Any, Literal

from fracrel._base.errors import InputError, suggest
from fracrel._base.resources import resource_folder
from fracrel.assessments import kinds
from fracrel.assessments.case import Case
from fracrel.assessments.result import Result


@dataclass(frozen=True, kw_only=True)
class Kind:
    """One kind of assessment. Each module or package in `kinds` declares one, as `KIND`.

    Attributes
    ----------
    assess_many : A faster route for a register: what `assess` gives for each case, less any long
        table.
    ranked_by : The keys of the results that rank a register's rows, each with its worst end.
    """

    name: str
    question: str
    model: type[Case]
    assess: Callable[[Any], Result]
    assess_many: Callable[[Sequence[Any]], Sequence[Result]] | None = None
    ranked_by: Mapping[str, Literal["highest", "lowest"]] = field(default_factory=dict)

    def starter(self) -> str:
        """A commented case file that runs as it is."""
        return (resource_folder("templates") / "cases" / f"{self.name}.toml").read_text("utf-8")


def kind_names() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(kinds.__path__)]


@cache
def find_kind(name: str) -> Kind:
    if name not in kind_names():
        raise InputError(f'kind = "{name}" is not known. {suggest(name, kind_names())}')
    kind: Kind = import_module(f"{kinds.__name__}.{name}").KIND
    return kind
