"""The figures of a flaw assessment."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.cases.exhibits import Chart
from fracrel.cases.probability import variables_of
from fracrel.inputs.units import LENGTH
from fracrel.kinds.flaw.calculation.critical_sizes import critical_sizes
from fracrel.kinds.flaw.calculation.factored import FactoredPoint
from fracrel.kinds.flaw.calculation.findings import Findings
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.reliability import Estimate
from fracrel.sections.fracture.figures import outline
from fracrel.sections.fracture.limit_states import assessment_point, inside_range
from fracrel.sections.fracture.profile_steps import profile_charts

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Line = tuple[FloatArray, FloatArray]

_SAMPLES, _FAILURES = 600, 150


def flaw_figures(
    case: FlawCase, found: Findings, estimate: Estimate | None, design: FactoredPoint | None
) -> list[Chart]:
    name, charts = case.geometry.solution.size_name, []
    held = "value" if estimate is None else "mean"
    if case.assessment.curve != "lefm":
        caption = "The failure assessment diagram. The curve marks failure, and holds no margin."
        if estimate is not None:
            caption += (
                " It uses the mean strengths. Extra failures are drawn to show where they "
                "lie. Their number does not indicate pf."
            )
        charts.append(Chart(caption, partial(_diagram, case, found, estimate, design)))
    charts += profile_charts(case.diagram, case.geometry.build().geometry, case.units)
    if case.geometry.has_two_dimensions:
        caption = (
            f"Critical {name} against length, with every other input at its {held}. A flaw on "
            "the line fails: it holds no margin."
        )
        charts.append(Chart(caption, partial(_critical_curve, case)))
    caption = (
        f"How near to failure the flaw is at each {name}, with every other input at its {held} "
        "and no margin."
    )
    return [*charts, Chart(caption, partial(_against_size, case, found))]


def _diagram(
    case: FlawCase, found: Findings, estimate: Estimate | None, design: FactoredPoint | None
) -> "Figure":
    from fracrel.plots.assessment_diagram import assessment_diagram

    diagram = case.diagram
    reach = max(found.load_reserve, 1) if np.isfinite(found.load_reserve) else 1
    flaw, loads, locus = case.geometry.build(), np.linspace(0, reach, 100), None
    if found.tearing is None:
        path = diagram.point(flaw, loads)
    else:
        path = diagram.point_after(flaw, found.tearing.assessed, loads)
        torn = diagram.point_after(flaw, np.geomspace(*diagram.steel.tearing_span(flaw[0]), 100))
        locus = torn.lr, np.where(np.isfinite(torn.collapse_ratio), torn.kr, np.nan)
    points = {"This flaw" if estimate is None else "At the means": (found.lr, found.kr)}
    if locus is not None:
        points["As tearing starts"] = (locus[0][0], locus[1][0])
    if found.near_face:
        points["As a surface flaw"] = (found.surface_lr, found.surface_kr)
    if design is not None:
        points["With partial factors"] = (design.lr, design.kr)
    clouds = {}
    if estimate is not None:
        variables = variables_of(case)
        normal = np.random.default_rng(case.seed).standard_normal((variables.dimension, _SAMPLES))
        samples = {"Samples": variables.from_normal(normal)}
        if estimate.failures is not None:
            samples["Failures"] = estimate.failures.resample(_FAILURES)
        for label, sample in samples.items():
            cloud = assessment_point(case.with_values(sample))
            x, y = np.broadcast_arrays(cloud.lr, cloud.kr)
            clouds[label] = (x, y)
    return assessment_diagram(outline(diagram), (path.lr, path.kr), points, clouds, locus=locus)


def _split_by_range(label: str, x: FloatArray, y: FloatArray, valid: BoolArray) -> dict[str, Line]:
    lines = {label: (x, np.where(valid, y, np.nan))}
    if not valid.all():
        # One point more at each end joins the two lines up.
        joined = np.convolve(~valid, np.ones(3), "same")[: len(valid)] > 0
        lines["The same, outside the solution's range"] = (x, np.where(joined, y, np.nan))
    return lines


def _critical_curve(case: FlawCase) -> "Figure":
    from fracrel.plots.charts import curves

    critical, geometry = critical_sizes(case, refinement=6), case.geometry.build().geometry
    in_units, name = partial(case.units.convert, dimension=LENGTH), geometry.size_name
    lengths, sizes = in_units(critical.lengths), in_units(critical.sizes)
    figure = curves(
        _split_by_range(f"Critical {name}", lengths, sizes, critical.in_range),
        case.units.label("Flaw length", LENGTH),
        case.units.label(f"Flaw {name}", LENGTH),
        points={"This flaw": (in_units(vars(geometry)["length"]), in_units(geometry.size))},
    )
    figure.axes[0].set(xlim=(0, None), ylim=(0, None))
    return figure


def _against_size(case: FlawCase, found: Findings) -> "Figure":
    from fracrel.plots.charts import curves

    geometry, in_units = (
        case.geometry.build().geometry,
        partial(case.units.convert, dimension=LENGTH),
    )
    critical = found.critical_size if np.isfinite(found.critical_size) else 0
    sizes = np.linspace(0.002, 0.999, 300) * min(
        1.3 * max(critical, found.size), float(geometry.room)
    )
    swept = case.with_values({f"geometry.{geometry.size_name}": sizes})
    point, x = assessment_point(swept), in_units(sizes)
    valid = np.broadcast_to(inside_range(swept) >= 0, x.shape)
    lines = _split_by_range("Fracture: Kr over the curve", x, point.kr / point.allowed_kr, valid)
    if np.any(point.collapse_ratio):
        lines["Collapse: load over its limit"] = (x, np.broadcast_to(point.collapse_ratio, x.shape))
    if (other := point.recharacterised) is not None and other.applies.any():
        lines["As a surface flaw"] = (x, np.where(other.applies, other.point.own_ratio, np.nan))
    own = assessment_point(case)
    here = float(np.exp(-own.margin) if found.near_face else own.own_ratio)
    figure = curves(
        lines,
        case.units.label(f"Flaw {geometry.size_name}", LENGTH),
        "Share of the limit",
        points={"This flaw": (in_units(found.size), here)},
        levels={"Failure": 1},
    )
    figure.axes[0].set(xlim=(0, None), ylim=(0, 1.5 * max(here, 1)))
    return figure
