"""Probability of failure for any limit state. Nothing here knows about cracks."""

from fracrel.reliability.adaptive import failure_probability
from fracrel.reliability.conversions import (
    beta_from_pf,
    beta_two_normals,
    characteristic_value,
    convert_period,
    pf_from_beta,
)
from fracrel.reliability.crude import monte_carlo
from fracrel.reliability.design_point_sampling import importance_sampling
from fracrel.reliability.distribution import Distribution, Truncated
from fracrel.reliability.estimate import Estimate, Failures, Notice
from fracrel.reliability.families import (
    Exponential,
    Gumbel,
    LogNormal,
    Normal,
    Uniform,
)
from fracrel.reliability.first_order import FormResult, form
from fracrel.reliability.problem import Problem
from fracrel.reliability.second_order import SormResult, sorm
from fracrel.reliability.shaped_families import Frechet, Gamma, Weibull
from fracrel.reliability.sobol_sampling import sobol
from fracrel.reliability.subset import subset_simulation
from fracrel.reliability.systems import (
    ditlevsen_bounds,
    parallel,
    parallel_bounds,
    series,
    series_bounds,
)

__all__ = [
    "Distribution",
    "Estimate",
    "Exponential",
    "Failures",
    "FormResult",
    "Frechet",
    "Gamma",
    "Gumbel",
    "LogNormal",
    "Normal",
    "Notice",
    "Problem",
    "SormResult",
    "Truncated",
    "Uniform",
    "Weibull",
    "beta_from_pf",
    "beta_two_normals",
    "characteristic_value",
    "convert_period",
    "ditlevsen_bounds",
    "failure_probability",
    "form",
    "importance_sampling",
    "monte_carlo",
    "parallel",
    "parallel_bounds",
    "pf_from_beta",
    "series",
    "series_bounds",
    "sobol",
    "sorm",
    "subset_simulation",
]
