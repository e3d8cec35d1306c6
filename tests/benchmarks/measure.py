"""What benchmarks share. They report and never assert: timings depend on the machine."""

import time
from dataclasses import dataclass
from pathlib import Path

from fracrel._base.numbers import format_number


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str = ""
    at_least: float | None = None
    at_most: float | None = None

    def __str__(self):
        target, met = "", None
        if self.at_least is not None:
            target, met = f"≥ {format_number(self.at_least)}", self.value >= self.at_least
        if self.at_most is not None:
            target, met = f"≤ {format_number(self.at_most)}", self.value <= self.at_most
        outcome = "" if met is None else "met" if met else "MISSED"
        return (
            f"| {self.name} | {format_number(self.value, 3)} {self.unit} | {target} | {outcome} |"
        )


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
