"""A case, or any report notebook, becomes a report."""

import base64
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

from fracrel._base.errors import InputError
from fracrel._base.files import check_writable, write_atomically
from fracrel._base.resources import resource_folder
from fracrel.assessments.reading import CaseSource, load
from fracrel.reporting.heading import Heading
from fracrel.reporting.sheet import title_of

FilePath: TypeAlias = str | os.PathLike[str]


def report(
    case: CaseSource,
    output: FilePath,
    *,
    logo: FilePath | None = None,
    template: FilePath | None = None,
    notebook: FilePath | None = None,
) -> Path:
    """Write the report of a case. If anything fails, an earlier file of that name is left whole.

    Parameters
    ----------
    output : Ends in .html, .pdf or .ipynb.
    logo : A PNG, JPEG or SVG for the title block.
    template : A .css or .j2 file for HTML, a .typ file for PDF, or a folder of them.
    notebook : A report notebook to run in place of the kind's own.
    """
    loaded, path = load(case), Path(output)
    source = Path(notebook or resource_folder("notebooks") / "reports" / f"{loaded.kind}.ipynb")
    if path.resolve() == source.resolve():
        raise InputError(f"{path} is the report notebook itself. Give the output another name.")
    text, name = loaded.to_toml(), Path(loaded.place).name
    heading = Heading(
        title=title_of(loaded),
        settings=loaded.report,
        logo=Path(logo) if logo else None,
        template=Path(template) if template else None,
        embedded={f"{Path(name).stem}.toml": text.encode(), **loaded.files},
    )
    parameters: dict[str, object] = {"case_text": text, "case_name": name}
    if loaded.files:
        encoded = {key: base64.b64encode(content).decode() for key, content in loaded.files.items()}
        parameters["case_data"] = encoded
    return publish(source, parameters, path, heading)


def publish(
    notebook: Path, parameters: Mapping[str, object], output: Path, heading: Heading
) -> Path:
    """Execute `notebook` and write it to `output`, in the format that the ending names."""
    # Deferred: the kernel imports this package for `Sheet`, and needs none of these.
    import nbformat

    from fracrel.reporting.execution import execute
    from fracrel.reporting.pdf import require_pdf_tools, to_pdf

    ending = output.suffix.lower()
    if ending not in (".html", ".pdf", ".ipynb"):
        raise InputError(f"{output}: not a report format. End the name in .html, .pdf or .ipynb.")
    check_writable(output)
    if ending == ".pdf":
        require_pdf_tools()
    executed = execute(notebook, parameters)
    if ending == ".ipynb":
        write_atomically(output, nbformat.writes(executed))
    elif ending == ".pdf":
        write_atomically(output, to_pdf(executed, heading))
    else:
        from fracrel.reporting.html import to_page

        write_atomically(output, to_page(executed, heading))
    return output
