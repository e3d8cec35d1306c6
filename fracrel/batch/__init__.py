"""From a register of cases to a table of results, on this machine or on a cluster."""

from fracrel.batch.row_reports import RowReports
from fracrel.batch.running import assess_register
from fracrel.batch.workers import use_workers

__all__ = ["RowReports", "assess_register", "use_workers"]
