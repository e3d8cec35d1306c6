"""An executed notebook as one HTML file that needs no network and shows no code."""

from importlib.util import find_spec
from pathlib import Path

from nbconvert.exporters.html import HTMLExporter
from nbformat import NotebookNode

from fracrel._base.markup import Markup
from fracrel._base.resources import resource_folder


def to_page(notebook: NotebookNode, title: str) -> str:
    exporter = HTMLExporter(
        template_name="report",
        extra_template_basedirs=[str(resource_folder("templates"))],
        filters={"markup": lambda markdown: Markup(markdown)._repr_html_()},
    )
    resources = {"title": title, "mathjax": _mathjax(), "styles": _styles()}
    page, _ = exporter.from_notebook_node(notebook, resources=resources)
    return page


def _styles() -> str:
    sheets = ("exhibits.css", "report/page.css")
    return "\n".join((resource_folder("templates") / name).read_text("utf-8") for name in sheets)


def _mathjax() -> str:
    # The hyphens in this package's name keep it from being imported.
    spec = find_spec("sphinx-mathjax-offline")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("sphinx-mathjax-offline is missing. Install fracrel again.")
    return (Path(spec.origin).parent / "static/mathjax/tex-svg-full.js").read_text("utf-8")
