"""Crack growth for a user's case: the inputs and the calculation that several kinds share."""

from fracrel.assessments.growth.inputs import GrowthInputs, ServiceSettings
from fracrel.assessments.growth.method import growth_steps
from fracrel.assessments.growth.model import growth_history, growth_life, rate_factor
from fracrel.assessments.growth.notices import growth_notices

__all__ = [
    "GrowthInputs",
    "ServiceSettings",
    "growth_history",
    "growth_life",
    "growth_notices",
    "growth_steps",
    "rate_factor",
]
