"""The comparisons with physical tests, on measurements of our own making."""

import json
import shutil
from dataclasses import replace

import nbformat
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.stats import binom

from fracrel import InputError
from fracrel._base.errors import BuildError
from fracrel._base.resources import resource_folder
from fracrel.reporting.book import build_book
from fracrel.reporting.chapters import run_chapter
from fracrel.validation.experiments import (
    bursts,
    crack_paths,
    detection,
    study,
    toughness,
    weld_lives,
)
from fracrel.validation.experiments.catalogue import STUDIES
from fracrel.validation.experiments.summary import differences, rounded, sampled


def write(folder, sheet, **columns):
    named = {sheet.headings[name].text: values for name, values in columns.items()}
    pd.DataFrame(named).to_csv(folder / sheet.file, index=False)
    return str(folder)


def pipes(folder, shares=(0.9, 1.5, 2.1), **changes):
    # MT = 3 and Ms = 5/3, so this pipe collapses at 460 / (2 * 19.5) MPa.
    pipe = {"diameter": 400, "thickness": 10, "strength": 400, "length": 200, "depth": 5}
    pressure = np.multiply(shares, 460 / 39)
    return write(folder, bursts.SHEET, **{**pipe, **changes}, pressure=pressure, defect="slot")


def test_a_pipe_that_bursts_early_is_counted_and_fails_the_check(tmp_path):
    tests = bursts.STUDY.run(pipes(tmp_path))
    row = tests.rows("ratios")["All"]
    assert (row["Least"], row["Mean"], row["COV"], row["Unsafe"]) == approx((0.9, 1.5, 0.4, 1))
    assert [check.status for check in tests.checks()] == ["differs"]


def test_steel_drawn_from_the_master_curve_gives_its_t0_and_its_shares(tmp_path):
    stream = np.random.default_rng(1)
    temperature, size = np.repeat([-70, -50], 400), np.tile([25, 100], 400)
    scale = (11 + 77 * np.exp(0.019 * (temperature + 50))) * (25 / size) ** 0.25
    k = (20 + scale * stream.weibull(4, 800)) * 1000**0.5
    j = k**2 * 0.91 / 207e3
    folder = write(tmp_path, toughness.SHEET, thickness=size, temperature=temperature, j=j)
    tests = toughness.STUDY.run(folder)
    assert tests.rows("fit")["All"]["T0, °C"] == approx(-50, abs=2)
    ((_, row),) = tests.rows("ratios").items()
    assert (row["Median"], row["Unsafe, %"] / 100) == approx((1, 0.05), abs=0.025)
    for row in tests.rows("size").values():
        assert row["As tested, %"] > 50 and row["Corrected, %"] == approx(25, abs=6)


def test_sets_are_called_scattered_as_often_as_they_hold_a_brittle_result(tmp_path):
    j = [1.8, *np.linspace(40, 60, 29)]
    folder = write(tmp_path, toughness.SHEET, thickness=25, temperature=-50, j=j)
    rows = toughness.STUDY.run(folder).rows("scatter").values()
    called = [row["Called too scattered, %"]["value"] / 100 for row in rows]
    assert called == approx([6 / 30, 10 / 30, 15 / 30], abs=0.04)


def test_welds_are_grouped_and_every_row_is_accounted_for(tmp_path):
    # At 160 MPa, category 80 gives 250,000 cycles.
    rows = [
        ("a", "untreated", None, 2e5, 0),
        ("a", "untreated", None, 1e6, 0),
        ("a", "untreated", None, 1e7, 1),
        ("b", "untreated", None, 2e9, 0),
        ("c", "peened", None, 1e6, 0),
        ("d", "peened", 900, 1e6, 0),
    ]
    names = ("series", "state", "strength", "cycles", "runout")
    columns = dict(zip(names, zip(*rows, strict=True), strict=True))
    folder = write(tmp_path, weld_lives.SHEET, **columns, thickness=12, ratio=0.1, range=160)
    tests = weld_lives.STUDY.run(folder)
    assert [row["Specimens"] for row in tests.rows("rows").values()] == [3, 1, 1, 1]
    _, curve, strong, unpeened = tests.rows("ratios").values()
    assert (curve["Least"], curve["Mean"], curve["Unsafe"]) == approx((0.8, 2.4, 1))
    assert strong["Median"] < 1 < unpeened["Median"]


def test_cracks_that_follow_their_law_break_where_a_sizing_says(tmp_path, monkeypatch):
    monkeypatch.setattr(crack_paths, "_CONFIRMED", 1)
    # In a wide plate with m = 2, the length grows exponentially.
    size, pace = np.geomspace(9, 40, 30), np.exp(np.random.default_rng(2).normal(0, 0.1, 12))
    cycles = np.outer(pace, 1e5 * np.log(size / 9))
    specimen = np.repeat(range(12), 30)
    write(tmp_path, crack_paths.SHEET, specimen=specimen, size=[*size] * 12, cycles=cycles.ravel())
    tests = crack_paths.STUDY.run(str(tmp_path), width=1e5, sized_at=[80_000, 1e9])
    expected = np.mean(pace[1::2]) / np.exp(np.log(pace[::2]).mean())
    assert tests.rows("ratios")["Paris law"]["Mean"] == approx(expected, rel=1e-3)
    assert {name: row["Inside"] for name, row in tests.rows("table").items()} == {"80,000": 6}
    row = tests.rows("confirmed")["1"]
    assert (row["By quadrature"], row["By an inspection case"]["value"]) == approx(
        (0.5, 0.5), abs=0.03
    )


