"""Runs each bench_*.py here, or those named: make bench ONLY="registers commands" QUICK=1.

A module has `run(bench)`, which yields a `Figure` for each line. `bench.command` and `bench.task`
time the same thing in the release and in the present code, so a new ratio is one more line.
"""

import argparse
import os
import tempfile
from importlib import import_module
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

if __name__ == "__main__":
    from tests.benchmarks.measure import HEADER, Bench

    found = sorted(p.stem.removeprefix("bench_") for p in Path(__file__).parent.glob("bench_*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of: {', '.join(found)}")
    parser.add_argument("--release", type=Path, default="_build/release", help="its source")
    parser.add_argument("--quick", action="store_true", help="fewer rows and repeats")
    given = parser.parse_args()
    if unknown := set(given.names) - set(found):
        parser.error(f"there is no benchmark {unknown.pop()}. Choose from: {', '.join(found)}.")
    if not (given.release / "fracrel").is_dir():
        parser.error(f"{given.release} holds no fracrel. `make bench` puts the release there.")
    print(HEADER)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(given.release.resolve(), Path(folder), given.quick)
        for name in given.names or found:
            for figure in import_module(f"tests.benchmarks.bench_{name}").run(bench):
                print(figure, flush=True)
