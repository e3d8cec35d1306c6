"""The one reader for every table that users bring: registers, test data, histories and sites."""

from fracrel.inputs.table.columns import DataTable as DataTable
from fracrel.inputs.table.options import TableOptions as TableOptions
from fracrel.inputs.table.reading import read_table as read_table
