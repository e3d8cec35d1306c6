"""Whole commands, as a user waits for them, start-up included."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from fracrel.widgets.panels import starting_case
from tests.benchmarks.measure import Figure, seconds
from tests.widgets.driving import at_means

# A user's Python keeps its compiled files, and NumPy its threads.
UNSET = ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")


def waited(command, folder, repeats=3):
    environment = {name: value for name, value in os.environ.items() if name not in UNSET}
    return seconds(
        lambda: subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, check=True
        ),
        repeats,
    )


def run():
    starter = starting_case("flaw")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "random.toml").write_text(starter.to_toml(), "utf-8")
        Path(folder, "fixed.toml").write_text(at_means(starter).to_toml(), "utf-8")
        for name, arguments, target, repeats in (
            ("`fracrel --help`", "--help", 0.5, 3),
            ("`fracrel run`, deterministic flaw", "run fixed.toml", 2, 3),
            ("`fracrel report`, starter flaw as HTML", "report random.toml -o a.html", 10, 2),
            ("`fracrel report`, starter flaw as PDF", "report random.toml -o a.pdf", 10, 2),
            ("`fracrel book`", "book -o book", 240, 1),
        ):
            took = waited([sys.executable, "-m", "fracrel", *arguments.split()], folder, repeats)
            yield Figure(name, took, "s", at_most=target)
