"""All errata on one page, gathered from the chapters that give the evidence."""

import re
from pathlib import Path

import nbformat

_SECTION = re.compile(r"^## Errata[^\n]*\n(.*?)(?=^## |\Z)", re.MULTILINE | re.DOTALL)


def errata_page(chapters: Path) -> str:
    parts = [
        "# Errata",
        "Misprints and doubtful statements in the publications, and what fracrel uses instead.",
    ]
    for path in sorted(chapters.glob("*.ipynb")):
        cells = nbformat.read(path, as_version=4).cells
        prose = [cell.source for cell in cells if cell.cell_type == "markdown"]
        title = prose[0].splitlines()[0].removeprefix("# ")
        for errata in (found for text in prose for found in _SECTION.findall(text)):
            parts += [f"## {title}", errata, f"[The chapter]({path.name}) has the calculations."]
    return "\n\n".join(parts) + "\n"
