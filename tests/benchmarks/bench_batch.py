"""The whole `fracrel batch` command, with its summary, on registers of surface flaws."""

import subprocess
import sys
import tempfile
import time
import tomllib
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil
import tomli_w

from fracrel.inputs.table import read_table
from fracrel.inputs.units import STRESS
from tests.benchmarks.measure import Figure, seconds

RANDOM = tomllib.loads((Path(__file__).parents[1] / "data/flaw_surface.toml").read_text("utf-8"))


def at_means(data):
    if not isinstance(data, dict):
        return data
    return data.get("mean") or {k: at_means(v) for k, v in data.items() if k != "target_pf"}


def register(count):
    rng = np.random.default_rng(1)
    depths = rng.uniform(1, 12, count)
    rows = zip(
        depths, depths * rng.uniform(2.5, 10, count), rng.uniform(80, 260, count), strict=True
    )
    lines = (f"W{n},{a:.2f},{length:.1f},{s:.0f}\n" for n, (a, length, s) in enumerate(rows))
    return "id,depth [mm],length [mm],membrane [MPa]\n" + "".join(lines)


def batch(case, count, output="out.csv"):
    """Seconds, and the peak memory in MB of the command and its workers together."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "case.toml").write_text(tomli_w.dumps(case))
        Path(folder, "flaws.csv").write_text(register(count))
        command = [sys.executable, "-m", "fracrel", "batch", "case.toml", "flaws.csv", "-o", output]
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.1)
        if process.returncode or "not assessed" in process.stdout.read():
            raise RuntimeError("The batch failed, so its time means nothing.")
        return time.perf_counter() - start, peak / 1e6


def run():
    fixed = at_means(RANDOM)
    small = min(batch(fixed, 10_000)[0] for _ in range(3))
    yield Figure("Register of 10,000 deterministic flaws", small, "s", at_most=10)
    yield Figure("The same, written as xlsx", batch(fixed, 10_000, "out.xlsx")[0], "s")
    large, memory = batch(fixed, 100_000)
    yield Figure("Time for 100,000 flaws over that for 10,000", large / small, at_most=12)
    yield Figure("Peak memory for 100,000 flaws, all processes", memory, "MB", at_most=1000)
    yield Figure("Register of 1,000 probabilistic flaws", batch(RANDOM, 1000)[0], "s", at_most=120)

    stress = np.random.default_rng(1).normal(0, 50, 10**6)
    lines = (f"{n / 100},{value:.3f}\n" for n, value in enumerate(stress))
    history = ("time [s],stress [MPa]\n" + "".join(lines)).encode()
    reading = seconds(lambda: read_table(history, "history").numbers("stress", STRESS))
    yield Figure("Reading a history of a million points", reading, "s")
