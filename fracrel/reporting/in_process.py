"""A papermill engine for our own report notebooks, which runs their cells in this process.

A kernel would take longer to start, and to import the library again, than most reports take to run.
"""

from typing import Any

import nbformat
from papermill.engines import Engine, papermill_engines

from fracrel._base.display import collect_outputs

IN_PROCESS = "fracrel"


class _InProcess(Engine):  # type: ignore[misc]
    """Cells are plain Python, and show things by calling `display`. An error is raised as it is."""

    @classmethod
    def execute_managed_notebook(cls, nb_man: Any, kernel_name: str, **options: Any) -> None:
        scope: dict[str, Any] = {}
        cells = [pair for pair in enumerate(nb_man.nb.cells) if pair[1].cell_type == "code"]
        for count, (index, cell) in enumerate(cells, start=1):
            nb_man.cell_start(cell, index)
            with collect_outputs() as outputs:
                exec(compile(cell.source, f"<cell {index + 1}>", "exec"), scope)
            if "injected-parameters" in cell.metadata.get("tags", []):
                scope |= options["objects"]  # parameters that are handed over, and not written out
            cell.outputs, cell.execution_count = nbformat.from_dict(outputs), count
            nb_man.cell_complete(cell, index)


papermill_engines.register(IN_PROCESS, _InProcess)
