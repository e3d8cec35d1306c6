"""How an input is declared: once, for the reader, the form, the register and the report.

thickness: Annotated[Value, Number(LENGTH, "Plate thickness", symbol="B", above=0)]
bending: Annotated[Value, Number(STRESS, "Bending stress")] = default("0 MPa")
curve: Annotated[Literal["lefm"], About("Assessment curve")] = "lefm"
"""

import copy
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, Self

from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.conditions import Condition, Draft
from fracrel.inputs.random import parse_distribution
from fracrel.inputs.units import NUMBER, Dimension, DisplayUnits, parse_quantity
from fracrel.reliability import Distribution


@dataclass(frozen=True, eq=False)
class Value:
    """A numeric input, in library units.

    Attributes
    ----------
    value : The number, or the mean of a random input; an array after `Section.with_values`.
    """

    value: FloatArray
    distribution: Distribution | None = None

    def __float__(self) -> float:
        return float(self.value)


@dataclass(frozen=True)
class About:
    """What to call an input, in an engineer's words.

    Attributes
    ----------
    symbol : TeX, without dollars.
    advanced : Rarely changed, so a form adds it only on request.
    first : Changed most, so a form puts it above its neighbours.
    applies : When it bears on the case. A form does not offer it otherwise.
    replaces : The key of the input that it stands in for. A form holds only one of the two.
    beside : The key of a list that has an item for each of its own. They share one table.
    offers : The texts that may stand here, so that a form can list them.
    names : What a text names by its path, so that a form can list those by their labels.
    """

    label: str
    _: KW_ONLY
    symbol: str = ""
    help: str = ""
    advanced: bool = False
    first: bool = False
    applies: Condition | None = None
    replaces: str = ""
    beside: str = ""
    offers: Callable[[Draft], Iterable[str]] | None = None
    names: Literal["", "random input", "random inputs"] = ""

    def but(self, **changes: object) -> Self:
        changed = copy.copy(self)
        vars(changed).update(changes)
        return changed


@dataclass(frozen=True, init=False)
class Number(About):
    """Declares a `Value`: its dimension, the bounds on it or on its mean, and how it is read.

    Attributes
    ----------
    random : Whether a distribution may stand in for the number.
    words : Words that may stand in for it; the field is then a `Value | str`.
    """

    dimension: Dimension
    bounds: tuple[tuple[str, float], ...]
    random: bool
    words: tuple[str, ...]

    def __init__(
        self,
        dimension: Dimension,
        label: str,
        *,
        above: float | None = None,
        at_least: float | None = None,
        below: float | None = None,
        at_most: float | None = None,
        random: bool = True,
        words: tuple[str, ...] = (),
        **about: Any,
    ) -> None:
        super().__init__(label, **about)
        limits = zip(COMPARISONS, (above, at_least, below, at_most), strict=True)
        bounds = tuple((rule, bound) for rule, bound in limits if bound is not None)
        vars(self).update(dimension=dimension, bounds=bounds, random=random, words=words)

    def parse(self, typed: object) -> Value | str | None:
        if typed is None or (isinstance(typed, str) and typed in self.words):
            return typed
        if isinstance(typed, Mapping):
            if not self.random:
                raise ValueError("cannot be random. Give one value.")
            distribution = parse_distribution(typed, self.dimension)
            parsed = Value(floats(distribution.mean), distribution)
        else:
            parsed = Value(floats(self._parse_fixed(typed)))
        for rule, bound in self.bounds:
            if not COMPARISONS[rule](parsed.value, bound):
                subject = "mean" if parsed.distribution else "value"
                limit = DisplayUnits().format(bound, self.dimension)
                hint = self._percentage_hint(float(parsed))
                raise ValueError(f"is impossible. Give a {subject} {rule} {limit}.{hint}")
        return parsed

    def _percentage_hint(self, number: float) -> str:
        """For a share or a probability that would be possible as a percentage."""
        is_share = self.dimension is NUMBER and all(bound <= 1 for _, bound in self.bounds)
        fits = all(COMPARISONS[rule](number / 100, bound) for rule, bound in self.bounds)
        return f" For {number:g}%, write {number / 100:g}." if is_share and fits else ""

    def _parse_fixed(self, typed: object) -> float:
        try:
            return parse_quantity(typed, self.dimension)
        except ValueError as error:
            words = " or ".join(f'"{word}"' for word in self.words)
            raise ValueError(f"{error} Or write {words}." if words else str(error)) from None

    def __get_pydantic_core_schema__(
        self, source: object, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)


COMPARISONS = {
    "above": operator.gt,
    "of at least": operator.ge,
    "below": operator.lt,
    "of at most": operator.le,
}


def default(typed: object) -> Any:
    """A default written as a user would type it, and validated in the same way."""
    return typed
