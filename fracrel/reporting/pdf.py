"""An executed notebook as a PDF: its Markdown goes through pandoc to Typst."""

import base64
import json
import re
import shutil
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path, PureWindowsPath

from nbformat import NotebookNode

from fracrel._base.errors import BuildError, InputError, missing_extra
from fracrel._base.files import free_name
from fracrel._base.resources import resource_folder
from fracrel.reporting.heading import Heading

# Plain CommonMark has no smart quotes or dashes, so a user's text comes through as it was typed.
_MARKDOWN = "commonmark+pipe_tables+tex_math_dollars+raw_attribute"


def require_pdf_tools() -> None:
    if not (find_spec("typst") and find_spec("pypandoc")):
        raise missing_extra("A PDF report", "pdf")


def to_pdf(notebook: NotebookNode, heading: Heading) -> bytes:
    import pypandoc
    import typst

    own_sheet = heading.own_template(".typ")
    with tempfile.TemporaryDirectory(prefix="fracrel-") as scratch:
        folder = Path(scratch)
        markdown = "\n\n".join(_blocks(notebook, folder))
        try:
            body = pypandoc.convert_text(
                markdown, "typst", _MARKDOWN, extra_args=["--fail-if-warnings", "--wrap=none"]
            )
        except RuntimeError as error:
            raise BuildError(f"The report's Markdown could not be typeset: {error}") from error
        (folder / "body.typ").write_text(_with_our_tables(body), "utf-8")
        templates = resource_folder("templates") / "report"
        shutil.copyfile(templates / "exhibits.typ", folder / "exhibits.typ")
        shutil.copyfile(own_sheet or templates / "sheet.typ", folder / "sheet.typ")
        try:
            pdf: bytes = typst.compile(
                str(folder / "sheet.typ"),
                root=scratch,
                font_paths=[_symbol_fonts()],
                sys_inputs={"meta": json.dumps(_meta(heading, folder))},
            )
        except typst.TypstError as error:
            if own_sheet or heading.logo:
                suspects = " or ".join(str(path) for path in (own_sheet, heading.logo) if path)
                raise InputError(f"{suspects}: {error}. Correct that file.") from error
            raise BuildError(f"Typst could not set the report: {error}") from error
    return pdf


def _with_our_tables(body: str) -> str:
    """Pandoc escapes every # in a user's text, so these patterns match only its own markup."""
    body = re.sub(r"^#strong(\[.*\]\n\n#figure)", r"#table-title\1", body, flags=re.MULTILINE)
    return '#import "exhibits.typ": *\n' + body.replace("[#table(", "[#fitted-table(")


def _symbol_fonts() -> str:
    """Matplotlib's DejaVu has the signs that Typst's own fonts lack."""
    spec = find_spec("matplotlib")
    return str(Path(spec.origin or "" if spec else "").parent / "mpl-data/fonts/ttf")


def _meta(heading: Heading, folder: Path) -> dict[str, object]:
    """What the template is given. It goes in as data, so no user's text is ever Typst code."""
    logo = None
    if heading.logo:
        logo = f"logo{heading.logo.suffix.lower()}"
        shutil.copyfile(heading.logo, folder / logo)
    embedded: list[dict[str, str]] = []
    for index, (name, content) in enumerate(heading.carried.items()):
        bare = free_name(PureWindowsPath(name).name, [entry["name"] for entry in embedded])
        embedded.append({"name": bare, "path": f"embedded-{index}"})
        (folder / f"embedded-{index}").write_bytes(content)
    return {
        "title": heading.title,
        "title_block": heading.title_block(),
        "logo": logo,
        "embedded": embedded,
    }


def _blocks(notebook: NotebookNode, folder: Path) -> Iterator[str]:
    for number, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            yield cell.source
        for index, output in enumerate(cell.get("outputs", [])):
            yield _output_block(output, folder / f"figure-{number}-{index}")


def _output_block(output: NotebookNode, figure: Path) -> str:
    import pypandoc

    data = output.get("data", {})
    if "text/markdown" in data:
        role = output.metadata.get("text/markdown", {}).get("role", "")
        opening = _typst(f"#styled({json.dumps(role)})[")
        return f"{opening}\n\n{data['text/markdown']}\n\n{_typst(']')}"
    for media_type, ending in (("image/svg+xml", ".svg"), ("image/png", ".png")):
        if content := data.get(media_type):
            picture = content.encode() if ending == ".svg" else base64.b64decode(content)
            figure.with_suffix(ending).write_bytes(picture)
            return _typst(f'#picture("{figure.name}{ending}")')
    if "text/html" in data:
        # Such as a DataFrame in a firm's own notebook, which would otherwise vanish.
        return str(pypandoc.convert_text(data["text/html"], "gfm-raw_html", "html"))
    text = output.text if output.get("name") == "stdout" else data.get("text/plain", "")
    return "".join(f"    {line}\n" for line in text.splitlines())


def _typst(code: str) -> str:
    return f"```{{=typst}}\n{code}\n```"
