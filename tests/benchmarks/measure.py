"""What benchmarks share. They report ratios from one run, since seconds depend on the machine."""

import os
import subprocess
import sys
import time
import tomllib
from dataclasses import dataclass
from pathlib import Path

import tomli_w

from fracrel._base.numbers import format_number

PRESENT = Path(__file__).parents[2]
HEADER = "| Benchmark | Measured | Target | | From |\n|---|--:|--:|---|---|"
# A user's Python keeps its compiled files, and NumPy its threads.
_UNSET = ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str = "×"
    at_least: float | None = None
    at_most: float | None = None
    basis: str = ""

    def __str__(self):
        target, met = "", None
        if self.at_least is not None:
            target, met = f"≥ {format_number(self.at_least)}", self.value >= self.at_least
        if self.at_most is not None:
            target, met = f"≤ {format_number(self.at_most)}", self.value <= self.at_most
        outcome = "" if met is None else "met" if met else "MISSED"
        value = f"{format_number(self.value, 3)} {self.unit}"
        return f"| {self.name} | {value} | {target} | {outcome} | {self.basis} |"


def speed_up(name, theirs, ours, at_least=1, note=""):
    """The line for a task that took the release, or a peer, `theirs` seconds."""
    basis = f"{format_number(theirs, 3)} s{note} against {format_number(ours, 3)} s"
    return Figure(name, theirs / ours, at_least=at_least, basis=basis)


@dataclass(frozen=True)
class Bench:
    """Runs the source in `release` or in `PRESENT`, with the same libraries, in `folder`."""

    release: Path
    folder: Path
    quick: bool

    def starter(self, kind):
        """The release's own starter case, as data."""
        return tomllib.loads((self.release / f"templates/cases/{kind}.toml").read_text("utf-8"))

    def save(self, name, case):
        (self.folder / name).write_text(tomli_w.dumps(case), "utf-8")
        return name

    def python(self, source, *arguments):
        """What Python prints with these arguments, when it imports fracrel from `source`."""
        environment = {name: value for name, value in os.environ.items() if name not in _UNSET}
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=self.folder,
            env=environment | {"PYTHONPATH": str(source)},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        if done.returncode or "not assessed" in done.stdout:
            raise RuntimeError(f"{arguments} failed, so its time means nothing:\n{done.stderr}")
        return done.stdout

    def waited(self, source, arguments):
        """The seconds that a user waits for a whole command, start-up included."""
        return seconds(lambda: self.python(source, "-m", "fracrel", *arguments.split()), 1)

    def command(self, name, arguments, at_least=1, repeats=4):
        """The best of some runs. They take turns, so that a busy spell slows both alike."""
        turns = [
            (self.waited(self.release, arguments), self.waited(PRESENT, arguments))
            for _ in range(max(1, repeats - self.quick))
        ]
        return speed_up(name, *map(min, zip(*turns, strict=True)), at_least)

    def timed(self, source, task, *arguments):
        """What a function of tasks.py returns."""
        return float(self.python(source, Path(__file__).with_name("tasks.py"), task, *arguments))

    def task(self, name, task, *arguments, at_least=1):
        turns = [
            [self.timed(source, task, *arguments) for source in (self.release, PRESENT)]
            for _ in range(1 if self.quick else 3)
        ]
        return speed_up(name, *map(min, zip(*turns, strict=True)), at_least)


def at_means(data):
    """A case with each random input fixed at its mean, and so with no target."""
    if not isinstance(data, dict):
        return data
    return data.get("mean") or {k: at_means(v) for k, v in data.items() if k != "target_pf"}


def seconds(action, repeats=3):
    """The shortest wall time of `action` over some runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_memory():
    """Of this process in MB, on Linux. ru_maxrss would start from the size of its parent."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) * 1024 / 1e6
