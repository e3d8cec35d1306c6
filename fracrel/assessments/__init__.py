"""The kinds of assessment: the only place where mechanics meets probability for a user's case."""

from fracrel.assessments.case import Case
from fracrel.assessments.loading import assess, load
from fracrel.assessments.result import Result

__all__ = ["Case", "Result", "assess", "load"]
