"""A sizing error as a case file writes it: `{ model = "normal", sd = "0.5 mm" }`."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER
from fracrel.inspection import Sizing, Tang, TownendSizing
from fracrel.inspection.model import FlawDimension

_MODEL = About("Sizing model")


class SizingInputs(Section):
    error: ClassVar[type[Sizing]]
    description: ClassVar[str]

    model: str
    dimension: Annotated[
        Literal["depth", "length"] | None,
        About(
            "Dimension measured",
            help="If left out, it is the depth, or the length of a through crack.",
            advanced=True,
        ),
    ] = None

    @property
    def reads(self) -> FlawDimension:
        return self.dimension or self.error.dimension

    def build(self) -> Sizing:
        return self.error(**{name: float(v) for name, v in self if isinstance(v, Value)})


class NormalSizingInputs(SizingInputs):
    error = Sizing
    description = "Normal error"
    model: Annotated[Literal["normal"], _MODEL]
    sd: Annotated[
        Value,
        Number(
            LENGTH,
            "Standard deviation",
            symbol=r"\sigma",
            help="It is under 2 mm for the best ultrasonics, and 6 to 8 mm for unqualified "
            "testing.",
            above=0,
            random=False,
        ),
    ]
    bias: Annotated[
        Value,
        Number(
            LENGTH,
            "Bias",
            symbol="b",
            help="It is positive if flaws are reported too large.",
            random=False,
            advanced=True,
        ),
    ] = default("0 mm")
    slope: Annotated[
        Value,
        Number(
            NUMBER,
            "Slope of reported against true size",
            symbol="g",
            above=0,
            random=False,
            advanced=True,
        ),
    ] = default(1)


class TangInputs(SizingInputs):
    error = Tang
    description = "Tang"
    model: Annotated[Literal["tang"], _MODEL]


class TownendInputs(SizingInputs):
    error = TownendSizing
    description = "Townend"
    model: Annotated[Literal["townend"], _MODEL]


AnySizing = Annotated[
    NormalSizingInputs | TangInputs | TownendInputs | None,
    Field(discriminator="model"),
    About("Sizing error", help="It is needed if a record gives a size."),
]
