"""The test suite, once its environment is set up."""

from pathlib import Path

from tests.benchmarks.bench_commands import waited
from tests.benchmarks.measure import Figure


def run():
    took = waited(["make", "test"], Path(__file__).parents[2], repeats=1)
    yield Figure("`make test`", took, "s", at_most=600)
