import pickle

import pint
import pytest

from fracrel.inputs import units

REGISTRY = pint.UnitRegistry()
LIBRARY_UNITS = {
    units.LENGTH: "mm",
    units.AREA: "mm^2",
    units.STRESS: "MPa",
    units.STRESS_INTENSITY: "N/mm^1.5",
    units.J_INTEGRAL: "N/mm",
    units.ENERGY: "J",
    units.FORCE: "N",
    units.ANGLE: "deg",
    units.TEMPERATURE: "degC",
}
IN_PINT = {"MPa√m": "MPa*m^0.5", "ksi√in": "ksi*in^0.5", "C": "degC", "F": "degF", "°": "deg"}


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
