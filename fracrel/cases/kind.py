"""The declaration of a kind of assessment."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from fracrel._base.resources import resource_folder
from fracrel.cases.case import Case
from fracrel.cases.result import Result


@dataclass(frozen=True, kw_only=True)
class Kind:
    """One kind of assessment. Each module or package in `kinds` declares one, as `KIND`.

    Attributes
    ----------
    assess_many : A faster route for a register: what `assess` gives for each case, less any long
        table. A sampled value may differ within its interval, but never with the other cases.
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
