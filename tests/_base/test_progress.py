import io
import itertools
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from fracrel._base import parallel, progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "seconds", "drawn"),
    [(Terminal, 1, True), (Terminal, 0.01, False), (io.StringIO, 1, False)],
)
def test_only_a_long_loop_on_a_terminal_draws_a_bar(monkeypatch, stream, seconds, drawn):
    clock = itertools.count(0, seconds)
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock))
    monkeypatch.setattr(sys, "stderr", stream())
    assert list(progress.tracked(range(10), "Counting")) == list(range(10))
    written = sys.stderr.getvalue()
    assert ("Counting [###############...............] 50%" in written) is drawn
    assert written.endswith(" \r") is drawn


def test_a_watcher_belongs_to_its_thread():
    seen = []
    with progress.watch(lambda *report: seen.append(report)), ThreadPoolExecutor(1) as pool:
        pool.submit(progress.report_progress, "Elsewhere", 1).result()
        progress.report_progress("Here", 0.5)
    assert seen == [("Here", 0.5)]


@pytest.mark.parametrize("always", [False, True])
def test_short_work_leaves_a_lent_executor_alone(always):
    with ThreadPoolExecutor(2) as pool:
        submitted, submit = [], pool.submit
        pool.submit = lambda *task: submitted.append(task) or submit(*task)
        with parallel.spread(pool, workers=lambda: 2, always=always):
            assert list(parallel.map_blocks(abs, range(0, -50, -1), "")) == list(range(50))
    assert bool(submitted) is always
