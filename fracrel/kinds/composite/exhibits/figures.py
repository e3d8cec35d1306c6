"""The figure of a composite check."""

import numpy as np

from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart
from fracrel.codes.dnv_os_c501 import composite_factor
from fracrel.codes.dnv_tables import B2_COVS
from fracrel.codes.load_resistance import computed_composite_factor
from fracrel.kinds.composite.calculation import StaticCheck, annual_target, load_model
from fracrel.kinds.composite.inputs import CompositeCase


def composite_figures(case: CompositeCase, check: StaticCheck) -> list[Chart]:
    caption = "The partial factor against the scatter of the strength."
    return [curve_chart(caption, _factor_against_cov, case, check)]


def _factor_against_cov(case: CompositeCase, check: StaticCheck) -> Curves:
    settings, load, cov = case.assessment, check.load, float(check.strength.cov)
    lines = {}
    if load.type != "computed":
        covs = np.linspace(0, B2_COVS[-1], 601)
        row = (load.type, settings.safety_class, settings.failure_type)
        factors = [composite_factor(*row, v, settings.limit_state).value for v in covs]
        lines["Tabulated"] = (covs, factors)
    if (effect := load_model(load)) is not None:
        target = annual_target(case)
        # A target of the user's own can be out of reach at 0.15, but never at 0.125.
        widest = B2_COVS[-2] if settings.target_annual_pf else B2_COVS[-1]
        covs = np.linspace(0, max(cov, widest), 31)
        name = "Computed, for a Gumbel load" if load.type == "general" else "Computed"
        lines[name] = (covs, [computed_composite_factor(effect, v, target) for v in covs])
    here = {"This design": (cov, check.partial.factor.value)}
    return Curves(Axis("COV of the strength"), Axis(check.partial.label), lines, points=here)
