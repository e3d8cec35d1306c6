"""However a batch is interrupted, it ends with the table of one that ran straight through."""

import subprocess
import sys
import time

import pytest

from fracrel._base.progress import Cancelled, watch
from fracrel.batch import dispatch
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
    journal = tmp_path / "out.csv.progress"
    while process.poll() is None and not Journal(journal).finished:
        time.sleep(0.002)
    process.kill()
    process.communicate(timeout=60)  # the pipe closes only when the workers have ended too
    assert (tmp_path / "out.csv").read_text() == "an earlier table"

    with journal.open("ab") as file:
        file.write(b'0123 {"a line cut sho')
    assert "Continued from an earlier run" in command(*arguments, "1").stdout
    assert (tmp_path / "out.csv").read_bytes() == (tmp_path / "straight.csv").read_bytes()
    assert not journal.exists()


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
        import os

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
