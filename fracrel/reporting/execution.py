"""Runs a notebook with papermill, and refuses to call a partial run a success."""

import ast
import base64
from collections.abc import Mapping
from pathlib import Path

import nbformat
import papermill
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from papermill.translators import translate_parameters

from fracrel._base.errors import BuildError, InputError, suggest
from fracrel._base.resources import resource_folder
from fracrel.inputs.text import read_bytes
from fracrel.reporting.in_process import IN_PROCESS
from fracrel.reporting.kernels import kernel_options


def execute(
    path: Path,
    parameters: Mapping[str, object] | None = None,
    files: Mapping[str, bytes] | None = None,
) -> NotebookNode:
    """The notebook at `path`, executed to its last cell.

    Parameters must be plain JSON data. `files` become the parameter `case_data`.
    """
    if _is_our_report(path):
        # As text in a cell, a long record would take many times its size in memory.
        engine = {"engine_name": IN_PROCESS, "objects": {"case_data": files} if files else {}}
    else:
        engine, parameters = kernel_options(), _with_files(parameters or {}, files)
    try:
        notebook: NotebookNode = nbformat.reads(read_bytes(path).decode(), as_version=4)
    except InputError:
        raise
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{path} is not a notebook. Give an .ipynb file.") from None
    _check_parameters(notebook, parameters or {}, path)
    try:
        executed: NotebookNode = papermill.execute_notebook(
            notebook,
            None,
            parameters=dict(parameters or {}),
            kernel_name="python3",
            language="python",
            progress_bar=False,
            **engine,
        )
    except papermill.PapermillExecutionError as error:
        if error.ename == InputError.__name__ and parameters:
            raise InputError(error.evalue) from None
        if error.ename.endswith(MemoryError.__name__):
            raise MemoryError from None
        place = f"{path.name}, cell {error.cell_index + 1}"
        raise BuildError(f"{place}: {error.ename}: {error.evalue}") from error
    except (CellTimeoutError, DeadKernelError) as error:
        raise BuildError(f"{path.name} did not finish: {error}") from error
    _check_complete(executed, path)
    # It holds this machine's paths and times, which have no place in a report.
    executed.metadata.pop("papermill", None)
    return executed


def with_parameters(
    executed: NotebookNode, parameters: Mapping[str, object], files: Mapping[str, bytes]
) -> None:
    """Rewrite the cell that papermill added, so that the notebook carries just these files."""
    for cell in executed.cells:
        if "injected-parameters" in cell.metadata.get("tags", []):
            given = _with_files(parameters, files)
            cell.source = translate_parameters("python3", "python", given, "Parameters")


def _with_files(
    parameters: Mapping[str, object], files: Mapping[str, bytes] | None
) -> dict[str, object]:
    encoded = {name: base64.b64encode(content).decode() for name, content in (files or {}).items()}
    return {**parameters, "case_data": encoded} if encoded else dict(parameters)


def _is_our_report(path: Path) -> bool:
    """Any other notebook may do whatever Jupyter allows, and so has a kernel to itself."""
    return path.parent == resource_folder("notebooks") / "reports"


def _check_parameters(notebook: NotebookNode, parameters: Mapping[str, object], path: Path) -> None:
    # papermill only logs an unknown name, and then runs with the default.
    known = [
        node.id
        for cell in notebook.cells
        if "parameters" in cell.metadata.get("tags", [])
        for node in ast.walk(ast.parse(cell.source))
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]
    for name in parameters:
        if name not in known:
            fix = suggest(name, known) if known else 'Set it in a cell tagged "parameters".'
            raise InputError(f"{path.name} has no parameter {name}. {fix}")


def _check_complete(notebook: NotebookNode, path: Path) -> None:
    # To papermill, sys.exit(0) is a success.
    for number, cell in enumerate(notebook.cells, start=1):
        if cell.cell_type == "code" and cell.source.strip():
            stopped = any(output.output_type == "error" for output in cell.outputs)
            if stopped or cell.execution_count is None:
                raise BuildError(f"{path.name}, cell {number}: the notebook stopped early.")
