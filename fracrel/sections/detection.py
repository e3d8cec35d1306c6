"""A detection curve as a case file writes it: `{ model = "exponential", scale = "6.3 mm" }`."""

from abc import abstractmethod
from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from fracrel import inspection
from fracrel._base.errors import InputError
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import AREA, LENGTH, NUMBER
from fracrel.inspection.detection import LogNormalDetection
from fracrel.inspection.methods import ELECTROMAGNETIC, ULTRASONIC, VISUAL
from fracrel.inspection.model import FlawDimension

Scale = Annotated[Value, Number(LENGTH, "Scale of the curve", symbol="s", above=0, random=False)]
Median = Annotated[
    Value, Number(LENGTH, "Size found half of the time", symbol="x_{50}", above=0, random=False)
]
Slope = Annotated[
    Value,
    Number(
        NUMBER,
        "Slope of the curve",
        help="The higher it is, the more sharply detection rises with size.",
        symbol=r"\nu",
        above=0,
        random=False,
    ),
]
Shape = Annotated[Value, Number(NUMBER, "Shape of the curve", symbol="k", above=0, random=False)]
Floor = Annotated[
    Value,
    Number(
        NUMBER,
        "Probability of missing a very large flaw",
        symbol=r"\varepsilon",
        at_least=0,
        at_most=1,
        random=False,
    ),
]
_MODEL = About("Detection curve")


class DetectionInputs(Section):
    """Fields are named as those of the `curve`, to which they are passed.

    Attributes
    ----------
    missed_tex : The probability of missing a flaw of size x, in the symbols of the fields.
    """

    curve: ClassVar[type[inspection.Detection]]
    description: ClassVar[str]
    missed_tex: ClassVar[str]
    author: ClassVar[str] = ""

    model: str
    dimension: Annotated[
        Literal["depth", "length"] | None,
        About(
            "Dimension that the curve reads",
            help="If left out, it is the one that the curve's author used, or else the depth (the "
            "length of a through crack).",
            advanced=True,
        ),
    ] = None

    @property
    def reads(self) -> FlawDimension:
        return self.dimension or self.curve.dimension

    @property
    def name(self) -> str:
        """For a technique that is given none."""
        return self.description

    def build(self) -> inspection.Detection:
        return self.curve(**{name: _plain(given) for name, given in self._parameters().items()})

    def _parameters(self) -> dict[str, Any]:
        return {name: given for name, given in self if name not in ("model", "dimension")}

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if self.dimension and self.curve.dimension == "area":
            raise Fault("dimension", "does not apply to a curve of area. Remove it.")
        try:
            self.build()
        except InputError as error:
            raise ValueError(f"is not a detection curve. {error}") from None
        return self


def _plain(given: object) -> object:
    if isinstance(given, tuple):
        return tuple(map(float, given))
    return float(given) if isinstance(given, Value) else given


class ExponentialInputs(DetectionInputs):
    description = "Exponential"
    curve = inspection.ExponentialDetection
    missed_tex = r"\exp(-x/s)"
    model: Annotated[Literal["exponential"], _MODEL]
    scale: Scale


class TableInputs(DetectionInputs):
    description = "Your own table"
    curve = inspection.TabulatedDetection
    missed_tex = r"1 - \text{the table, in straight lines}"
    model: Annotated[Literal["table"], _MODEL]
    sizes: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Size", at_least=0, random=False)], ...],
        About(
            "Sizes",
            help="List them in rising order. A flaw smaller than the first is never detected.",
        ),
    ]
    pods: Annotated[
        tuple[Annotated[Value, Number(NUMBER, "POD", at_least=0, at_most=1, random=False)], ...],
        About(
            "Probabilities of detection",
            help="Give one for each size. The last also holds for every larger flaw.",
            beside="sizes",
        ),
    ]


class PiscInputs(DetectionInputs):
    description = "PISC trials"
    curve = inspection.PISC
    missed_tex = r"\exp(-x/57)"
    author = "Townend (1981)"
    model: Annotated[Literal["pisc"], _MODEL]


