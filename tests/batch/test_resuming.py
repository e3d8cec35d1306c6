"""However a batch is interrupted, it ends with the table of one that ran straight through."""

import errno
import os
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from types import SimpleNamespace

import pytest

from fracrel._base.errors import BuildError, InputError
from fracrel._base.progress import Cancelled, watch
from fracrel.batch import dispatch, journal, outcome
from fracrel.batch.journal import Journal
from fracrel.batch.pools import Pool
from fracrel.batch.workers import LocalPool

REGISTER = "id,length [mm]\n" + "".join(f"W{n},{10 + n / 10}\n" for n in range(60))


def interrupt(assess, *arguments, **options):
    def stop(label, fraction):
        if fraction > 0.1:
            raise Cancelled

    with pytest.raises(Cancelled), watch(stop):
        assess(*arguments, **options)


@pytest.fixture
def computed(monkeypatch):
    """The rows that are really assessed."""
    rows, assess_rows = [], dispatch.assess_rows

    def counting(base, variants):
        rows.extend(variants)
        return assess_rows(base, variants)

    monkeypatch.setattr(dispatch, "assess_rows", counting)
    return rows


def test_a_killed_command_continues(assess, command, tmp_path, random_case):
    assess(REGISTER.partition("W30")[0], "straight.csv", random_case)
    (tmp_path / "out.csv").write_text("an earlier table")
    arguments = ["batch", "case.toml", "flaws.csv", "-o", "out.csv", "--no-summary", "--workers"]
    process = subprocess.Popen(
        [sys.executable, "-m", "fracrel", *arguments, "2"], cwd=tmp_path, stderr=subprocess.PIPE
    )
    notes = tmp_path / "out.csv.progress"
    while process.poll() is None and not (notes.exists() and notes.stat().st_size):
        time.sleep(0.002)
    process.kill()
    process.communicate(timeout=60)  # the pipe closes only when the workers have ended too
    assert (tmp_path / "out.csv").read_text() == "an earlier table"

    with notes.open("ab") as file:
        file.write(b'0123 {"a line cut sho')
    assert "Continued from an earlier run" in command(*arguments, "1").stdout
    assert (tmp_path / "out.csv").read_bytes() == (tmp_path / "straight.csv").read_bytes()
    assert not notes.exists()


def test_only_what_is_unfinished_or_edited_is_computed(assess, tmp_path, computed):
    edited = REGISTER.replace("W0,10.0", "W0,19.5")
    interrupt(assess, REGISTER, "out.csv")
    finished = len(computed)
    resumed = assess(edited, "out.csv")
    assert 1 < finished < 60
    assert len(computed) == 61
    assert resumed.equals(assess(edited))


@pytest.mark.parametrize("change", ["case", "version"])
def test_nothing_stale_is_reused(assess, fixed_case, computed, monkeypatch, change):
    interrupt(assess, REGISTER, "out.csv")
    computed.clear()
    if change == "case":
        fixed_case["stress"]["membrane"] = "241 MPa"
    else:
        monkeypatch.setattr(dispatch, "software_digest", lambda: "another")
    assess(REGISTER, "out.csv")
    assert len(computed) == 60


def test_a_lost_local_worker_is_replaced(tmp_path):
    def square_after_one_crash(number):
        if number == 2 and not (tmp_path / "crashed").exists():
            (tmp_path / "crashed").touch()
            os._exit(1)
        return number**2

    tasks, pool = [(n, (n,)) for n in range(6)], LocalPool(1)
    try:
        found = sorted(pool.completed(square_after_one_crash, tasks))
    finally:
        pool.close()
    assert (tmp_path / "crashed").exists()
    assert found == list(Pool().completed(lambda n: n**2, tasks))


def test_a_second_batch_to_the_same_output_is_refused_while_the_first_runs(assess, tmp_path):
    refusals = []

    def start_another(label, fraction):
        with watch(None), pytest.raises(InputError, match="Another batch is writing") as refusal:
            assess(REGISTER, "out.csv")
        refusals.append(refusal)

    with watch(start_another):
        first = assess(REGISTER, "out.csv")
    assert refusals
    assert assess(REGISTER, "out.csv").equals(first)
    assert not (tmp_path / "out.csv.progress").exists()


def test_the_lock_as_windows_gives_it(tmp_path, monkeypatch):
    """With a stand-in for msvcrt, whose `locking` raises PermissionError for a locked byte."""
    holders = []

    def locking(descriptor, mode, count):
        if holders:
            raise PermissionError
        holders.append(descriptor)

    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    monkeypatch.setattr(journal, "sys", SimpleNamespace(platform="win32"))
    with closing(Journal(tmp_path / "a.progress")), pytest.raises(InputError, match="Another"):
        Journal(tmp_path / "a.progress")
    assert not list(tmp_path.iterdir())


def test_a_full_disk_gives_a_message_and_keeps_what_was_finished(assess, monkeypatch, computed):
    class Filling(journal.FileIO):
        def write(self, line):
            if self.tell():
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return super().write(line)

    with monkeypatch.context() as patch, pytest.raises(BuildError, match=r"No space left.*again"):
        patch.setattr(journal, "FileIO", Filling)
        assess(REGISTER, "out.csv")
    computed.clear()
    assess(REGISTER, "out.csv")
    assert len(computed) == 59


def test_a_row_that_runs_out_of_memory_stops_no_other(assess, monkeypatch):
    def greedy(cases):
        if any(float(case.geometry.length) == 13 for case in cases):
            raise MemoryError
        return flaw.assess_many(cases)

    flaw = outcome.find_kind("flaw")
    monkeypatch.setattr(outcome, "find_kind", lambda name: replace(flaw, assess_many=greedy))
    (error,) = filter(None, assess(REGISTER)["error"])
    assert "row 32" in error and "ran out of memory" in error


def test_a_process_that_joins_in_stands_for_one_of_the_workers():
    with closing(LocalPool(2, joins_in=True)) as pool:
        found = dict(pool.completed(os.getpid, [(n, ()) for n in range(9)]))
    assert sorted(found) == list(range(9))
    assert len(set(found.values())) == 2
    assert os.getpid() in found.values()
