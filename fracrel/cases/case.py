"""What every case has, whatever its kind."""

import copy
import hashlib
import json
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import tomli_w
from pydantic import Field, PrivateAttr, model_validator

from fracrel._base.errors import InputError, suggest
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.faults import Fault, fault_message
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER, DisplayUnits
from fracrel.reliability.nataf import cholesky_factor

FORMAT = 1

# TOML reads revision = 2 as a number.
Caption = Annotated[str, Field(coerce_numbers_to_str=True, max_length=200)]
Remark = Annotated[str, Field(coerce_numbers_to_str=True, min_length=1, max_length=2000)]


class Correlation(Section):
    """The Pearson correlation of two random inputs, each named by its path."""

    first: Annotated[
        str,
        About(
            "First input",
            help="In a case file, its path, such as material.yield_strength.",
            names="random input",
        ),
    ]
    second: Annotated[
        str,
        About(
            "Second input",
            help="In a case file, its path, such as material.toughness.",
            names="random input",
        ),
    ]
    coefficient: Annotated[
        Value,
        Number(
            NUMBER,
            "Correlation coefficient",
            symbol=r"\rho",
            help="The correlation of the inputs themselves, and not of their logarithms.",
            above=-1,
            below=1,
            random=False,
        ),
    ]


class Sampling(Section):
    """The base of the `assessment` section of every kind that samples."""

    seed: Annotated[
        int,
        Field(ge=0, lt=2**63, strict=True),
        About("Random seed", help="The same case and seed give the same result.", advanced=True),
    ] = 1
    correlation: Annotated[
        tuple[Correlation, ...],
        About(
            "Correlations",
            help="Random inputs are independent, but for the pairs that are listed here.",
            advanced=True,
        ),
    ] = ()


class Source(Section):
    """Where the value of an input, or of a whole section, came from."""

    input: Annotated[
        str, About("Input", help="In a case file, its path, such as material.toughness or loading.")
    ]
    source: Annotated[
        Remark,
        About(
            "Source", help="Where it came from, such as a certificate, a drawing or a test report."
        ),
    ]


class ReportSettings(Section):
    """How results are shown. Nothing here changes a number."""

    units: Annotated[Literal["si", "us"], About("Units of the results")] = "si"
    project: Annotated[Caption, About("Project")] = ""
    document: Annotated[Caption, About("Document number")] = ""
    revision: Annotated[Caption, About("Revision")] = ""
    date: Annotated[Caption, About("Date")] = ""
    prepared_by: Annotated[Caption, About("Prepared by")] = ""
    checked_by: Annotated[Caption, About("Checked by")] = ""
    approved_by: Annotated[Caption, About("Approved by")] = ""
    assumptions: Annotated[
        tuple[Remark, ...],
        About("Assumptions", help="Your own assumptions, which the report lists with the inputs."),
    ] = ()
    sources: Annotated[tuple[Source, ...], About("Sources of the inputs")] = ()


class Case(Section):
    """A validated case. Make one with `fracrel.load`."""

    format: Literal[1]
    kind: str
    title: Annotated[str, About("Title")] = ""
    report: Annotated[ReportSettings, About("Report", advanced=True)] = default({})

    _typed: dict[str, Any] = PrivateAttr(default_factory=dict)
    _place: str = PrivateAttr(default="case")
    _files: dict[str, bytes] = PrivateAttr(default_factory=dict)
    _folder: Path | None = PrivateAttr(default=None)

    @property
    def place(self) -> str:
        """Where the case came from, for messages."""
        return self._place

    @property
    def files(self) -> dict[str, bytes]:
        """The content of each data file that the case names, as it was when loaded."""
        return dict(self._files)

    @property
    def digest(self) -> str:
        """The SHA-256 of the inputs, data files included."""
        digest = hashlib.sha256(json.dumps(self._typed, sort_keys=True).encode())
        for name in sorted(self._files):
            digest.update(hashlib.sha256(self._files[name]).digest())
        return digest.hexdigest()

    @property
    def units(self) -> DisplayUnits:
        return DisplayUnits(self.report.units)

    @property
    def seed(self) -> int | None:
        """None for a kind that never samples."""
        settings = getattr(self, "assessment", None)
        return settings.seed if isinstance(settings, Sampling) else None

    @property
    def correlation(self) -> dict[tuple[str, str], float]:
        """The coefficient of each correlated pair of random inputs, by their paths."""
        return {(pair.first, pair.second): float(pair.coefficient) for pair in self._pairs()}

    def _pairs(self) -> tuple[Correlation, ...]:
        settings = getattr(self, "assessment", None)
        return settings.correlation if isinstance(settings, Sampling) else ()

    @model_validator(mode="after")
    def _correlations_are_possible(self) -> Self:
        if not self._pairs():
            return self
        variables, seen = self.random_inputs(), set()
        for index, pair in enumerate(self._pairs()):
            here = f"assessment.correlation.{index}"
            for key, path in (("first", pair.first), ("second", pair.second)):
                if path not in variables:
                    raise Fault(f"{here}.{key}", f"is not a random input. {self._fix_for(path)}")
            if pair.first == pair.second:
                raise Fault(f"{here}.second", "is the same as first. Name another input.")
            if (both := frozenset((pair.first, pair.second))) in seen:
                raise Fault(here, "repeats a pair. Give each pair once.")
            seen.add(both)
        try:
            cholesky_factor(variables, self.correlation)
        except InputError as error:
            raise Fault("assessment.correlation", f"is impossible. {error}") from None
        return self

    @model_validator(mode="after")
    def _sources_name_inputs(self) -> Self:
        for index, given in enumerate(self.report.sources):
            if self.label_of(given.input) is None:
                paths = [item.path for item in self.inputs()]
                near = next((path for path in paths if path.endswith(f".{given.input}")), None)
                fix = suggest(near or given.input, paths)
                raise Fault(f"report.sources.{index}.input", f"is not in this case. {fix}")
        return self

    def _fix_for(self, path: str) -> str:
        variables = self.random_inputs()
        if not variables or any(item.path == path for item in self.inputs()):
            return "Give it a distribution, or remove the correlation."
        return suggest(next((v for v in variables if v.endswith(f".{path}")), path), variables)

    def to_dict(self) -> dict[str, Any]:
        """The case as it was typed, which `fracrel.load` takes back."""
        return copy.deepcopy(self._typed)

    def to_toml(self) -> str:
        """The text of a case file for this case."""
        return tomli_w.dumps(self._typed)

    def refusal(self, path: str, reason: str) -> InputError:
        """The error for an input whose fault shows only during the calculation."""
        typed = typed_at(self._typed, path)
        fault = f"{path} {reason}" if typed is None else fault_message(path, typed, reason)
        return InputError(f"{self.place}: {fault}", {path: fault})

    def __repr__(self) -> str:
        return f"<{self.kind} case {self.title!r} from {self.place}>"
