"""From a notebook to a report or to the book."""

from fracrel.reporting.reports import report
from fracrel.reporting.sheet import Sheet

__all__ = ["Sheet", "report"]
