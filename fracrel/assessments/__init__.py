"""The front door: find a kind, load a case, and assess it."""

from fracrel.assessments.reading import assess, load
from fracrel.cases.case import Case
from fracrel.cases.result import Result

__all__ = ["Case", "Result", "assess", "load"]
