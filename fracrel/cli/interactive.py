"""The commands that open the app and hand out the notebooks."""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from fracrel._base.errors import InputError
from fracrel._base.files import check_writable, write_atomically
from fracrel._base.resources import resource_folder
from fracrel.cli.options import AllowNetwork


def app(
    case: Annotated[
        Path | None, typer.Argument(help="A case, result or report to begin with.")
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(
            min=0, max=65535, help="The port to serve on. [default: 8866, or any free one]"
        ),
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in a web browser.")] = True,
    allow_network: AllowNetwork = False,
) -> None:
    """Open every assessment as a form in your web browser."""
    from fracrel.assessments import load
    from fracrel.widgets.server import serve

    if case:
        load(case)

    def ready(address: str) -> None:
        print(f"fracrel is at {address}\nPress Ctrl+C here to stop it.", flush=True)

    serve(case, port, browser, ready)


def notebooks(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to copy them to.")],
) -> None:
    """Copy the notebooks out, to open and change. One that you have changed is kept."""
    source = resource_folder("notebooks")
    if folder.is_file():
        raise InputError(f"{folder} is a file. Give the name of a folder.")
    copies = {folder / path.relative_to(source): path for path in sorted(source.glob("*/*.ipynb"))}
    for copy in copies:
        check_writable(copy)
    new = [copy for copy in copies if not copy.exists()]
    for copy, original in copies.items():
        if copy in new:
            write_atomically(copy, original.read_bytes())
        elif copy.read_bytes() != original.read_bytes():
            print(f"Kept your {copy}, which differs. Remove it to get a new copy.")
    print(f"Wrote {len(new)} notebooks to {folder}. Begin with: jupyter lab {folder / 'explore'}")
    if not find_spec("jupyterlab"):
        print("JupyterLab is not installed. It comes with fracrel's app extra.")
