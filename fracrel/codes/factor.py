"""A factor together with where it comes from, and the rule for reading between table rows."""

from collections.abc import Iterable
from dataclasses import dataclass

from fracrel._base.errors import InputError

# A COV formed as sd / mean can miss a tabulated value in its last digit.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Factor:
    """One published factor.

    Attributes
    ----------
    value : The factor, which has no dimension.
    source : The publication, table and cell, or the clause.
    notes : What a checker should know, such as a safer row having been taken.
    """

    value: float
    source: str
    notes: tuple[str, ...] = ()


class NoFactorError(InputError):
    """The publication gives no factor for these inputs.

    Attributes
    ----------
    argument : The name of the argument at fault.
    """

    def __init__(self, argument: str, message: str) -> None:
        super().__init__(message)
        self.argument = argument


def first_at_or_above(value: float, tabulated: Iterable[float]) -> float | None:
    """The smallest tabulated value that covers `value`, or None beyond the table."""
    return min((each for each in tabulated if value <= each + ROUNDING), default=None)


def require_scatter(argument: str, value: float) -> None:
    """Refuse a COV or standard deviation that is negative or not a number."""
    if not value >= 0:
        raise NoFactorError(argument, f"{argument} = {value:g} must be zero or more.")
