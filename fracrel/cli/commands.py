"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from fracrel._base.errors import BuildError, InputError, failure_message
from fracrel._base.files import write_atomically
from fracrel._base.resources import resource_folder
from fracrel._base.version import __version__
from fracrel.cli.batch import batch
from fracrel.cli.interactive import app, notebooks
from fracrel.cli.options import (
    AllowNetwork,
    CaseFile,
    Logo,
    Notebook,
    Scheduler,
    Settings,
    TakesSettings,
    Template,
    Units,
    Workers,
    load_case,
)
from fracrel.cli.process import flush_output, prepare_process

# Read from the starter cases, since importing the kinds would slow `--help`.
_KINDS = ", ".join(sorted(path.stem for path in resource_folder("templates").glob("cases/*.toml")))

commands = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def main() -> None:
    """Exit with 0 when the calculation ran, 2 for bad input and 1 for anything else."""
    prepare_process()
    try:
        try:
            commands(prog_name="fracrel")
        finally:
            flush_output()
    except (InputError, BuildError, OSError, MemoryError) as error:
        print(failure_message(error), file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"fracrel {__version__}")
        raise typer.Exit


@commands.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Fracture and fatigue reliability of welded steel."""


@commands.command(no_args_is_help=True)
def new(
    kind: Annotated[str, typer.Argument(help=f"One of: {_KINDS}.")],
    file: Annotated[
        Path | None, typer.Argument(help="Where to write it. [default: KIND.toml]")
    ] = None,
) -> None:
    """Write a commented starter case that runs as it is."""
    from fracrel.assessments.catalogue import find_kind

    starter, path = find_kind(kind).starter(), file or Path(f"{kind}.toml")
    if path.exists():
        raise InputError(f"{path} exists already. Give another name, or remove it first.")
    write_atomically(path, starter)
    print(f"Wrote {path}. Edit it, then: fracrel run {path}")


@commands.command(cls=TakesSettings)
def run(
    case: CaseFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    settings: Settings = None,
    units: Units = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    allow_network: AllowNetwork = False,
) -> None:
    """Assess a case and print its result."""
    from fracrel.assessments import assess
    from fracrel.batch import use_workers

    loaded = load_case(case, settings, units)
    with use_workers(workers, scheduler=scheduler):
        result = assess(loaded)
    print(json.dumps(result.to_dict(), indent=2, allow_nan=False) if as_json else result)


@commands.command(cls=TakesSettings)
def report(
    case: CaseFile,
    output: Annotated[Path, typer.Option("--output", "-o", help="An .html, .pdf or .ipynb file.")],
    settings: Settings = None,
    units: Units = None,
    logo: Logo = None,
    template: Template = None,
    notebook: Notebook = None,
    embed_outside: Annotated[
        bool, typer.Option("--embed-outside", help="Embed data files from outside CASE's folder.")
    ] = False,
    allow_network: AllowNetwork = False,
) -> None:
    """Write the report of a case."""
    from fracrel import reporting
    from fracrel.reporting.heading import files_to_embed, why_left_out

    loaded = load_case(case, settings, units)
    reporting.report(
        loaded, output, logo=logo, template=template, notebook=notebook, embed_outside=embed_outside
    )
    embedded = files_to_embed(loaded.files, embed_outside)
    print(f"Wrote {output}")
    print(f"Embedded in it: {', '.join(['the case', *embedded])}")
    for name, content in loaded.files.items():
        if why := why_left_out(content, embed_outside):
            remedy = "" if why_left_out(content, True) else " --embed-outside adds it."
            print(f"Not embedded: {name}, which {why}.{remedy}")


@commands.command()
def verify(
    file: Annotated[Path, typer.Argument(help="A result (JSON), or an HTML or PDF report.")],
    allow_network: AllowNetwork = False,
) -> None:
    """Run a stored result or report again. Exit with 0 if it still holds, and 1 if not."""
    from fracrel.assessments import verification

    outcome = verification.verify(file)
    print(*outcome.lines, sep="\n")
    raise typer.Exit(0 if outcome.holds else 1)


commands.command(cls=TakesSettings)(batch)


@commands.command()
def book(
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder to write.")] = Path(
        "_build/book"
    ),
    experiments: Annotated[
        Path | None,
        typer.Option(help="A folder of the physical tests, to recompute their recorded figures."),
    ] = None,
) -> None:
    """Build the manual and validation book. It takes minutes."""
    from fracrel._base.parallel import ONE_THREAD

    os.environ.update(ONE_THREAD)  # before NumPy is imported, here or in a chapter's kernel
    from fracrel.reporting.book import build_book

    print(f"Open {build_book(output, experiments).resolve().as_uri()}")


commands.command()(app)
commands.command()(notebooks)
