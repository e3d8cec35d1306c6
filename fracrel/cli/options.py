"""The arguments and options that several commands share."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

if TYPE_CHECKING:
    from fracrel.assessments import Case

CaseFile = Annotated[
    Path, typer.Argument(metavar="CASE", help="A case file (TOML), a result (JSON) or a report.")
]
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
    int | None,
    typer.Option(metavar="N", help="How many processes to run. [default: one for each core]"),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Use the Dask cluster at this address.")
]


def _allow_network(asked: bool) -> None:
    if asked:  # through the environment it reaches workers and kernels too
        from fracrel.inputs.locations import ALLOW_NETWORK

        os.environ[ALLOW_NETWORK] = "1"


AllowNetwork = Annotated[
    bool,
    typer.Option(
        "--allow-network",
        callback=_allow_network,
        help="Read data files from network shares on which the case does not lie.",
    ),
]


class TakesSettings(TyperCommand):
    """A command in which `--set depth=4 mm` needs no quotes, though the shell splits it in two."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        joined: list[str] = []
        for word in args:
            setting = joined[-2:-1] == ["--set"] or "".join(joined[-1:]).startswith("--set=")
            if setting and _is_unit_after(joined[-1], word):
                joined[-1] += f" {word}"
            else:
                joined.append(word)
        return super().parse_args(ctx, joined)


def _is_unit_after(setting: str, word: str) -> bool:
    number = re.search(r"=[-+]?[\d.]+([eE][-+]?\d+)?$", setting)
    # Any other word in this place is an option, or the name of a case or register.
    return bool(number) and not re.search(r"^-|\.[A-Za-z]+$", word) and not Path(word).is_file()


def load_case(case: Path, settings: list[str] | None, units: str | None = None) -> "Case":
    from fracrel.assessments import load
    from fracrel.inputs.case_file import parse_setting

    changes = dict(map(parse_setting, settings or []))
    return load(case, changes | ({"report.units": units} if units else {}))
