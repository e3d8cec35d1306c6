"""What the published models of flaws, detection and sizing have in common."""

import math
from typing import Literal, TypeAlias

from fracrel._base.errors import InputError

FlawDimension: TypeAlias = Literal["depth", "length", "area", "size"]
"""Depth is the through-wall extent, length the whole length, and size whichever the user means."""


def require_positive(model: object, *names: str) -> None:
    """Refuse a model unless each of these attributes is a finite number above zero."""
    for name in names:
        value = getattr(model, name)
        if not (math.isfinite(value) and value > 0):
            raise InputError(f"{type(model).__name__}: {name} = {value:g} must be above zero.")
