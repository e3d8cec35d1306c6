"""The inputs that the JCSS Probabilistic Model Code, part 3, gives for a crack at a weld."""

from collections.abc import Mapping
from typing import Any

from fracrel.inputs.shape import fields_of
from fracrel.sections.growth.inputs import GrowthInputs


def _lognormal(mean: float | str, cov: float) -> dict[str, Any]:
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


_DEPTH, _ASPECT_RATIO = _lognormal("0.15 mm", 0.66), _lognormal(0.62, 0.4)
_STRESSES = {"load": _lognormal(1, 0.1), "scf": _lognormal(1, 0.2)}
_K_BY_FORMULA = {"mk": _lognormal(1, 0.2)}
_GROWTH_IN_AIR = {
    "law": "two_stage",
    "c_a": _lognormal(4.8e-18, 1.7),
    "m_a": 5.1,
    "c_b": _lognormal(5.86e-13, 0.6),
    "m_b": 2.88,
    "threshold": _lognormal("140 N/mm^1.5", 0.4),
    "rate_unit": "mm",
    "k_unit": "N/mm^1.5",
}


def with_jcss_defaults(typed: Mapping[str, Any]) -> Mapping[str, Any]:
    """A case as it was typed, with these inputs wherever it gives none."""
    geometry, growth = typed.get("geometry"), typed.get("growth") or _GROWTH_IN_AIR
    shape, factors = typed.get("shape") or {}, typed.get("uncertainty") or {}
    if not all(isinstance(part, Mapping) for part in (geometry, growth, shape, factors)):
        return typed  # the section at fault says so itself
    assert geometry is not None
    # A fitted growth constant holds the scatter of K already.
    usual = _STRESSES | ({} if growth.get("law") == "calibrated" else _K_BY_FORMULA)
    filled = {**typed, "growth": growth, "uncertainty": {**usual, **factors}}
    keys = fields_of(GrowthInputs)["geometry"].fields(geometry)
    if "depth" in keys:
        filled["geometry"] = {"depth": _DEPTH, **geometry}
        if "length" in keys and "length" not in geometry:
            filled["shape"] = {"initial_aspect_ratio": _ASPECT_RATIO, **shape}
    return filled
