"""Stores what a release gives for the contract's cases, and how far sampling moves each number.

Run this file with that release installed: `python tests/contract/pinning.py`. It needs only the
public interface, and it leaves alone whatever is already stored.
"""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import fracrel

STORED = Path(__file__).with_name("format_1")
SPREAD = Path(__file__).with_name("spread")
REGISTERS = STORED / "register"
OTHER_SEEDS = range(2, 14)


def leaves(value, path=""):
    """Each number, word and flag by its path, such as sites.0.pf, and the length of each list."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from leaves(item, f"{path}.{key}".lstrip("."))
    elif isinstance(value, list):
        yield f"{path}.count", len(value)
        for index, item in enumerate(value):
            yield from leaves(item, f"{path}.{index}")
    else:
        yield path, value


def is_number(value):
    return type(value) in (int, float)


def spread_over_seeds(case):
    """The standard deviation of each number that the seed moves; None for a word that it moves."""
    if not case.random_inputs() or case.seed is None:
        return {}
    cases = [case, *(fracrel.load(case, {"assessment.seed": seed}) for seed in OTHER_SEEDS)]
    runs = [dict(leaves(fracrel.assess(each).to_dict()["results"])) for each in cases]
    spread = {}
    for path in runs[0]:
        values = [run.get(path) for run in runs]
        if any(value != values[0] for value in values):
            numeric = all(map(is_number, values))
            spread[path] = float(f"{statistics.stdev(values):.3g}") if numeric else None
    return spread


def run_register(register):
    """The exit status of `fracrel batch`, and the rows that it wrote."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "results.csv"
        arguments = ["batch", REGISTERS / "case.toml", register, "-o", output, "--workers", "1"]
        command = [sys.executable, "-m", "fracrel", *map(str, arguments)]
        status = subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode
        lines = output.read_text("utf-8-sig").splitlines() if output.exists() else []
    return {"status": status, "rows": list(csv.DictReader(lines))}


def write(path, data):
    """One line for each key, and for each key of the results."""

    def lines(mapping, indent):
        parts = (
            f"{indent}{json.dumps(key)}: "
            + (lines(value, indent + " ") if key == "results" else json.dumps(value))
            for key, value in mapping.items()
        )
        return "{\n" + ",\n".join(parts) + f"\n{indent[:-1]}}}"

    path.write_text(lines(data, " ") + "\n", "utf-8")


if __name__ == "__main__":
    for case_file in sorted(STORED.glob("*.toml")):
        if not (result_file := case_file.with_suffix(".json")).exists():
            write(result_file, fracrel.assess(case_file).to_dict())
        spread_file = SPREAD / result_file.name
        if not spread_file.exists() and (spread := spread_over_seeds(fracrel.load(case_file))):
            spread_file.write_text(json.dumps(spread) + "\n", "utf-8")
    for register in sorted(REGISTERS.glob("*.csv")):
        if not (outcome_file := register.with_suffix(".json")).exists():
            write(outcome_file, run_register(register))
