"""From a register of cases to a table of results, on this machine or on a cluster."""

from typing import TYPE_CHECKING

from fracrel._base.lazy import imported_on_use

if TYPE_CHECKING:
    from fracrel.batch.campaign import Campaign, inspection_campaign
    from fracrel.batch.row_reports import RowReports
    from fracrel.batch.running import assess_register
    from fracrel.batch.workers import use_workers

__all__ = ["Campaign", "RowReports", "assess_register", "inspection_campaign", "use_workers"]

# The kernel of a summary needs none of these, nor the numerical libraries behind them.
__getattr__ = imported_on_use(
    __name__,
    Campaign="campaign",
    inspection_campaign="campaign",
    RowReports="row_reports",
    assess_register="running",
    use_workers="workers",
)
