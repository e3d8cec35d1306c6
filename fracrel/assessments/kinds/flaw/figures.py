"""The figures of a flaw assessment."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel.assessments.exhibits import Chart
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.kinds.flaw.point import assessment_point, inside_range
from fracrel.inputs.units import LENGTH, STRESS_INTENSITY

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def flaw_figures(case: FlawCase) -> list[Chart]:
    caption = "Stress intensity against flaw size, with the other inputs at their means."
    return [Chart(caption, lambda: _intensity_against_size(case))]


def _intensity_against_size(case: FlawCase) -> "Figure":
    from fracrel.plots.charts import curves

    units, geometry = case.units, case.geometry.build().geometry
    sizes = np.linspace(0.002, 0.9, 200) * geometry.section
    swept = case.with_values({f"geometry.{geometry.size_name}": sizes})
    k = units.convert(assessment_point(swept).k, STRESS_INTENSITY)
    valid, x = inside_range(swept) >= 0, units.convert(sizes, LENGTH)
    lines = {"Within the range of the solution": (x, np.where(valid, k, np.nan))}
    if not valid.all():
        lines["Outside it"] = (x, np.where(valid, np.nan, k))
    here = units.convert(assessment_point(case).k, STRESS_INTENSITY)
    return curves(
        lines,
        units.label(f"Flaw {geometry.size_name}", LENGTH),
        units.label("Stress intensity", STRESS_INTENSITY),
        points={"This flaw": (units.convert(geometry.size, LENGTH), here)},
        levels={"Toughness": float(units.convert(case.material.toughness.value, STRESS_INTENSITY))},
    )
