"""What every case has, whatever its kind."""

import copy
import hashlib
import json
from pathlib import Path
from typing import Annotated, Any, Literal

import tomli_w
from pydantic import Field, PrivateAttr

from fracrel._base.errors import InputError
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.faults import fault_message
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER, DisplayUnits

FORMAT = 1

TargetPf = Annotated[
    Value | None,
    Number(
        NUMBER,
        "Target probability of failure",
        symbol=r"p_{f,\mathrm{target}}",
        help="Cumulative, to the end of the assessment. Random inputs need it for a verdict.",
        above=0,
        below=1,
        random=False,
    ),
]


# TOML reads revision = 2 as a number.
Caption = Annotated[str, Field(coerce_numbers_to_str=True, max_length=200)]


class Sampling(Section):
    """The base of the `assessment` section of every kind that samples."""

    seed: Annotated[
        int,
        Field(ge=0, lt=2**63, strict=True),
        About("Random seed", help="The same case and seed give the same result.", advanced=True),
    ] = 1


class ReportSettings(Section):
    """How results are shown. Nothing here changes a number."""

    units: Annotated[Literal["si", "us"], About("Units of the results")] = "si"
    project: Annotated[Caption, About("Project")] = ""
    document: Annotated[Caption, About("Document number")] = ""
    revision: Annotated[Caption, About("Revision")] = ""
    date: Annotated[Caption, About("Date")] = ""
    prepared_by: Annotated[Caption, About("Prepared by")] = ""
    checked_by: Annotated[Caption, About("Checked by")] = ""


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
