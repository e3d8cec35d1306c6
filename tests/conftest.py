import os
import subprocess
import sys
import tomllib
from contextlib import chdir
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

from fracrel._base.lazy import quicken_imports

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# Tests already run side by side, so threads inside NumPy would only contend.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
quicken_imports()  # as the command does


@pytest.fixture(scope="session")
def data():
    """The folder of case files whose answers were computed by a separate implementation."""
    return Path(__file__).parent / "data"


@pytest.fixture(scope="session")
def starter_result():
    """Gives the result of a kind's starter case, which is assessed once for all the tests."""
    import fracrel
    from fracrel.assessments.catalogue import find_kind

    return cache(lambda kind: fracrel.assess(tomllib.loads(find_kind(kind).starter())))


@pytest.fixture
def command(tmp_path):
    """Runs the `fracrel` command in an empty folder."""

    def run(*arguments):
        return subprocess.run(
            [sys.executable, "-m", "fracrel", *map(str, arguments)],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )

    return run


@pytest.fixture
def command_here(tmp_path, monkeypatch, capsys):
    """As `command`, but in this process, which saves a second or more."""
    from fracrel.cli import commands

    def run(*arguments):
        monkeypatch.setattr(commands, "prepare_process", lambda: None)
        monkeypatch.setattr(sys, "argv", ["fracrel", *map(str, arguments)])
        with chdir(tmp_path), pytest.raises(SystemExit) as ending:
            commands.main()
        return subprocess.CompletedProcess(sys.argv, ending.value.code, *capsys.readouterr())

    return run
