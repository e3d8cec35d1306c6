"""A case becomes a report."""

import os
from pathlib import Path

from fracrel._base.errors import InputError
from fracrel._base.files import check_writable, write_atomically
from fracrel._base.resources import resource_folder
from fracrel.assessments.loading import CaseSource, load
from fracrel.reporting.sheet import title_of

_ENDINGS = (".html", ".ipynb")


def report(case: CaseSource, output: str | os.PathLike[str]) -> Path:
    """Write the report of a case, as .html or .ipynb by the ending of `output`.

    If anything fails, an earlier file of that name is left whole.
    """
    # Deferred: the kernel imports this package for `Sheet`, and needs none of these.
    import nbformat

    from fracrel.reporting.execution import execute
    from fracrel.reporting.html import to_page

    loaded, path = load(case), Path(output)
    ending = path.suffix.lower()
    if ending not in _ENDINGS:
        raise InputError(f"{path}: not a report format. End the name in {' or '.join(_ENDINGS)}.")
    check_writable(path)
    notebook = execute(
        resource_folder("notebooks") / "reports" / f"{loaded.kind}.ipynb",
        {"case_text": loaded.to_toml(), "case_name": Path(loaded.place).name},
    )
    if ending == ".ipynb":
        write_atomically(path, nbformat.writes(notebook))
    else:
        write_atomically(path, to_page(notebook, title_of(loaded)))
    return path
