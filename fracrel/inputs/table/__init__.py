"""The one reader for every table that users bring: registers, test data, histories and sites."""

from fracrel.inputs.table.columns import DataTable
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.table.reading import read_table

__all__ = ["DataTable", "TableOptions", "read_table"]
