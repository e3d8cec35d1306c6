import os
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# Tests already run side by side, so threads inside NumPy would only contend.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# As the command does: jsonschema would take seconds to import this optional checker.
sys.modules.setdefault("rfc3987_syntax", None)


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
