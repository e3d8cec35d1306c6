"""The `material.charpy` section: toughness estimated from impact tests or the master curve."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import model_validator

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import ENERGY, LENGTH, NUMBER, TEMPERATURE
from fracrel.mechanics import Geometry, Limit, master_curve_toughness
from fracrel.mechanics.diagram.front_length import front_length, wall_of
from fracrel.mechanics.geometry import NEARLY_ONE
from fracrel.mechanics.toughness import T0_BELOW_CHARPY, charpy_ceiling, charpy_lower_bound

CORRELATION_MARGIN = 25.0
STRONGEST_STEEL = 480.0
"""The yield strength in MPa up to which the ceiling on Charpy estimates holds."""
_COLDEST, _WARMEST = -50.0, 50.0
# Below its transition, the energy is allowed to fall by a factor of e in this many degrees. That is
# steeper than a usual Charpy curve, so that only a plain contradiction is found.
_STEEPEST_FALL = 10.0
_ABSOLUTE_ZERO = -273.15


def _temperature(label: str, symbol: str, help: str, **about: Any) -> Number:
    return Number(TEMPERATURE, label, symbol=symbol, help=help, above=_ABSOLUTE_ZERO, **about)


class Charpy(Section):
    """One transition temperature for the master curve, or an energy alone for a lower bound."""

    temperature: Annotated[
        Value | None,
        _temperature(
            "Lowest service temperature",
            "T",
            "The lowest temperature of the steel while it is under load.",
        ),
    ] = None
    t27j: Annotated[
        Value | None,
        _temperature(
            "Temperature for 27 J",
            "T_{27J}",
            "A temperature at which Charpy tests gave 27 J or more.",
        ),
    ] = None
    t40j: Annotated[
        Value | None,
        _temperature(
            "Temperature for 40 J",
            "T_{40J}",
            "A temperature at which Charpy tests gave 40 J or more.",
            replaces="t27j",
        ),
    ] = None
    t0: Annotated[
        Value | None,
        _temperature(
            "Reference temperature",
            "T_0",
            "The master curve's own reference temperature, from fracture toughness tests.",
            replaces="t27j",
        ),
    ] = None
    energy: Annotated[
        Value | None,
        Number(
            ENERGY,
            "Charpy energy",
            symbol="C_V",
            help="The result for full-size specimens. Without a test temperature, it must come "
            "from the service temperature or colder.",
            at_least=3,
        ),
    ] = None
    test_temperature: Annotated[
        Value | None,
        _temperature(
            "Test temperature",
            r"T_\mathrm{test}",
            "The temperature at which the Charpy energy was measured.",
            replaces="t27j",
        ),
    ] = None
    fractile: Annotated[
        Value,
        Number(
            NUMBER,
            "Master curve fractile",
            symbol="P_f",
            help="The share of specimens that would be less tough than is assumed, so lower is "
            "safer. To sample the scatter, make it uniform from 0 to 1.",
            advanced=True,
            above=0,
            below=1,
        ),
    ] = default(0.05)
    temperature_margin: Annotated[
        bool,
        About(
            "Margin of 25 °C on T0",
            help="It covers the scatter of the Charpy correlation. Turn it off only if the "
            "transition temperature is random instead.",
            advanced=True,
        ),
    ] = True
    front_length: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Crack front length",
            help="A longer front is less tough. If left out, it is the flaw's own with T0, and "
            "the thickness with Charpy data.",
            advanced=True,
            above=0,
        ),
    ] = None

    @property
    def transition(self) -> tuple[int, Value] | None:
        """The Charpy energy in J whose temperature is given, and that temperature."""
        if self.test_temperature is not None:
            return 40 if np.all(self._reached == 40) else 27, self.test_temperature
        return (27, self.t27j) if self.t27j else (40, self.t40j) if self.t40j else None

    @property
    def above_t0(self) -> FloatArray | None:
        """T - T0 - TK, or None without a transition temperature."""
        if self.temperature is not None and self.t0 is not None:
            return self.temperature.value - self.t0.value
        if self.temperature is None or self.transition is None:
            return None
        below = np.where(self._reached == 40, T0_BELOW_CHARPY[40], T0_BELOW_CHARPY[27])
        return self.temperature.value - (self.transition[1].value - below) - self.margin

    @property
    def _reached(self) -> FloatArray:
        """27 or 40 J. A test that gave more than that earns no colder transition."""
        if self.test_temperature is None or self.energy is None:
            return floats(40 if self.t40j else 27)
        return np.where(self.energy.value >= 40, 40.0, 27.0)

    @property
    def _colder_than_test(self) -> FloatArray:
        """By how much the steel is, in °C, if at all."""
        if self.test_temperature is None or self.temperature is None:
            return floats(0.0)
        return floats(np.maximum(self.test_temperature.value - self.temperature.value, 0))

    @property
    def short_of_27(self) -> BoolArray:
        """Where a test at a stated temperature gave too little to place the transition."""
        if self.test_temperature is None or self.energy is None:
            return np.asarray(False)
        return np.asarray(self.energy.value < 27)

    @property
    def margin(self) -> float:
        """TK in °C."""
        return CORRELATION_MARGIN if self.transition and self.temperature_margin else 0.0

    @property
    def contradictory(self) -> BoolArray:
        """Where the energy is less than steel with this transition would give in service."""
        if self.energy is None or self.temperature is None or self.test_temperature:
            return np.asarray(False)
        if self.transition:
            expected, at = self.transition[0], self.transition[1].value
        else:
            assert self.t0 is not None
            expected, at = 27, self.t0.value + T0_BELOW_CHARPY[27] + CORRELATION_MARGIN
        colder = np.maximum(at - self.temperature.value, 0)
        return np.asarray(self.energy.value < expected * np.exp(-colder / _STEEPEST_FALL))

    @property
    def known_energy(self) -> FloatArray | None:
        """Without an energy, the steel is known to reach only that of its transition."""
        if self.energy is not None:
            in_service = np.where(self._colder_than_test > 0, self._reached, np.inf)
            return floats(np.minimum(self.energy.value, in_service))
        return floats(self.transition[0]) if self.transition else None

    @property
    def ceiling(self) -> FloatArray:
        return floats(np.inf) if self.known_energy is None else charpy_ceiling(self.known_energy)

    def front(self, flaw: Geometry) -> FloatArray:
        """The Charpy correlations are stated for a front as long as the thickness."""
        if self.front_length is not None:
            return floats(np.maximum(self.front_length.value, 1e-9))
        return wall_of(flaw) if self.t0 is None else front_length(flaw)

    def from_energy(self, flaw: Geometry) -> FloatArray:
        assert self.energy is not None
        energy = np.maximum(self.energy.value, 0) * np.exp(-self._colder_than_test / _STEEPEST_FALL)
        return charpy_lower_bound(energy, self.front(flaw))

    def correlated(self, flaw: Geometry) -> FloatArray:
        """The toughness by the master curve if there is a transition, or else from the energy."""
        if (above_t0 := self.above_t0) is None:
            return self.from_energy(flaw)
        fractile = np.clip(self.fractile.value, 0, NEARLY_ONE)
        return master_curve_toughness(np.minimum(above_t0, _WARMEST), self.front(flaw), fractile)

    def toughness(self, flaw: Geometry) -> FloatArray:
        """Kmat, by the less kind reading of any data that contradict each other."""
        k = np.minimum(self.correlated(flaw), self.ceiling)
        if (doubted := self.contradictory | self.short_of_27).any():
            k = np.where(doubted, np.minimum(k, self.from_energy(flaw)), k)
        return floats(k)

    def limits(self, yield_strength: Value | None) -> list[Limit]:
        limits = []
        if (above_t0 := self.above_t0) is not None:
            rule = "the master curve is held at 50 °C, an unconfirmed end to its range"
            name = "For the master curve, T - T0" + " - 25" * bool(self.margin) + " in °C"
            limits.append(Limit(name, above_t0, _COLDEST - self.margin, _WARMEST, safe_above=rule))
        if yield_strength is not None and self.t0 is None:
            name = "For the ceiling on Charpy estimates, the yield strength in MPa"
            limits.append(Limit(name, np.maximum(yield_strength.value, 0), 0.0, STRONGEST_STEEL))
        return limits

    @model_validator(mode="after")
    def _one_route(self) -> Self:
        names = ("t27j", "t40j", "t0", "test_temperature")
        given = [name for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            raise Fault(given[1], f"cannot go with {given[0]}. Give one of them.")
        if given and self.temperature is None:
            raise Fault("temperature", 'is missing. Give the lowest in service, as "-10 degC".')
        if self.test_temperature and self.energy is None:
            raise Fault("energy", 'is missing. Give what the tests gave, as "… J".')
        if self.short_of_27 and self._colder_than_test > 0:
            raise Fault(
                "energy",
                "is below 27 J, and from a test warmer than service, so it shows no toughness "
                "there. Give a colder test, or the temperature for 27 J.",
            )
        if not given and self.energy is None:
            raise Fault("t27j", "is missing. Give it with temperature, or give an energy.")
        unused = sorted(self.model_fields_set & {"temperature", "fractile"})
        if not given and unused:
            raise Fault(
                unused[-1],
                "is not used with an energy alone, which must be from the service temperature or "
                "colder. Leave it out, or add its test_temperature to use the master curve.",
            )
        return self
