"""The kernels in which papermill runs the book's chapters and a user's own notebooks."""

import logging
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar
from weakref import WeakSet

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

T = TypeVar("T")
R = TypeVar("R")

_CELL_TIMEOUT_S = 1800
_POLL_S = 0.2
# In place of ipykernel's own launcher, which under -P would drop an entry of PYTHONPATH.
_LAUNCH = (
    "from fracrel._base.lazy import quicken_imports; quicken_imports(); "
    "import atexit, gc; atexit.register(gc.freeze); "
    "from ipykernel.kernelapp import launch_new_instance; launch_new_instance()"
)
_started: WeakSet["_ThisPython"] = WeakSet()


class _ThisPython(AsyncKernelManager):
    """Ignores registered kernels, any of which may point to another interpreter."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
        _started.add(self)

    def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
        # The current folder may hold a received case, so nothing is imported from it.
        python, *words = super().format_kernel_cmd(extra_arguments)
        arguments = words[words.index("ipykernel_launcher") + 1 :]
        return [python, "-P", "-c", _LAUNCH, *arguments, "--IPKernelApp.ignore_cwd=True"]


def kernel_options() -> dict[str, Any]:
    """What papermill is told, to run a notebook in a kernel of this Python."""
    return {
        "kernel_manager_class": _ThisPython,
        "execution_timeout": _CELL_TIMEOUT_S,
        # Or it logs a warning about TCP on each start, and its own shutdown as an error.
        "extra_arguments": ["--IPKernelApp.log_level=CRITICAL"],
    }


def side_by_side(
    run: Callable[[T], R], items: Sequence[T], meanwhile: Callable[[], None] = lambda: None
) -> list[R]:
    """`run` of each item, where each waits for a kernel, while this thread does `meanwhile`.

    Ctrl-C, or an error in `meanwhile`, ends them all.
    """
    # One more than the cores, since a kernel spends a quarter of its start and end waiting.
    with ThreadPoolExecutor((os.cpu_count() or 1) + 1) as pool:
        futures = [pool.submit(run, item) for item in items]
        try:
            meanwhile()
            while wait(futures, _POLL_S).not_done:  # Windows interrupts no endless wait
                pass
        except BaseException:
            # Kernels do not hear the terminal's signal, and one may be just starting.
            logging.getLogger("papermill").setLevel(logging.CRITICAL)  # it would report each end
            running = [future for future in futures if not future.cancel()]
            while wait(running, _POLL_S).not_done:
                for manager in list(_started):
                    if process := getattr(manager.provisioner, "process", None):
                        process.kill()
            raise
    return [future.result() for future in futures]
