"""An input model with one field of every type that a form must handle."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from fracrel.inputs.data_file import DataColumn
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, STRESS, TEMPERATURE

Size = Annotated[Value, Number(LENGTH, "Size", symbol="a", above=0)]


class Round(Section):
    description: ClassVar[str] = "A round bar"
    type: Literal["round"]
    size: Size


class Flat(Section):
    type: Literal["flat", "strip"]
    size: Size
    width: Size


class Site(Section):
    name: Annotated[str, About("Name")] = ""
    size: Size
    treated: Annotated[bool, About("Treated")] = False


class Extra(Section):
    heat: Annotated[Value, Number(TEMPERATURE, "Heat")] = default("20 degC")


class Everything(Section):
    size: Size
    maybe: Size | None = None
    factor: Annotated[Value, Number(NUMBER, "Factor", random=False)] = default(1)
    scatter: Annotated[Value, Number(NUMBER, "Scatter")] = default(
        {"distribution": "lognormal", "mean": 1, "cov": 0.1}
    )
    residual: Annotated[Value | str, Number(STRESS, "Residual", words=("as_welded", "none"))] = (
        "as_welded"
    )
    curve: Annotated[Literal["a", "b"], About("Curve")] = "a"
    grade: Annotated[Literal[1, 2] | None, About("Grade")] = None
    flag: Annotated[bool, About("Flag")] = True
    count: Annotated[int, Field(ge=1, strict=True), About("Count", advanced=True)] = 3
    remark: Annotated[str, About("Remark", advanced=True)] = ""
    usual: Annotated[Extra, About("Usual")] = default({})
    extra: Annotated[Extra | None, About("Extra")] = None
    shape: Annotated[Round | Flat, Field(discriminator="type"), About("Shape")] = default(
        {"type": "round", "size": "1 mm"}
    )
    other: Annotated[Round | Flat, Field(discriminator="type"), About("Other")] | None = None
    sites: Annotated[tuple[Site, ...], About("Sites")] = ()
    sizes: Annotated[tuple[Size, ...], About("Sizes")] = ()
    depths: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Depth", above=0, random=False)], ...],
        About("Depths"),
    ] = ()
    matrix: Annotated[tuple[tuple[float, ...], ...], About("Matrix")] = ()
    record: Annotated[DataColumn | None, About("Record")] = None


LEAST = {"size": "2 mm"}
MOST = {
    "size": {"distribution": "weibull", "shape": 2.5, "scale": "0.1 in", "location": "1 mm"},
    "maybe": {"distribution": "uniform", "mean": "3 mm", "sd": "0.1 cm", "lower": "2 mm"},
    "factor": 1e-7,
    "scatter": 1,
    "residual": {"distribution": "normal", "mean": "20 ksi", "cov": 0.2, "upper": "300 MPa"},
    "curve": "a",
    "grade": 2,
    "flag": False,
    "count": 7,
    "remark": ' a "b" <i> ',
    "usual": {},
    "extra": {"heat": "-4 degF"},
    "shape": {"type": "strip", "size": "1 mm", "width": "2.50 m"},
    "other": {"type": "round", "size": "4 mm"},
    "sites": [{"size": "1 mm"}, {"name": "B", "size": "2 mm", "treated": True}, {"size": "3 mm"}],
    "sizes": ["1 mm", {"distribution": "exponential", "mean": "2 mm"}],
    "depths": ["1 mm", "2.5 mm", "0.5 in"],
    "matrix": [[0.9, 0.1], [0, 1]],
    "record": {"file": "loads.csv", "column": "B", "decimal": ","},
}