class PvrcInputs(DetectionInputs):
    description = "PVRC trials"
    curve = inspection.PVRC
    missed_tex = r"\exp(-x/6.3)"
    author = "Townend (1981)"
    model: Annotated[Literal["pvrc"], _MODEL]


class HarrisLogNormalInputs(DetectionInputs):
    description = "Harris, lognormal"
    curve = inspection.HarrisLogNormal
    missed_tex = r"\frac{1}{2} \mathrm{erfc}(\nu \ln(x/x_{50}))"
    author = "Harris"
    model: Annotated[Literal["harris_lognormal"], _MODEL]
    median: Median = default(f"{inspection.HarrisLogNormal.median} mm")
    slope: Slope = default(inspection.HarrisLogNormal.slope)


class HarrisWeibullInputs(DetectionInputs):
    description = "Harris, Weibull"
    curve = inspection.HarrisWeibull
    missed_tex = r"\exp(-(x/s)^k)"
    author = "Harris"
    model: Annotated[Literal["harris_weibull"], _MODEL]
    scale: Scale
    shape: Shape


class HarrisGammaInputs(DetectionInputs):
    description = "Harris, gamma"
    curve = inspection.HarrisGamma
    missed_tex = r"\Gamma(k, x/s) / \Gamma(k)"
    author = "Harris"
    model: Annotated[Literal["harris_gamma"], _MODEL]
    scale: Scale
    shape: Shape


class HarrisLimInputs(DetectionInputs):
    description = "Harris and Lim"
    curve = inspection.HarrisLim
    missed_tex = r"\varepsilon + \frac{1 - \varepsilon}{2} \mathrm{erfc}(\nu \ln(x/x_{50}))"
    author = "Harris and Lim (1982)"
    model: Annotated[Literal["harris_lim"], _MODEL]
    median: Annotated[
        Value, Number(AREA, "Area found half of the time", symbol="x_{50}", above=0, random=False)
    ]
    slope: Slope
    floor: Floor


class MarshallInputs(DetectionInputs):
    description = "Marshall"
    curve = inspection.MarshallDetection
    missed_tex = r"\varepsilon + (1 - \varepsilon) \exp(-x/s)"
    author = "Marshall (1976)"
    model: Annotated[Literal["marshall"], _MODEL]
    scale: Annotated[
        Value,
        Number(
            LENGTH,
            "Scale of the curve",
            symbol="s",
            help="Marshall's 1/μ. Burdekin and Hamour print 6.25 mm. The safer 8.85 mm was "
            "recalled by a model, and not confirmed.",
            above=0,
            random=False,
        ),
    ]
    floor: Floor = default(inspection.MarshallDetection.floor)


class DufresneInputs(DetectionInputs):
    description = "Dufresne"
    curve = inspection.Dufresne
    missed_tex = r"2^{-x/x_{50}}"
    author = "Dufresne et al. (1981)"
    model: Annotated[Literal["dufresne"], _MODEL]
    median: Median = default(f"{inspection.Dufresne.median} mm")


class CameronTempleInputs(DetectionInputs):
    description = "Cameron and Temple"
    curve = inspection.CameronTemple
    missed_tex = (
        r"\begin{cases} \min(1, 0.005 + 5.53 e^{-0.37 x}) & \text{aspect ratio } 1/3 \\ "
        r"\min(1, 0.001 + 10.3 e^{-0.57 x}) & \text{aspect ratio } 1/10 \end{cases}"
    )
    author = "Cameron and Temple (1985)"
    model: Annotated[Literal["cameron_temple"], _MODEL]
    aspect_ratio: Annotated[Literal["1/3", "1/10"], About("Aspect ratio of the flaw")] = "1/3"


