import time

import nbformat
import pytest

from fracrel.reporting import kernels
from fracrel.reporting.execution import execute


def test_ctrl_c_ends_the_running_kernels_and_starts_no_other(tmp_path, monkeypatch):
    log, path, wait = tmp_path / "log", tmp_path / "long.ipynb", kernels.wait
    code = f"import os, time\nopen({str(log)!r}, 'w').close()"
    cells = [code, "time.sleep(120)", f"os.remove({str(log)!r})"]
    nbformat.write(nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)]), path)
    started = []

    def run(path):
        started.append(path)
        execute(path)

    def interrupt(*_):
        monkeypatch.setattr(kernels, "wait", wait)
        for _ in range(1200):
            if not log.exists():
                time.sleep(0.1)
        raise KeyboardInterrupt

    monkeypatch.setattr(kernels, "wait", interrupt)
    monkeypatch.setattr(kernels.os, "cpu_count", lambda: 1)
    with pytest.raises(KeyboardInterrupt):
        kernels.side_by_side(run, [path] * 3)  # one core runs two at a time
    assert (len(started), log.exists()) == (2, True)


def test_an_error_in_the_work_done_meanwhile_stops_the_queue(monkeypatch):
    monkeypatch.setattr(kernels.os, "cpu_count", lambda: 1)
    started = []

    def run(item):
        started.append(item)
        time.sleep(0.2)

    with pytest.raises(ZeroDivisionError):
        kernels.side_by_side(run, range(50), meanwhile=lambda: 1 / 0)
    assert len(started) < 50
