"""All errata on one page, gathered from the chapters that give the evidence."""

from pathlib import Path

import nbformat

_HEADING = "## Errata"


def errata_page(chapters: Path) -> str:
    parts = [
        "# Errata",
        "Misprints and doubtful statements in the publications, and what fracrel uses instead.",
    ]
    for path in sorted(chapters.glob("*.ipynb")):
        cells = nbformat.read(path, as_version=4).cells
        prose = [cell.source for cell in cells if cell.cell_type == "markdown"]
        title = prose[0].splitlines()[0].removeprefix("# ")
        for text in prose:
            if text.startswith(_HEADING):
                errata = text.partition("\n")[2].partition("\n## ")[0]
                parts += [
                    f"## {title}",
                    errata,
                    f"[The chapter]({path.name}) has the calculations.",
                ]
    return "\n\n".join(parts) + "\n"
