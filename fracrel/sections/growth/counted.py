"""The cycles that were counted, and how much each class of them grows the crack at first."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import floats
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.inputs.units import LENGTH, STRESS, STRESS_INTENSITY, DisplayUnits
from fracrel.mechanics.growth import Crack, Histogram
from fracrel.sections.growth.cycles import IN_BANDS, bands_of
from fracrel.sections.growth.loading import Loading

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def histogram_tables(crack: Crack) -> list[Table]:
    """For one crack under a histogram or a history."""
    if not isinstance(spectrum := crack.spectrum, Histogram):
        return []
    k, residual = crack.intensities(crack.geometry)
    ranges, counts = np.abs(spectrum.ranges), floats(spectrum.counts)
    growth = counts * spectrum.class_rates(crack.law, floats(k), residual).ravel()
    order, starts = bands_of(ranges)
    counts, growth = (np.add.reduceat(x[order], starts) for x in (counts, growth))
    tops = ranges[order][starts]
    columns = [
        Column("stress_range", "Stress range", tops, STRESS),
        Column("cycles", "Cycles", counts),
        Column("delta_k", "ΔK", np.abs(k) * tops, STRESS_INTENSITY),
        Column("growth", "Growth", growth, LENGTH, digits=3),
    ]
    point = crack.geometry.points[0].replace("_", " ")
    note = (
        f"The ranges are before the SCF. ΔK and the growth are at the {point} point, at the first "
        f"size. {IN_BANDS * (len(starts) < len(ranges))}"
    )
    return [Table("One repeat of the loading", columns, name="counted_cycles", note=note.strip())]


def histogram_charts(loading: Loading, units: DisplayUnits) -> list[Chart]:
    """For cycles from a file. Those that were typed are listed with the inputs."""
    if loading.histogram or (counted := loading.counted) is None:
        return []

    def draw() -> "Figure":
        from fracrel.plots.charts import histogram

        label = units.label("Stress range", STRESS)
        return histogram(units.convert(counted[0], STRESS), counted[1], label, "Cycles")

    return [Chart("The cycles counted in one repeat of the loading.", draw)]
