"""Runs each bench_*.py here, or those named: make bench ONLY="flaw fatigue".

A benchmark module has `run()`, which yields one `Figure` for each thing that it measures.
"""

import os
import sys
from importlib import import_module
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

if __name__ == "__main__":
    found = sorted(p.stem.removeprefix("bench_") for p in Path(__file__).parent.glob("bench_*.py"))
    print("| Benchmark | Measured | Target | |\n|---|--:|--:|---|")
    for name in sys.argv[1:] or found:
        for figure in import_module(f"tests.benchmarks.bench_{name}").run():
            print(figure, flush=True)