def test_inspectors_who_all_miss_the_same_flaws_are_seen_to(tmp_path):
    stream = np.random.default_rng(3)
    size = np.exp(stream.normal(0, 1, 300))
    found = (stream.random(300) < 1 / (1 + size**-3)).astype(int)
    columns = {"group": np.repeat(["A", "B"], 300), "size": [*size] * 2, "found": [*found] * 2}
    tests = detection.STUDY.run(write(tmp_path, detection.HITS, trial="ours", **columns))
    assert tests.rows("sizes")["ours"]["a50"] == approx(1, rel=0.12)
    assert tests.rows("held back")["ours"]["Found over predicted"] == approx(1, abs=0.15)
    # At the maximum of the likelihood, the predicted misses equal those seen.
    row = tests.rows("repeats")["ours"]
    assert row["If independent"] < row["Missed by all"] == 300 - found.sum()
    assert row["If dependent"] == approx(row["Missed by all"], rel=1e-3)


@pytest.mark.parametrize("count", [0, 10, 11, 12, 13])
def test_chance_is_judged_by_the_binomial_distribution(count):
    assert study.within_chance(count, 100, 0.05) == (binom.sf(count - 1, 100, 0.05) > 0.01)


@pytest.mark.parametrize(
    ("old", "new", "moved"),
    [
        (3, 4, True),
        (1.0, 1.0005, False),
        (1.0, 1.002, True),
        ([1, 2], [2, 1], True),
        (sampled(1, 0.1), sampled(1.5, 0.1), False),
        (sampled(1, 0.1), sampled(1.6, 0.1), True),
    ],
)
def test_a_recomputed_figure_must_match_the_recorded_one(old, new, moved):
    assert bool([*differences({"t": {"r": {"x": old}}}, {"t": {"r": {"x": new}}})]) == moved
    assert [*differences({"t": {"r": {"x": old}}}, {})]


def test_matching_the_record_is_required_but_verifies_nothing(tmp_path, monkeypatch):
    folder = pipes(tmp_path, shares=(1.25, 1.55))
    summary = rounded(bursts.STUDY.run(folder).summary)
    monkeypatch.setattr(study, "RECORDED", tmp_path / "recorded.json")
    study.RECORDED.write_text(json.dumps({"Bursts": summary}))
    checks = bursts.STUDY.run(folder, True).checks()
    assert [(check.status, check.fault) for check in checks] == [("agrees", None), ("quoted", None)]


def test_the_build_fails_on_measurements_that_do_not_give_the_recorded_figures(tmp_path):
    name = "experiments_bursts.ipynb"
    path = tmp_path / name
    shutil.copyfile(resource_folder("notebooks") / "validation" / name, path)
    pipes(tmp_path, shares=(1.25, 1.55))
    with pytest.raises(BuildError, match="Tests is 2, and was recorded as 75"):
        run_chapter(path, tmp_path)


@pytest.mark.parametrize("name", STUDIES)
def test_the_record_holds_only_summaries_and_counts_as_quoted(name):
    tests = STUDIES[name].run()
    assert {(check.status, check.fault) for check in tests.checks()} == {("quoted", None)}
    assert all(len(rows) <= 6 for rows in tests.summary.values())
    assert all(sum(row["histogram"]) == row["Tests"] for row in tests.rows("ratios").values())
    cells = nbformat.read(resource_folder("notebooks") / "validation" / f"{name}.ipynb", 4).cells
    defaults = {}
    exec(next(c.source for c in cells if "parameters" in c.metadata.get("tags", [])), {}, defaults)
    assert defaults == {"experiments": "", "must_match": False, **STUDIES[name].assumed}


def test_recorded_figures_are_not_shown_for_other_assumptions():
    with pytest.raises(InputError, match="needs the measurements"):
        bursts.STUDY.run(tensile_ratio=1.1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"depth": "5,1"}, r'line 2: depth \[mm\] is "5,1". Write a number above zero'),
        ({"strength": [400, None, 400]}, "line 3: yield_strength"),
        ({"depth": 10}, "a depth reaches the thickness"),
    ],
)
def test_a_bad_measurement_is_refused_by_its_place(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        bursts.STUDY.run(pipes(tmp_path, **changes))


def test_a_missing_column_file_or_folder_is_named(tmp_path):
    pipes(tmp_path)
    with pytest.raises(InputError, match=r'no column headed "temperature \[degC\]"'):
        replace(toughness.SHEET, file=bursts.SHEET.file).read(tmp_path)
    with pytest.raises(InputError, match=r"euro_toughness_ct\.csv"):
        build_book(tmp_path / "site", tmp_path)
    with pytest.raises(InputError, match="is not a folder"):
        build_book(tmp_path / "site", tmp_path / "absent")
