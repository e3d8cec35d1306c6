"""A result as a mapping. The expected values are those of its own JSON."""

import tomllib
from dataclasses import replace

import pytest

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.cases.exhibits import Table


@pytest.fixture(scope="module")
def result():
    return fracrel.assess(tomllib.loads(find_kind("markov").starter()))


def test_a_result_is_a_mapping_of_its_json_results(result):
    stored = result.to_dict()["results"]
    assert dict(result) == stored
    assert list(result) == list(stored) == result._ipython_key_completions_()
    assert "pf" in result
    assert "kr" not in result
    assert result.get("kr") is None


def test_a_mistyped_key_names_the_nearest(result):
    with pytest.raises(KeyError, match='Did you mean "annual_pf"'):
        result["anual_pf"]


def test_a_result_is_still_true_and_compared_by_its_fields(result):
    assert result
    assert result == replace(result)
    assert result != replace(result, method=())
    assert result != dict(result)


def test_one_key_is_read_without_the_others_and_is_a_copy(result, monkeypatch):
    result["by_state"].clear()
    assert len(result["by_state"]) == 10
    monkeypatch.delattr(Table, "stored")
    assert 0 < result["pf"] < 1


def test_every_table_is_a_data_frame(result):
    frames = result.frames
    assert set(frames) == {"pf_by_time", "by_state", "The forecast"}
    assert frames["pf_by_time"].pf.iloc[-1] == result["pf"]
    assert frames["by_state"].to_dict("records") == result["by_state"]