class TempleInputs(DetectionInputs):
    description = "Temple"
    curve = inspection.Temple
    missed_tex = r"\frac{1 + \exp(-x^*/s)}{1 + \exp((x - x^*)/s)}"
    author = "Temple (1982)"
    model: Annotated[Literal["temple"], _MODEL]
    threshold: Annotated[
        Value, Number(LENGTH, "Threshold of rejection", symbol="x^*", above=0, random=False)
    ]
    scale: Scale


class BerensHoveyInputs(DetectionInputs):
    description = "Berens and Hovey"
    curve = inspection.BerensHovey
    missed_tex = r"\frac{1}{1 + (x/x_{50})^\nu}"
    author = "Berens and Hovey (1982)"
    model: Annotated[Literal["berens_hovey"], _MODEL]
    median: Median
    slope: Slope


class MethodInputs(DetectionInputs):
    """A method of inspecting welds, by its name."""

    curve = inspection.BerensHovey
    missed_tex = BerensHoveyInputs.missed_tex
    own_dimension: ClassVar[FlawDimension] = "depth"

    @property
    def reads(self) -> FlawDimension:
        return self.dimension or self.own_dimension

    @property
    def name(self) -> str:
        conditions = str(dict(self).get("conditions", "")).replace("_", " ")
        return f"{self.description}, {conditions}" if conditions else self.description

    @abstractmethod
    def build(self) -> inspection.BerensHovey:
        """The curve for its conditions."""


class _Electromagnetic(MethodInputs):
    conditions: Annotated[
        Literal["good", "normal", "under_water"],
        About("Working conditions", help="good and normal are both for work above water."),
    ]

    def build(self) -> inspection.BerensHovey:
        return ELECTROMAGNETIC[self.conditions]


class EddyCurrentInputs(_Electromagnetic):
    description = "Eddy current"
    model: Annotated[Literal["eddy_current"], _MODEL]


class MpiInputs(_Electromagnetic):
    description = "MPI"
    model: Annotated[Literal["mpi"], _MODEL]


class AcfmInputs(_Electromagnetic):
    description = "ACFM"
    model: Annotated[Literal["acfm"], _MODEL]


class UltrasonicInputs(MethodInputs):
    description = "Ultrasonic"
    model: Annotated[Literal["ultrasonic"], _MODEL]

    def build(self) -> inspection.BerensHovey:
        return ULTRASONIC


class CloseVisualInputs(MethodInputs):
    description = "Close visual"
    own_dimension = "length"
    model: Annotated[Literal["close_visual"], _MODEL]
    conditions: Annotated[Literal["easy", "moderate", "difficult"], About("Access")]

    def build(self) -> inspection.BerensHovey:
        return VISUAL[self.conditions]


class LogNormalInputs(DetectionInputs):
    description = "Lognormal"
    curve = LogNormalDetection
    missed_tex = r"\Phi(-\ln(x/x_{50}) / \sigma)"
    model: Annotated[Literal["lognormal"], _MODEL]
    median: Median
    log_sd: Annotated[
        Value,
        Number(NUMBER, "Standard deviation of ln size", symbol=r"\sigma", above=0, random=False),
    ]


_Curves: TypeAlias = (
    ExponentialInputs
    | TableInputs
    | BerensHoveyInputs
    | LogNormalInputs
    | EddyCurrentInputs
    | MpiInputs
    | AcfmInputs
    | UltrasonicInputs
    | CloseVisualInputs
    | PiscInputs
    | PvrcInputs
    | HarrisLogNormalInputs
    | HarrisWeibullInputs
    | HarrisGammaInputs
    | HarrisLimInputs
    | MarshallInputs
    | DufresneInputs
    | CameronTempleInputs
    | TempleInputs
)
AnyDetection = Annotated[
    _Curves,
    Field(discriminator="model"),
    About("Detection", help="The probability of detection against the size of the flaw."),
]
OptionalDetection = Annotated[
    _Curves | None,
    Field(discriminator="model"),
    About(
        "Detection",
        help="Give a curve only if this inspection did not use one of the techniques.",
        advanced=True,
    ),
]
