"""The solver against exact solutions, and the checks that hold each solution against the solver."""

import numpy as np
import pytest
from pytest import approx

from fracrel.mechanics import elliptical_cracks, weld_toe
from fracrel.mechanics.long_pipe_cracks import PipeLongAxialCrack
from fracrel.validation.finite_elements import comparison, store, tables
from fracrel.validation.finite_elements.exact import exact_checks
from fracrel.validation.finite_elements.series import SERIES
from fracrel.validation.finite_elements.solutions import COMPARISONS, families, pipe_crack
from fracrel.validation.finite_elements.solver import bodies, pipe, plane
from fracrel.validation.finite_elements.solver.basics import bending, tension

KEPT = store.stored()
NONE_SOLVED = {name: {} for name in SERIES}


def faults(comparisons=COMPARISONS):
    every = (points for each in comparisons for points in each.points(KEPT, NONE_SOLVED))
    return [check.label for points in every for check in points.checks() if check.fault]


def test_the_solver_gives_the_exact_solutions():
    checks = exact_checks()
    assert [check.computed for check in checks] == approx([c.published for c in checks], rel=0.006)


def test_stress_on_the_faces_gives_the_k_of_the_same_stress_far_away():
    k = plane.intensities(bodies.strip(0.4), (tension, bending), (tension, bending))
    assert k[2:] == approx(k[:2], rel=1e-4)


def test_an_axial_crack_in_a_thin_pipe_is_nearly_one_in_a_strip():
    assert SERIES["pipe"].solve(1, 1, 100, 0.2) == approx(KEPT["strip"][0.2,], abs=0.01)


def test_k_in_a_thin_deeply_cracked_pipe_does_not_depend_on_the_advance(monkeypatch):
    # This ring opens furthest, so rounding disturbs its energy most.
    monkeypatch.setattr(pipe, "_ADVANCE", 2 * pipe._ADVANCE)
    assert store.change(KEPT["pipe"][1, 1, 100, 0.8], SERIES["pipe"].solve(1, 1, 100, 0.8)) < 0.005


@pytest.mark.parametrize("name", ["embedded", "cruciform", "toe", "t_butt", "pipe", "surface"])
def test_the_solver_still_gives_a_stored_case(name):
    case = SERIES[name].live[-1]
    values = SERIES[name].solve(*case)
    assert not store.reproduced({name: {case: values}}).fault
    assert store.reproduced({name: {case: {load: 1.01 * y for load, y in values.items()}}}).fault


def test_no_solution_is_lower_than_is_known_and_allowed_for():
    assert faults() == []
    assert all(len(p.x) >= 5 for family in families(KEPT, NONE_SOLVED).values() for p in family)


def test_a_solution_that_turns_low_fails(monkeypatch):
    sound = elliptical_cracks.embedded_crack_y
    monkeypatch.setattr(elliptical_cracks, "embedded_crack_y", lambda *at: 0.94 * sound(*at))
    assert "Infinitely long, membrane: never more than 5% low" in faults()


def test_a_known_shortfall_fails_if_it_is_not_raised(monkeypatch):
    monkeypatch.setattr(weld_toe, "lifted", lambda fit, found: fit)
    assert any(label.startswith("Maddox, one face, bending: where") for label in faults())


def test_the_weight_function_of_a_long_crack_is_low_beyond_its_range(monkeypatch):
    monkeypatch.setattr(comparison, "profile_limits", lambda flaw: [])
    assert "Long crack, vee: never more than 5% low" in faults()
    assert "All round, inside, peened: never more than 5% low" in faults()


def test_the_tables_that_raise_k_are_those_of_the_stored_values():
    source, grids = tables.MODULE.read_text("utf-8"), tables.shortfall_grids(KEPT)
    assert tables.with_grids(source, grids) == source
    assert tables.with_grids(source, {name: 2 * grid for name, grid in grids.items()}) != source


@pytest.mark.parametrize(("radius", "a"), [(5, 0.3), (6, 0.35), (8, 0.58), (11, 0.6), (10, 0.55)])
def test_a_long_crack_inside_a_pipe_is_raised_between_the_rows_of_its_table(radius, a):
    found = SERIES["pipe"].solve(1, 1, radius, a)
    found, crack = (
        np.array([found["membrane"], found["bending"]]),
        pipe_crack(PipeLongAxialCrack, "inside", radius, a),
    )
    fit, raised = (np.array(each.factors_at("deepest")) / found for each in (crack, crack.raised()))
    assert np.all(np.where(fit < 0.95, raised > 0.995, raised >= fit) & (raised < 1.03))
