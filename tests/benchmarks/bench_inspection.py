"""A 50-year inspection plan. Each runs in a process of its own, so that its memory is its own."""

import json
import subprocess
import sys
from pathlib import Path

from tests.benchmarks.measure import Figure

_ROOT = Path(__file__).parents[2]
_FROM_NEW = {"inspection.records": [], "assessment.years": 50, "assessment.target_annual_pf": 1e-4}
_CASES = {
    "through crack": (_ROOT / "tests/data/inspection_through.toml", _FROM_NEW),
    "weld toe crack, two techniques": (
        _ROOT / "templates/cases/inspection.toml",
        _FROM_NEW | {"inspection.present_year": 0},
    ),
}
_SCRIPT = """
import json, sys, time
import fracrel
from tests.benchmarks.measure import peak_memory
case = fracrel.load(sys.argv[1], json.loads(sys.argv[2]))
start = time.perf_counter()
assert fracrel.assess(case)["inspection_years"]
print(time.perf_counter() - start, peak_memory())
"""


def run():
    for name, (path, changes) in _CASES.items():
        command = [sys.executable, "-c", _SCRIPT, str(path), json.dumps(changes)]
        seconds, megabytes = map(float, subprocess.check_output(command, text=True).split())
        yield Figure(f"50-year inspection plan, {name}", seconds, "s", at_most=5)
        yield Figure(f"Its peak memory, {name}", megabytes, "MB", at_most=1000)
