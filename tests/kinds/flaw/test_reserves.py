import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.sections.fracture.limit_states import assessment_point, inside_range, margin

THROUGH = {"geometry": {"type": "through_crack", "length": "20 mm"}}
assess_many = find_kind("flaw").assess_many

# Their margins step where a ligament becomes thin, or a fit gives way to the strip.
STEPPED = (
    *("embedded_crack", "pipe_axial_embedded", "pipe_circumferential_embedded"),
    *("pipe_axial_long", "pipe_all_round"),
)


def test_lefm_reserves_have_closed_forms(assess):
    lefm = {"assessment.curve": "lefm", "stress.residual": "100 MPa"}
    result = assess(THROUGH | lefm | {"material.tensile_strength": "600 MPa"})
    critical_stress = 3000 / math.sqrt(10 * math.pi)
    assert result["load_reserve_factor"] == pytest.approx((critical_stress - 100) / 150)
    assert result["toughness_reserve_factor"] == pytest.approx(critical_stress / 250)
    assert result["critical_length_mm"] == pytest.approx(2 * 12**2 / math.pi)
    assert result["size_reserve_factor"] == pytest.approx(result["critical_length_mm"] / 20)


def test_a_tough_strip_collapses_at_its_net_section(assess):
    result = assess(THROUGH | {"geometry.width": "100 mm", "material.toughness": "1e5 N/mm^1.5"})
    assert result["mode"] == "collapse"
    assert result["load_reserve_factor"] == pytest.approx(422.5 * 0.8 / 150)
    assert result["critical_length_mm"] == pytest.approx(100 * (1 - 150 / 422.5))


@settings(max_examples=8)
@given(
    membrane=st.floats(20, 260),
    bending=st.floats(-60, 150),
    toughness=st.floats(700, 3000),
    residual=st.sampled_from([None, "as_welded", "heat_treated"]),
    curve=st.sampled_from(["option1", "level2a", "lefm"]),
)
def test_each_reserve_leads_to_the_first_point_on_the_curve(
    load, geometry, membrane, bending, toughness, residual, curve
):
    stress = {"membrane": f"{membrane} MPa", "bending": f"{bending} MPa", "residual": residual}
    changes = {"geometry": geometry, "stress": stress, "assessment.curve": curve}
    case = load(changes | {"material.toughness": f"{toughness} N/mm^1.5"})
    (result,), name = assess_many([case]), case.geometry.solution.size_name
    share = np.append(np.linspace(1e-3, 1, 2000), 1 + 1e-5)

    sweeps = []
    if critical := result[f"critical_{name}_mm"]:
        sweeps.append(({f"geometry.{name}": share * critical}, not result["breaks_through"]))
    if factor := result["load_reserve_factor"]:
        loads = {"stress.membrane": membrane, "stress.bending": bending}
        sweeps.append(({path: share * factor * value for path, value in loads.items()}, True))
    if factor := result["toughness_reserve_factor"]:
        sweeps.append(({"material.toughness": toughness / (share * factor * (1 - 1e-9))}, True))
    for values, on_the_curve in sweeps:
        *before, at, past = margin(case.with_values(values))
        assert min(before) > 0 and at > 0 >= past
        # An embedded flaw's bending factor has steps, on which the crossing may fall.
        assert at < 1e-5 or not on_the_curve or geometry["type"] in STEPPED


def test_a_flaw_that_would_fail_under_less_load_is_undecided(assess, codes):
    # Beyond Lr = 0.8, relaxation and the fading of rho outrun the rise in load.
    changes = {"geometry.depth": "12 mm", "stress.residual": "as_welded"}
    changes |= {"assessment.curve": "option1_plateau", "material.toughness": "4480 N/mm^1.5"}
    result = assess(changes | {"stress.membrane": "240 MPa"})
    assert result["kr"] < result["allowed_kr"]
    assert (result.acceptable, "fails_sooner" in codes(result)) == (None, True)
    first = 240 * result["load_reserve_factor"]
    below, above = (assess(changes | {"stress.membrane": f"{first + x} MPa"}) for x in (-0.1, 0.1))
    assert (below.acceptable, above.acceptable) == (True, False)


