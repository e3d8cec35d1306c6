"""The two promises. The expected values are what a release recorded."""

import json

import pytest

import fracrel
from fracrel.assessments.catalogue import kind_names
from tests.contract import surface

STORED_RESULTS = sorted(surface.STORED.glob("*.json"))


@pytest.fixture(scope="module")
def current():
    return surface.current()


def test_nothing_public_is_lost_or_newly_required(current):
    assert surface.breaks(surface.recorded(), current) == []


def test_all_that_is_public_is_recorded(current):
    recorded = surface.recorded()
    changed = [name for name in current | recorded if current.get(name) != recorded.get(name)]
    assert changed == [], "Record it: python -m tests.contract.surface"


@pytest.mark.parametrize(
    ("changed", "is_a_break"),
    [
        (lambda a, b=1, c=2: None, False),
        (lambda a=0, b=1: None, False),
        (lambda a: None, True),
        (lambda a, c=1: None, True),
        (lambda a, b=2: None, True),
        (lambda a, c=2, b=1: None, True),
        (lambda a, *, b=1: None, True),
        (lambda a, b=1, *, c: None, True),
    ],
)
def test_a_break_is_told_from_an_addition(changed, is_a_break):
    old, new = ({"f": set(surface.call_facts(f))} for f in (lambda a, b=1: None, changed))
    assert bool(surface.breaks(old, new)) is is_a_break


def test_each_kind_has_a_stored_result():
    assert {path.stem for path in STORED_RESULTS} >= set(kind_names())


@pytest.mark.parametrize("path", STORED_RESULTS, ids=lambda path: path.stem)
def test_a_stored_case_and_its_result_open_whole(path):
    stored = json.loads(path.read_text("utf-8"))
    from_file = fracrel.load(path.with_suffix(".toml"))
    for case in (from_file, fracrel.load(stored["inputs"], files=from_file.files)):
        assert case.to_dict() == stored["inputs"]
        assert case.digest == stored["provenance"]["inputs_sha256"]
