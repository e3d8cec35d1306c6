"""Expected values are from finite elements, most of them at points that the tables leave out."""

from dataclasses import replace

import numpy as np
import pytest

from fracrel.mechanics import (
    LongSurfaceCrack,
    PipeCircumferentialSurfaceCrack,
    SurfaceCrack,
    TButtToe,
    WeldToeCrack,
)
from fracrel.sections.geometries import WeldToeCrackInputs

LONG = 1e9


def toe(depth, attachment, length=LONG, **more):
    return WeldToeCrack(
        depth=depth, length=length, thickness=1, attachment_length=attachment, **more
    )


def t_butt(depth, length=LONG, angle=30, radius=0.025):
    weld = {"attachment_length": 1, "weld_angle": angle, "toe_radius": radius}
    return TButtToe(depth=depth, length=length, thickness=1, **weld)


@pytest.mark.parametrize(
    ("crack", "found"),
    [
        (toe(0.01, 4), 2.080),
        (toe(0.04, 2), 1.411),
        (toe(0.02, 2.75, 0.4, mk="bowness_lee", weld_angle=60), 1.9757),
        (toe(0.1, 2.75, 2, mk="bowness_lee", weld_angle=75), 1.1943),
    ],
)
def test_a_raised_mk_for_bending_is_that_of_finite_elements(crack, found):
    assert crack.mk_at("deepest").bending < 0.95 * found
    assert found <= crack.raised().mk_at("deepest").bending < 1.04 * found
    assert crack.shortfall_at("surface").bending > 1.05


@pytest.mark.parametrize(
    ("crack", "load", "found"),
    [
        (t_butt(0.05), 0, 240 / (100 * np.sqrt(np.pi))),
        (t_butt(0.8), 0, 11.93),
        (t_butt(0.8), 1, 4.667),
        (t_butt(0.6, 2.4, 45, 0.01), 1, 0.239),
        (SurfaceCrack(depth=0.5, length=5, thickness=1), 1, 0.6766),
        (SurfaceCrack(depth=0.7, length=LONG, thickness=1), 1, 2.7218),
    ],
)
def test_a_raised_y_covers_finite_elements(crack, load, found):
    assert crack.factors_at("deepest")[load] < 0.95 * found
    assert 0.997 * found <= crack.raised().factors_at("deepest")[load] < 1.25 * found


@pytest.mark.parametrize(
    "crack",
    [
        SurfaceCrack(depth=np.linspace(0.01, 0.5, 30), length=1.7, thickness=1),
        SurfaceCrack(depth=0.3, length=np.geomspace(0.3, 300, 30), thickness=1),
        LongSurfaceCrack(depth=0.8, thickness=1),
        toe(0.04, 2.75, attached_faces="both"),
        toe(0.04, 0.3),
    ],
)
def test_a_fit_that_is_not_low_is_left_alone(crack):
    assert not crack.is_low().any()


def test_the_2d_mk_is_low_in_bending_alone_and_in_a_pipe_too():
    pipe = PipeCircumferentialSurfaceCrack(
        depth=0.04, length=3, thickness=1, outer_diameter=40, side="outside", attachment_length=2
    )
    assert not pipe.is_low(bending=False)
    assert np.allclose(pipe.shortfall_at("deepest"), toe(0.04, 2, 3).shortfall_at("deepest"))
    assert pipe.is_low()
    assert not replace(pipe, attached_faces="both").is_low()


def test_raised_k_is_continuous_and_never_lower():
    depths = np.geomspace(1e-3, 0.75, 20_000)
    for crack in (toe(depths, 1), toe(depths, 2, 10 * depths, mk="bowness_lee"), t_butt(depths)):
        factors = np.array(crack.shortfall_at("deepest"))
        assert factors.min() == 1
        assert np.abs(np.diff(np.log(factors))).max() < 0.05


def test_a_steeper_weld_never_has_a_lower_raised_mk():
    crack = toe(0.005, 2.75, 0.1, mk="bowness_lee", weld_angle=np.array([60, 68, 72, 75]))
    assert np.diff(crack.mk_at("deepest").membrane).min() < 0
    assert np.diff(crack.raised().mk_at("deepest").membrane).min() > -1e-12


def test_raised_inputs_stay_raised():
    sizes = {"depth": "1 mm", "length": "9 mm", "thickness": "20 mm", "attachment_length": "50 mm"}
    given = WeldToeCrackInputs(type="weld_toe_crack", **sizes)
    assert given.raised().with_values({"depth": [1, 2]}).build().geometry.resized(3).is_raised
    assert not given.build().geometry.is_raised
