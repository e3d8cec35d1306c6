"""What the types of `data` for a laboratory's sheets share: finding and reading their columns."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.fields import About, Number
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import NUMBER, Dimension
from fracrel.kinds.fit.inputs.sources import Data

fixed = partial(Number, above=0, random=False)


def heading_of(what: str) -> About:
    return About(f"Column of {what}", help="Give its heading if it is not found without that.")


TemperatureColumn = Annotated[str | None, heading_of("temperatures")]
CyclesColumn = Annotated[str | None, heading_of("cycles")]


class Sought(NamedTuple):
    """A column, by the key that names it, its usual headings and its possible dimensions."""

    key: str
    names: Sequence[str]
    dimensions: Sequence[Dimension] = (NUMBER,)


class LaboratoryFile(DataFile, Data):
    def open(self, *sought: Sought) -> tuple[DataTable, list[int]]:
        """The table and these columns of it, less any row in which one of them is empty."""
        given = [getattr(self, column.key) for column in sought]
        table = self.table(*filter(None, given), *(column.names[0] for column in sought))
        indices = [self._find(table, column) for column in sought]
        if len(set(indices)) < len(indices):
            keys = " and ".join(column.key for column in sought)
            raise InputError(f"{self.file}: one column is taken for two things. Check {keys}.")
        for index in indices:
            if empty := [row for row, cell in enumerate(table.grid.columns[index]) if not cell]:
                table = table.without(empty, f'having no "{table.names[index]}"')
        return table, indices

    def _find(self, table: DataTable, sought: Sought) -> int:
        """The one named, or else the only one with a suitable unit or a usual heading."""
        if given := getattr(self, sought.key):
            return table.index(given)
        every = range(len(table.names))
        suited = [n for n in every if dimension_of(table, n, sought.dimensions)]
        usual = [n for n in suited or every if _is_headed(table, n, sought.names)]
        # With two possible dimensions, a usual heading does not show which is meant.
        found = suited if len(suited) == 1 or (suited and len(sought.dimensions) > 1) else usual
        if len(found) != 1:
            names = ", ".join(f'"{table.names[n]}"' for n in found or suited or every)
            raise InputError(
                f"{self.file}: it is not plain which column holds the "
                f"{sought.names[0].replace('_', ' ')}. Give data.{sought.key} = one of {names}."
            )
        return found[0]

    def of_each_test(
        self, table: DataTable, key: str, dimension: Dimension, *names: str
    ) -> FloatArray | None:
        """What the case gives as `key` for every test, or else the column of that name."""
        found = [n for n in range(len(table.names)) if _is_headed(table, n, (key, *names))]
        column = found[0] if found else None
        if (given := getattr(self, key)) is None:
            return None if column is None else positive(table, column, dimension)
        if column is not None:
            listed = positive(table, column, dimension)
            if not np.allclose(listed, given.value, rtol=0.02):
                raise InputError(
                    f'{self.file}: the column "{table.names[column]}" contradicts data.{key}. '
                    "Remove that key to use the column."
                )
        return np.full(len(table), float(given))

    def needed(self, table: DataTable, key: str, dimension: Dimension, *names: str) -> FloatArray:
        if (values := self.of_each_test(table, key, dimension, *names)) is None:
            raise InputError(
                f"{self.file}: data.{key} is missing. Give it, or add a column headed "
                f'"{key} [{dimension.examples[0]}]".'
            )
        return values


def _is_headed(table: DataTable, index: int, names: Sequence[str]) -> bool:
    heading = table.grid.headings[index]
    return plain_name(heading.name) in names or plain_name(heading.suffixed[0]) in names


def dimension_of(table: DataTable, index: int, possible: Sequence[Dimension]) -> Dimension | None:
    """The one of these that the column's heading, or else its first cell, has a unit of."""
    first = next(filter(None, table.grid.columns[index]), "")
    in_cell = first.lstrip("<>+-−0123456789., ") if any(map(str.isdigit, first)) else ""
    unit = table.unit(index) or table.suffix_unit(index) or in_cell
    return next((dimension for dimension in possible if dimension.find(unit)), None)


def positive(
    table: DataTable, index: int, dimension: Dimension, unit: str | None = None
) -> FloatArray:
    values = table.numbers(index, dimension, unit=unit)
    for row in np.flatnonzero(values <= 0):
        raise table.refusal(int(row), index, "is not above zero. Correct it, or remove the row.")
    return values
