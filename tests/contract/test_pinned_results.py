"""Every stored case still gives the whole result that its release gave.

The expected values are that release's own. Where it was wrong, `corrections/CASE.toml` has a
`[[correction]]` that says `why`, with the right `results` by path, the paths that are now `null`,
and any warning codes `dropped`.
"""

import json
import math
import re
import statistics
import tomllib

import pytest

from tests.contract import surface
from tests.contract.pinning import REGISTERS, SPREAD, STORED, is_number, leaves, run_register

CORRECTIONS = STORED.with_name("corrections")
DETERMINISTIC = 1e-6
# Prose for people, and the record of one run of a sampler, which a later release may improve.
NOT_HELD = re.compile(r"reason|pf_method|evaluations|effective_sample_size|.*\.label")


def corrections_of(name):
    file = CORRECTIONS / f"{name}.toml"
    corrections = tomllib.loads(file.read_text("utf-8"))["correction"] if file.exists() else []
    assert all(correction["why"] for correction in corrections)
    return corrections


def corrected(values, corrections):
    for correction in corrections:
        for path, value in correction.get("results", {}).items():
            values = {p: v for p, v in values.items() if not f"{p}.".startswith(f"{path}.")}
            values |= dict(leaves(value, path))
        values |= dict.fromkeys(correction.get("null", ()))
    return values


def stated_error(values, path):
    """The standard error that the result's own 95% interval gives for the number at `path`."""
    if path == "pf_outside_counted_failed":
        return stated_error(values, "pf")
    if path.endswith("beta") and is_number(beta := values.get(path)):
        return stated_error(values, f"{path[:-4]}pf") / statistics.NormalDist().pdf(beta)
    stem = re.sub(r"(_interval|_interval(_years|_cycles))\.[01]$", r"\2", path)
    interval = re.sub(r"(_years|_cycles|)$", r"_interval\1", stem, count=1)
    ends = values.get(f"{interval}.0"), values.get(f"{interval}.1")
    return (ends[1] - ends[0]) / 2 / 1.96 if all(map(is_number, ends)) else 0.0


def is_bound(values, path):
    """Where no failure was sampled, the number describes the run and not the case."""
    return values.get(re.sub(r"(_interval\.[01])?$", "_is_upper_bound", path, count=1)) is True


def differences(expected, found, spread):
    """A sampled number may move by three combined standard errors, and any other by rounding."""
    for path, old in expected.items():
        if NOT_HELD.fullmatch(path) or spread.get(path, 0) is None or is_bound(expected, path):
            continue
        new = found.get(path, "missing")
        if is_number(old) and is_number(new):
            allowed = DETERMINISTIC * abs(old) + 1e-300
            if path in spread:
                errors = (max(spread[path], stated_error(run, path)) for run in (expected, found))
                allowed += 3 * math.hypot(*errors)
            same = abs(new - old) <= allowed
        else:
            same = new == old and type(new) is type(old)
        if not same:
            yield f"{path} was {old!r}, and is {new!r}"


@pytest.mark.parametrize("case_file", sorted(STORED.glob("*.toml")), ids=lambda path: path.stem)
def test_a_stored_case_gives_its_stored_result(case_file):
    stored = json.loads(case_file.with_suffix(".json").read_text("utf-8"))
    result, corrections = surface.result_of(case_file), corrections_of(case_file.stem)
    spread_file = SPREAD / f"{case_file.stem}.json"
    spread = json.loads(spread_file.read_text("utf-8")) if spread_file.exists() else {}
    expected = corrected(dict(leaves(stored["results"])), corrections)
    assert list(differences(expected, dict(leaves(result["results"])), spread)) == []
    dropped = {code for correction in corrections for code in correction.get("dropped", ())}
    codes = [{warning["code"] for warning in run["warnings"]} for run in (stored, result)]
    assert codes[0] - dropped <= codes[1]


def cell_values(rows):
    def value(heading, cell):
        if heading == "error":
            return bool(cell)
        return float(cell) if re.fullmatch(r"-?\d+\.\d+(e[-+]\d+)?", cell) else cell

    unheld = ("reason", "warnings")
    return dict(leaves([{h: value(h, c) for h, c in r.items() if h not in unheld} for r in rows]))


@pytest.mark.parametrize("register", sorted(REGISTERS.glob("*.csv")), ids=lambda path: path.stem)
def test_a_stored_register_gives_its_stored_table_and_exit_status(register):
    stored = json.loads(register.with_suffix(".json").read_text("utf-8"))
    found = run_register(register)
    assert found["status"] == stored["status"]
    assert list(differences(cell_values(stored["rows"]), cell_values(found["rows"]), {})) == []
    for old, new in zip(stored["rows"], found["rows"], strict=True):
        assert set(warning_codes(old)) <= set(warning_codes(new))
        assert list(new)[-2:] == ["warnings", "error"]


def warning_codes(row):
    return re.findall(r"\b[a-z]+(?:_[a-z]+)+(?=:|;|,|$)", row["warnings"])


@pytest.mark.parametrize(
    ("change", "is_noticed"),
    [
        ({"kr": 0.5000001}, False),
        ({"kr": 0.500001}, True),
        ({"pf": 1.08e-3}, False),
        ({"pf": 1.09e-3}, True),
        ({"mode": "collapse"}, True),
        ({"acceptable": None}, True),
        ({"acceptable": 1}, True),
        ({"years": [4]}, True),
        ({"years": [4, 9]}, True),
        ({"added": 1}, False),
    ],
)
def test_a_change_is_told_from_sampling_error(change, is_noticed):
    old = {"kr": 0.5, "pf": 1e-3, "mode": "fracture", "acceptable": True, "years": [4, 8]}
    found = differences(dict(leaves(old)), dict(leaves(old | change)), {"pf": 2e-5})
    assert bool(list(found)) is is_noticed
