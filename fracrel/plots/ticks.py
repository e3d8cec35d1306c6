"""Tick labels that an engineer can read."""

from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from fracrel._base.numbers import format_number


def plain_log_ticks(axis: Axis) -> None:
    """Ordinary numbers along a logarithmic axis, however little it spans."""
    low, high = axis.get_view_interval()
    steps = (1.0, 2.0, 5.0) if high < 100 * low else (1.0,)
    axis.set_major_locator(MaxNLocator(5) if high < 8 * low else LogLocator(subs=steps))
    axis.set_major_formatter(FuncFormatter(lambda value, _: format_number(value, 8)))
    axis.set_minor_formatter(NullFormatter())
