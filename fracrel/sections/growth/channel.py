"""A data file whose numbers are stresses, strains, or readings in proportion to stress."""

from typing import Annotated, Self

from pydantic import model_validator

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import STRAIN, STRESS, Dimension, Unit
from fracrel.sections.fracture.material import LEAST_MODULUS


class StressFile(DataFile):
    """Scatter in the modulus or the factor belongs in `uncertainty`."""

    unit: Annotated[
        str | None, About("Unit", help="Give it if the heading of the column has none.")
    ] = None
    elastic_modulus: Annotated[
        Value | None,
        Number(
            STRESS,
            "Elastic modulus",
            help="Give it if the file holds strains, to turn them into stresses.",
            above=0,
            random=False,
        ),
    ] = None
    factor: Annotated[
        Value | None,
        Number(
            STRESS,
            "Stress for one unit",
            help="Give it if the file holds forces, moments or other readings. Each is "
            "multiplied by it.",
            random=False,
            advanced=True,
        ),
    ] = None

    @model_validator(mode="after")
    def _one_conversion(self) -> Self:
        if self.factor and self.elastic_modulus:
            raise Fault("factor", "cannot stand beside elastic_modulus. Remove one of them.")
        if self.elastic_modulus and float(self.elastic_modulus) < LEAST_MODULUS:
            raise Fault("elastic_modulus", 'is too low for a metal. For steel, write "210 GPa".')
        if self.factor and float(self.factor) == 0:
            raise Fault("factor", "would make every stress zero. Give the stress for one unit.")
        return self

    @property
    def dimension(self) -> Dimension:
        return STRAIN if self.elastic_modulus else STRESS

    def stresses(self, table: DataTable, index: int, beside: str = "") -> FloatArray:
        """A column in MPa. `beside` is the unit of a neighbour, for a column that has none."""
        own = written_unit(table, index)
        given = self.unit or (None if own else beside or None)
        if self.factor is not None:
            unit = own or given or "unit"
            values = table.numbers(index, Dimension("reading", units={unit: Unit(1)}), unit=unit)
            return self._scaled(table, values, float(self.factor), f"for each {unit}")
        unit = own or given or ""
        place = f'{table.place}: column "{table.grid.headings[index].text}"'
        if self.elastic_modulus is not None:
            if STRESS.find(unit):
                raise InputError(f"{place} holds stresses already. Remove elastic_modulus.")
            if not unit:
                raise InputError(f'{place} has no unit. Give unit = "microstrain" or "mm/mm".')
            values = table.numbers(index, STRAIN, unit=given)
            return self._scaled(table, values, float(self.elastic_modulus), "times the strain")
        if STRAIN.find(unit):
            raise InputError(f'{place} holds strains. Give elastic_modulus, such as "210 GPa".')
        if table.unit(index) and not STRESS.find(unit):
            raise InputError(
                f'{place} has no known unit of stress. Write "MPa" or "ksi", or give the stress '
                f'for one {unit}, as in factor = "0.01 MPa".'
            )
        return table.numbers(index, STRESS, unit=given)

    @staticmethod
    def _scaled(table: DataTable, values: FloatArray, factor: float, words: str) -> FloatArray:
        table.account.facts["Stress"] = f"{factor:g} MPa {words}"
        values *= factor
        return values


def written_unit(table: DataTable, index: int) -> str:
    """The unit in a heading, or a unit of stress or strain at its end."""
    suffix = table.suffix_unit(index)
    return table.unit(index) or (suffix if STRESS.find(suffix) or STRAIN.find(suffix) else "")
