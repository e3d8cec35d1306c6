"""Fracture and fatigue reliability of welded steel."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fracrel._base.errors import InputError
from fracrel._base.version import __version__

if TYPE_CHECKING:
    from fracrel.assessments import assess, load
    from fracrel.batch import assess_register
    from fracrel.reporting import report
    from fracrel.widgets import panel

__all__ = ["InputError", "__version__", "assess", "assess_register", "load", "panel", "report"]

# Imported on first use, so that the command line starts quickly.
_HOMES = {
    "assess": "assessments",
    "assess_register": "batch",
    "load": "assessments",
    "panel": "widgets",
    "report": "reporting",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fracrel' has no attribute {name!r}")
    return getattr(import_module(f"fracrel.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
