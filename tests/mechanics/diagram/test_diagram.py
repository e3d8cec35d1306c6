"""The diagram without a case. Expected values are closed forms, or invariants."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from fracrel._base.resources import resource_folder
from fracrel.mechanics import (
    Diagram,
    EdgeCrack,
    EmbeddedCrack,
    LongSurfaceCrack,
    PipeAxialSurfaceCrack,
    PipeCircumferentialSurfaceCrack,
    Steel,
    Stresses,
    SurfaceCrack,
    ThroughCrack,
    critical_size,
    load_reserve,
    toughness_reserve,
)
from fracrel.mechanics.diagram.front_length import front_length
from fracrel.mechanics.diagram.unflawed import section_stress
from fracrel.mechanics.toughness import size_corrected, too_scattered

ROOT = 1000**0.5
TOUGH = Steel(toughness=2e4, yield_strength=400, tensile_strength=500)
# A mean radius of ten walls, so that the hoop stress is ten times the pressure.
PIPE = {"depth": 1, "length": 10, "thickness": 10, "outer_diameter": 210, "side": "outside"}
GIRTH = PipeCircumferentialSurfaceCrack(**PIPE)


def test_reserves_and_critical_sizes_come_as_arrays():
    stress = np.array([100.0, 200.0, 400.0])
    diagram = Diagram(Stresses(membrane=stress), Steel(toughness=2000), "lefm")
    flaw, reserve = ThroughCrack(length=20), 2000 / (stress * math.sqrt(10 * math.pi))
    assert diagram.point(flaw).kr == pytest.approx(1 / reserve)
    assert load_reserve(diagram, flaw) == pytest.approx(reserve)
    assert toughness_reserve(diagram, flaw) == pytest.approx(reserve)
    assert critical_size(diagram, flaw) == pytest.approx(20 * reserve**2, rel=1e-6)


def test_the_manual_s_lines_print_what_it_says(capsys):
    page = (resource_folder("book") / "kinds" / "flaw.md").read_text("utf-8")
    (code,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (\[.*\])", code)


@pytest.mark.parametrize(
    ("loads", "hoop", "axial"),
    [
        ({"pressure": 20}, 200, 100),
        ({"pressure": 20, "membrane": -250}, 200, -150),
        ({"pressure": 20, "membrane": 300}, 200, 400),
        ({"pressure": 20, "membrane": -50, "global_bending": 200}, 200, -150),
        ({"pressure": 20, "bending": 500}, 200, 100),
    ],
)
def test_the_unflawed_pipe_takes_the_greater_of_hoop_and_von_mises(loads, hoop, axial):
    expected = max(hoop, math.sqrt(hoop**2 - hoop * axial + axial**2))
    assert section_stress(Stresses(**loads), GIRTH) == pytest.approx(expected)


def test_the_membrane_stress_on_an_axial_flaw_is_a_hoop_stress():
    stress = Stresses(pressure=20, membrane=50)
    assert section_stress(stress, PipeAxialSurfaceCrack(**PIPE)) == pytest.approx(250)


@pytest.mark.parametrize(
    ("curve", "cut_off", "limit"),
    [
        ("option1", None, 450),
        ("option1", 0.9, 360),
        ("sintap_appendix", None, 400),
        ("lefm", None, 450),
    ],
)
def test_bursting_caps_the_reserve_on_load(curve, cut_off, limit):
    diagram = Diagram(Stresses(pressure=np.array([20.0, 50.0])), TOUGH, curve, cut_off)
    assert load_reserve(diagram, GIRTH) == pytest.approx([limit / 200, limit / 500], rel=1e-6)
    assert list(diagram.point(GIRTH).margin > 0) == [True, False]


def test_external_pressure_buckles_a_thin_pipe_before_it_yields():
    thin = replace(GIRTH, outer_diameter=1010)
    # Bryan's pressure, in its usual form: 2E/(1 - nu^2) (B/D)^3.
    critical = 2 * 207e3 / 0.91 * (10 / 1000) ** 3
    assert load_reserve(Diagram(Stresses(pressure=-1), TOUGH), thin) == pytest.approx(critical)


@pytest.mark.parametrize("bending", [60, -60])
def test_an_embedded_flaw_near_a_face_fails_with_the_surface_flaw_it_would_be(bending):
    steel = replace(TOUGH, toughness=1500)
    diagram = Diagram(Stresses(membrane=150, bending=bending), steel)
    flaws = EmbeddedCrack(height=6, length=50, ligament=[2.5, 41.5, 3.5], thickness=50)
    surface = SurfaceCrack(depth=8.5, length=58.5, thickness=50, restraint="pinned")
    pulled = Diagram(Stresses(membrane=150, bending=60), steel)
    for reserve in (load_reserve, toughness_reserve):
        near, far_side, clear = reserve(diagram, flaws)
        assert near == pytest.approx(far_side) == pytest.approx(float(reserve(pulled, surface)))
        assert clear > 1.3 * near


def test_the_critical_height_stops_where_the_flaw_comes_near_the_face():
    diagram = Diagram(Stresses(membrane=200), replace(TOUGH, toughness=1200))
    flaw = EmbeddedCrack(height=2, length=80, ligament=4, thickness=60)
    assert diagram.point(replace(flaw, height=8.1)).own_ratio < 1
    assert critical_size(diagram, flaw) == pytest.approx(8, rel=1e-6)


def test_the_front_is_the_flaw_s_own_between_a_standard_specimen_and_two_walls():
    lengths = [5, 40, 500]
    assert list(front_length(SurfaceCrack(depth=2, length=lengths, thickness=60))) == [25, 40, 120]
    assert front_length(EmbeddedCrack(height=2, length=40, ligament=9, thickness=60)) == 80
    assert front_length(ThroughCrack(length=5, thickness=60)) == 120
    assert front_length(LongSurfaceCrack(depth=5, thickness=60)) == 120
    assert front_length(EdgeCrack(depth=5, thickness=60)) == 60


def test_sixteen_times_the_front_halves_the_toughness_above_its_threshold():
    found = size_corrected(np.array([120, 120, 15]) * ROOT, 10, [160, 5, 160]) / ROOT
    assert found == pytest.approx([70, 120, 15])


@pytest.mark.parametrize(
    ("count", "discarded", "most"), [(6, 1, 0.012), (10, 1, 0.012), (15, 2, 0.02)]
)
def test_one_population_is_seldom_called_too_scattered(count, discarded, most):
    # Master curve results are Weibull with a shape of 4 above 20 MPa m^0.5. Each rank takes 1%.
    results = (20 + 90 * np.random.default_rng(1).weibull(4, (count, 40_000))) * ROOT
    assert 0.008 < too_scattered(np.sort(results, axis=0), discarded).mean() < most


def test_specimens_that_tear_do_not_alone_condemn_the_two_that_cleaved():
    assert not too_scattered(np.array([190, 200, *[570] * 13]) * ROOT, 2)
    assert too_scattered(np.array([90, 200, *[570] * 13]) * ROOT, 2)


def test_two_low_results_are_found_though_neither_is_rare_alone():
    results = np.array([70, 72, *[200] * 9]) * ROOT
    assert too_scattered(results, 2) and not too_scattered(results, 1)
