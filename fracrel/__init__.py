"""Fracture and fatigue reliability of welded steel."""

from typing import TYPE_CHECKING

from fracrel._base.errors import InputError
from fracrel._base.lazy import imported_on_use
from fracrel._base.version import __version__

if TYPE_CHECKING:
    from fracrel.assessments import assess, load
    from fracrel.batch import assess_register
    from fracrel.reporting import report
    from fracrel.widgets import panel

__all__ = ["InputError", "__version__", "assess", "assess_register", "load", "panel", "report"]

# So that the command line starts quickly.
__getattr__ = imported_on_use(
    __name__,
    assess="assessments",
    assess_register="batch",
    load="assessments",
    panel="widgets",
    report="reporting",
)


def __dir__() -> list[str]:
    return __all__
