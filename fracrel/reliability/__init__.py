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
from fracrel.reliability.distribution import Distribution, Truncated
from fracrel.reliability.estimate import Estimate, Failures, Notice
from fracrel.reliability.families import (
    Exponential,
    Frechet,
    Gamma,
    Gumbel,
    LogNormal,
    Normal,
    Uniform,
    Weibull,
)
from fracrel.reliability.problem import Problem
from fracrel.reliability.subset import subset_simulation

__all__ = [
    "Distribution",
    "Estimate",
    "Exponential",
    "Failures",
    "Frechet",
    "Gamma",
    "Gumbel",
    "LogNormal",
    "Normal",
    "Notice",
    "Problem",
    "Truncated",
    "Uniform",
    "Weibull",
    "beta_from_pf",
    "beta_two_normals",
    "characteristic_value",
    "convert_period",
    "failure_probability",
    "monte_carlo",
    "pf_from_beta",
    "subset_simulation",
]
