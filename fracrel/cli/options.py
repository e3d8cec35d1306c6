"""The arguments and options that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from fracrel.assessments import Case

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A case file (TOML).")]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="PATH=VALUE", help='An input to change, in quotes: "geometry.depth=5 mm".'
    ),
]
Units = Annotated[str | None, typer.Option(metavar="si|us", help="The units to show results in.")]
Logo = Annotated[Path | None, typer.Option(help="A PNG, JPEG or SVG for the heading.")]
Template = Annotated[
    Path | None, typer.Option(help="Your own .css, .j2 or .typ file, or a folder of them.")
]
Notebook = Annotated[Path | None, typer.Option(help="Your own report notebook.")]
Workers = Annotated[
    int | None, typer.Option(metavar="N", help="Processes on this machine. [one for each core]")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Use the Dask cluster at this address.")
]


def load_case(case: Path, settings: list[str] | None, units: str | None = None) -> "Case":
    from fracrel.assessments import load
    from fracrel.inputs.case_file import parse_setting

    changes = dict(map(parse_setting, settings or []))
    return load(case, changes | ({"report.units": units} if units else {}))
