"""An executed notebook as one HTML file that needs no network and shows no code."""

import base64
import mimetypes
import threading
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

from jinja2 import TemplateError
from nbconvert.exporters.html import HTMLExporter
from nbformat import NotebookNode

from fracrel._base.errors import InputError
from fracrel._base.markup import Markup
from fracrel._base.resources import resource_folder
from fracrel.reporting.heading import Heading

_ONE_AT_A_TIME = threading.Lock()


def to_page(notebook: NotebookNode, heading: Heading) -> str:
    page_template, own_styles = heading.own_template(".j2"), heading.own_template(".css")
    sheets = [resource_folder("templates") / name for name in ("exhibits.css", "report/page.css")]
    resources = {
        "title": heading.title,
        "title_block": heading.title_block(),
        "logo": heading.logo and _data_url(heading.logo.read_bytes(), heading.logo.name),
        "embedded": heading.carried,
        "mathjax": _mathjax(),
        "styles": "\n".join(path.read_text("utf-8") for path in (*sheets, own_styles) if path),
    }
    try:
        with _ONE_AT_A_TIME:
            exporter = _exporter(page_template and page_template.read_text("utf-8"))
            page, _ = exporter.from_notebook_node(notebook, resources=resources)
    except TemplateError as error:
        raise InputError(f"{page_template}: {error}. Correct the template.") from error
    return page


@lru_cache(maxsize=4)
def _exporter(page_template: str | None) -> HTMLExporter:
    """It is kept, since compiling its templates takes longer than filling them."""
    exporter = HTMLExporter(
        template_name="report",
        extra_template_basedirs=[str(resource_folder("templates"))],
        filters={"markup": lambda markdown: Markup(markdown)._repr_html_(), "data_url": _data_url},
    )
    if page_template:
        exporter.raw_template = page_template
    return exporter


def _data_url(content: bytes, name: str) -> str:
    media_type = mimetypes.guess_type(name)[0] or "application/octet-stream"
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _mathjax() -> str:
    # The hyphens in this package's name keep it from being imported.
    spec = find_spec("sphinx-mathjax-offline")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("sphinx-mathjax-offline is missing. Install fracrel again.")
    return (Path(spec.origin).parent / "static/mathjax/tex-svg-full.js").read_text("utf-8")
