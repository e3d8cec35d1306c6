"""Probability of failure for any limit state. Nothing here knows about cracks."""

from fracrel.reliability.conversions import beta_from_pf, pf_from_beta
from fracrel.reliability.distributions import (
    Distribution,
    Exponential,
    Gumbel,
    LogNormal,
    Normal,
    Uniform,
    Weibull,
)
from fracrel.reliability.estimate import Estimate, Notice
from fracrel.reliability.problem import Problem
from fracrel.reliability.sampling import failure_probability, monte_carlo

__all__ = [
    "Distribution",
    "Estimate",
    "Exponential",
    "Gumbel",
    "LogNormal",
    "Normal",
    "Notice",
    "Problem",
    "Uniform",
    "Weibull",
    "beta_from_pf",
    "failure_probability",
    "monte_carlo",
    "pf_from_beta",
]