def test_the_critical_depth_is_the_first_even_where_k_falls_again(assess):
    # In bending, K at the deepest point peaks at 723 near 7 mm, and the surface takes over at 10.
    changes = {"geometry.length": "60 mm", "stress": {"bending": "200 MPa"}}
    result = assess(changes | {"assessment.curve": "lefm", "material.toughness": "722.5 N/mm^1.5"})
    assert 6 < result["critical_depth_mm"] < 7


def test_a_section_that_collapses_unflawed_tolerates_no_flaw(assess):
    result = assess({"stress.membrane": "430 MPa"})
    assert (result.acceptable, result["mode"]) == (False, "collapse")
    assert result["unacceptable_at_any_size"]
    assert result["critical_depth_mm"] == result["toughness_reserve_factor"] == 0
    assert "No flaw is tolerable" in result["reason"]


def test_a_critical_size_beyond_the_range_or_the_section_is_declared(assess, codes):
    result = assess({"geometry.length": "20 mm"})
    assert result.acceptable is True
    assert result["critical_depth_mm"] == pytest.approx(25)
    assert result["critical_size_outside_range"] and result["breaks_through"]
    assert {"critical_size_outside_range", "breaks_through"} <= codes(result)
    assert not assess({"stress.residual": "0 MPa"}).warnings


def test_each_tolerable_size_is_the_critical_one_at_that_length(assess):
    rows = assess({"geometry.width": "300 mm"})["tolerable_sizes"]
    assert [row["in_range"] for row in (rows[0], rows[-2], rows[-1])] == [False, True, False]
    for row in rows[4::4]:
        alone = assess({"geometry.width": "300 mm", "geometry.length": f"{row['length_mm']} mm"})
        assert row["depth_mm"] == pytest.approx(alone["critical_depth_mm"])


def test_a_register_gives_what_single_runs_give(load, geometry):
    factors = {"stress_cov": 0.2, "size_cov": 0.2, "toughness_cov": 0.2}
    factored = {"assessment.partial_factors": factors, "assessment.target_pf": 1e-3}
    cases = [
        load({"geometry": geometry, "stress": stress} | more)
        for stress in (
            {"membrane": "150 MPa", "residual": "as_welded"},
            {"membrane": "-90 MPa", "bending": "120 MPa", "residual": "as_welded"},
            {"membrane": "500 MPa", "residual": "as_welded"},
        )
        for more in ({}, factored)
    ]
    for case, row in zip(cases, assess_many(cases), strict=True):
        single = fracrel.assess(case).to_dict()
        single["results"].pop("tolerable_sizes", None)
        assert row.to_dict() == single
        json.dumps(single, allow_nan=False)


def test_cases_with_different_tables_are_not_stacked(load):
    def case(hardening):
        points = [(0.001, 207), (0.0037, 355), (0.05, hardening)]
        table = [{"strain": strain, "stress": f"{stress} MPa"} for strain, stress in points]
        return load({"assessment.curve": "option2", "material.stress_strain": table})

    assert [round(result["lr_max"], 2) for result in assess_many([case(380), case(500)])] == [
        1.07,
        1.19,
    ]


def test_any_sample_at_all_gives_a_defined_margin(load, geometry):
    stress = {"membrane": "100 MPa", "bending": "50 MPa", "residual": "as_welded"}
    case = load({"geometry": geometry, "stress": stress})
    generator = np.random.default_rng(1)
    wild = {
        path: value.value * generator.choice([-1, 0, 1e-6, 0.5, 1, 1, 1, 3, 1e4], 4000)
        for path, value in case.leaves().items()
        if hasattr(value, "distribution")
    }
    sampled = case.with_values(wild)
    assert np.isfinite(margin(sampled)).all()
    assert not np.isnan(inside_range(sampled)).any()
    for name in ("toughness", "yield_strength", "tensile_strength"):
        assert (margin(sampled)[wild[f"material.{name}"] <= 0] < 0).all()
    size = wild[f"geometry.{case.geometry.solution.size_name}"]
    assert (assessment_point(sampled).kr[(size <= 0) & (wild["material.toughness"] > 0)] == 0).all()


def test_every_geometry_shows_its_working_and_figures(assess, geometry):
    result = assess(
        {"geometry": geometry, "stress.bending": "30 MPa", "stress.residual": "as_welded"}
    )
    working = "\n".join(step.markdown() for step in result.method)
    assert f"= {result['kr']:.4g}" in working and f"= {result['lr']:.4g}" in working
    assert all(chart.draw().axes for chart in (result.sketch, *result.figures))
