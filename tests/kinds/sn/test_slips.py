"""Slips that would make a detail look better than it is."""

import pytest

import fracrel
from fracrel.widgets.panels import starting_case


@pytest.mark.parametrize(
    ("path", "slip", "meant"),
    [("loading.scf", 0.2, 1), ("sn_curve.thickness", "0.03 mm", "0.03 m")],
)
def test_a_slip_on_the_unsafe_side_is_questioned(path, slip, meant):
    def questioned(value):
        result = fracrel.assess(fracrel.load(starting_case("sn"), {path: value}))
        return any(w.code == "implausible_input" and path in w.message for w in result.warnings)

    assert questioned(slip)
    assert not questioned(meant)
