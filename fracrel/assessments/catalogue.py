"""The kinds that there are, found by their names."""

import pkgutil
from functools import cache
from importlib import import_module

from fracrel import kinds
from fracrel._base.errors import InputError, suggest
from fracrel.cases.kind import Kind


def kind_names() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(kinds.__path__)]


@cache
def find_kind(name: str) -> Kind:
    if name not in kind_names():
        raise InputError(f'kind = "{name}" is not known. {suggest(name, kind_names())}')
    kind: Kind = import_module(f"{kinds.__name__}.{name}").KIND
    return kind
