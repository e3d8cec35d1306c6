"""Cracks looked up on shared paths, against the same cracks grown one by one."""

import tomllib

import numpy as np
import pytest

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.sections.growth.model import growth_history, life_and_range
from fracrel.sections.life.cracks import Growth

SCATTER = {"distribution": "lognormal", "cov": 0.2}


@pytest.mark.parametrize(
    ("changes", "is_shared"),
    [
        ({}, True),
        ({"geometry.depth": "0.5 mm"}, True),
        ({"loading": {"weibull": {"shape": SCATTER | {"mean": 1}, "scale": "9 MPa"}}}, True),
        ({"growth.threshold": "55 N/mm^1.5", "uncertainty": {}}, True),
        ({"growth.threshold": "55 N/mm^1.5"}, False),
        ({"geometry.length": SCATTER | {"mean": "5 mm"}}, False),
        ({"failure.toughness": "5 MPa*m^0.5", "loading.stress_ratio": 0}, False),
    ],
)
def test_shared_paths_give_each_sample_its_own_life_and_size(changes, is_shared):
    starter = tomllib.loads(find_kind("fatigue").starter())
    case = fracrel.load(starter, {"assessment": {}} | changes)
    stream = np.random.default_rng(3)
    values = {path: x.sample(stream, 200) for path, x in case.random_inputs().items()}
    grown, own = Growth(case)(values), growth_history(case.with_values(values))
    assert (not isinstance(grown.paths, slice)) is is_shared
    # Next to the threshold, a life is too steep in the first size to be compared closely.
    close = np.isclose(grown.life, own.life, rtol=0.005)
    assert close.mean() > 0.97
    cycles = np.where(np.isfinite(own.life), own.life / 2, 1e6)
    assert grown.size_after(cycles)[close] == pytest.approx(own.size_after(cycles)[close], rel=0.01)


@pytest.mark.parametrize("section_ratio", [0.5, 1.0])
def test_the_time_in_range_without_paths_is_that_read_from_them(section_ratio):
    starter = tomllib.loads(find_kind("joint").starter())
    depth = {"distribution": "normal", "mean": "2 mm", "sd": "6 mm"}
    changes = {"failure.section_ratio": section_ratio, "geometry.depth": depth}
    joint = fracrel.load(starter, changes | {"shape.initial_aspect_ratio.sd": 0.6})
    stream = np.random.default_rng(3)
    values = {path: x.sample(stream, 300) for path, x in joint.random_inputs().items()}
    case = joint.with_values(values).at(joint.all_sites[1], peened=False)
    (life, in_range), history = life_and_range(case), growth_history(case)
    assert life == pytest.approx(history.life, rel=1e-9)
    assert in_range == pytest.approx(history.cycles_in_range, rel=0.005)
    leaving = in_range[np.isfinite(in_range)]
    assert (leaving == 0).any()
    assert (leaving > 0).any() == (section_ratio == 1)
