"""A case, or any report notebook, becomes a report."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from fracrel._base.errors import InputError
from fracrel._base.files import check_not_inputs, check_writable, write_atomically
from fracrel._base.resources import resource_folder
from fracrel.assessments.reading import CaseSource, load
from fracrel.assessments.stored.record import RESULT_ENDING
from fracrel.reporting.heading import Heading, files_to_embed
from fracrel.reporting.sheet import RESULT_KEY, title_of

if TYPE_CHECKING:
    from nbformat import NotebookNode

FilePath: TypeAlias = str | os.PathLike[str]


def report(
    case: CaseSource,
    output: FilePath,
    *,
    logo: FilePath | None = None,
    template: FilePath | None = None,
    notebook: FilePath | None = None,
    embed_outside: bool = False,
) -> Path:
    """Write the report of a case. If anything fails, an earlier file of that name is left whole.

    Parameters
    ----------
    output : Ends in .html, .pdf or .ipynb.
    logo : A PNG, JPEG or SVG for the title block.
    template : A .css or .j2 file for HTML, a .typ file for PDF, or a folder of them.
    notebook : A report notebook to run in place of the kind's own.
    embed_outside : Also embed the data files that lie outside the case's folder.

    Examples
    --------
    >>> path = fracrel.report("flaw.toml", "flaw.html")
    """
    loaded, path = load(case), Path(output)
    source = Path(notebook or resource_folder("notebooks") / "reports" / f"{loaded.kind}.ipynb")
    if path.resolve() == source.resolve():
        raise InputError(f"{path} is the report notebook itself. Give the output another name.")
    if loaded._folder:  # a report that was opened again may be all that is left of its result
        check_not_inputs([path], [loaded._folder / Path(loaded.place).name])
    text, name = loaded.to_toml(), Path(loaded.place).name
    heading = Heading(
        title=title_of(loaded),
        settings=loaded.report,
        logo=Path(logo) if logo else None,
        template=Path(template) if template else None,
        embedded={f"{Path(name).stem}.toml": text.encode(), **loaded.files},
        embed_outside=embed_outside,
    )
    return publish(source, {"case_text": text, "case_name": name}, path, heading, loaded.files)


def publish(
    notebook: Path,
    parameters: Mapping[str, object],
    output: Path,
    heading: Heading,
    files: Mapping[str, bytes] | None = None,
) -> Path:
    """Execute `notebook` and write it to `output`, in the format that the ending names.

    `files` are the data files of a case, for the notebook's parameter `case_data`.
    """
    # Deferred: the kernel imports this package for `Sheet`, and needs none of these.
    import nbformat

    from fracrel.reporting.execution import execute, with_parameters
    from fracrel.reporting.pdf import require_pdf_tools, to_pdf

    ending = output.suffix.lower()
    if ending not in (".html", ".pdf", ".ipynb"):
        raise InputError(f"{output}: not a report format. End the name in .html, .pdf or .ipynb.")
    check_writable(output)
    if ending == ".pdf":
        require_pdf_tools()
    executed = execute(notebook, parameters, files)
    if ending == ".ipynb":
        if files:
            with_parameters(executed, parameters, files_to_embed(files, heading.embed_outside))
        write_atomically(output, nbformat.writes(executed))
    elif ending == ".pdf":
        write_atomically(output, to_pdf(executed, _with_result(heading, executed)))
    else:
        from fracrel.reporting.html import to_page

        write_atomically(output, to_page(executed, _with_result(heading, executed)))
    return output


def _with_result(heading: Heading, executed: "NotebookNode") -> Heading:
    """Embed the result that the notebook showed, beside its case."""
    outputs = (output for cell in executed.cells for output in cell.get("outputs", ()))
    result = next(filter(None, (out.get("metadata", {}).get(RESULT_KEY) for out in outputs)), None)
    if not (result and heading.embedded):
        return heading
    name = next(iter(heading.embedded)).removesuffix(".toml") + RESULT_ENDING
    return replace(heading, embedded={**heading.embedded, name: result.encode()})
