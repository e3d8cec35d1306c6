import contextlib
import math
import pickle

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fracrel.inputs import units

REGISTRY = pint.UnitRegistry()
LIBRARY_UNITS = {
    units.LENGTH: "mm",
    units.AREA: "mm^2",
    units.STRESS: "MPa",
    units.STRESS_INTENSITY: "N/mm^1.5",
    units.J_INTEGRAL: "N/mm",
    units.ENERGY: "J",
    units.HEAT_INPUT: "J/mm",
    units.FORCE: "N",
    units.ANGLE: "deg",
    units.TEMPERATURE: "degC",
}
IN_PINT = {"MPa√m": "MPa*m^0.5", "ksi√in": "ksi*in^0.5", "C": "degC", "F": "degF", "°": "deg"}
IN_PINT |= {"MPavm": "MPa*m^0.5", "ksivin": "ksi*in^0.5", "ft*lb": "ft*lbf"}
IN_PINT |= {"mil": "thou", "mils": "thou", "kp/mm^2": "kgf/mm^2", "ksf": "kip/ft^2"}
IN_PINT |= {"barg": "bar", "psig": "psi", "lb/in^2": "psi"}


@pytest.mark.parametrize(
    ("dimension", "spelling"), [(d, spelling) for d in units.DIMENSIONS for spelling in d.units]
)
def test_every_unit_agrees_with_pint(dimension, spelling):
    expected = REGISTRY.Quantity(7.5, IN_PINT.get(spelling, spelling)).to(LIBRARY_UNITS[dimension])
    assert units.parse_quantity(f"7.5 {spelling}", dimension) == pytest.approx(expected.magnitude)


def test_a_spread_of_temperature_takes_no_offset():
    assert units.parse_quantity("18 degF", units.TEMPERATURE, difference=True) == pytest.approx(10)


def test_a_dimension_keeps_its_identity_in_another_process():
    assert pickle.loads(pickle.dumps(units.LENGTH)) is units.LENGTH


TYPED = {
    (units.STRESS_INTENSITY, "MPa*m^0.5"): "MPa√m|MPa m^0.5|mpa √m|MPA.M^(1/2)|MPa·m½|MPa sqrt(m)|"
    "MPa m**0.5|MPa-m1/2|MPa m^.5|MPa m^0,5|MN/m^3/2|MN m-3/2|MPa root m",
    (units.STRESS_INTENSITY, "N/mm^1.5"): "N/mm^1.5|N/mm^3/2|n/mm^(3/2)|N mm^-1.5|Nmm-3/2|MPa√mm",
    (units.STRESS_INTENSITY, "ksi*in^0.5"): "ksi√in|KSI sqrt(in)|ksi-in^1/2",
    (units.STRESS, "MPa"): "mpa|MPA|mPa|N/mm2|N/mm²|N mm⁻²|N / mm^2|MN/m2",
    (units.LENGTH, "um"): "µm|μm|UM",
    (units.LENGTH, "mm"): "MM|Mm|\xa0mm",
    (units.TEMPERATURE, "degC"): "°C|ºC|℃|° c|deg C|degrees C",
}


@pytest.mark.parametrize(("dimension", "meant"), TYPED)
def test_units_as_people_type_them_agree_with_pint(dimension, meant):
    expected = REGISTRY.Quantity(-7.5, meant).to(LIBRARY_UNITS[dimension]).magnitude
    for spelling in TYPED[dimension, meant].split("|"):
        assert units.parse_quantity(f"−7.5 {spelling}", dimension) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "dimension"),
    [
        ("5 mN", units.FORCE),
        ("5 MPa m", units.STRESS_INTENSITY),
        ("5 MPa?m", units.STRESS_INTENSITY),
        ("5 MPa/m^0.5", units.STRESS_INTENSITY),
        ("5 N mm^1.5", units.STRESS_INTENSITY),
        ("5 N mm2", units.STRESS),
        ("1 250 mm", units.LENGTH),
        ("5 " + "(" * 10_000 + "mm", units.LENGTH),
    ],
)
def test_near_misses_are_refused(typed, dimension):
    with pytest.raises(ValueError, match=r"unit|limit of 100"):
        units.parse_quantity(typed, dimension)


@given(st.text() | st.text("0123456789.,e-+ mMPaN/^√()"), st.sampled_from(units.DIMENSIONS))
def test_any_text_gives_a_finite_number_or_a_message(text, dimension):
    with contextlib.suppress(ValueError):
        assert math.isfinite(units.parse_quantity(text, dimension))
