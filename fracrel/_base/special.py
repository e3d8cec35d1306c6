"""The functions of `scipy.special`, by the same names, which import it only when first called.

That import takes a third of the time of a whole deterministic assessment, which calls none of them.
"""

from functools import cache, partial
from importlib import import_module
from typing import Any

import numpy as np


@cache
def _function(name: str) -> Any:
    return getattr(_module(), name)


@cache
def _module() -> Any:
    # SciPy copies every name in NumPy, and half its time would go on importing f2py for that.
    names = vars(np)
    names.setdefault("f2py", None)
    try:
        return import_module("scipy.special")
    finally:
        if names.get("f2py") is None:
            names.pop("f2py", None)


def _call(name: str, /, *arguments: Any, **options: Any) -> Any:
    return _function(name)(*arguments, **options)


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return partial(_call, name)
