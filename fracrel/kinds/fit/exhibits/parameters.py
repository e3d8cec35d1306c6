"""A fitted distribution in the user's unit: its parameters, and its line for a case file."""

import math

from fracrel.kinds.fit.inputs.scale import Scale
from fracrel.reliability import LogNormal, Weibull
from fracrel.reliability.fitting import Fit

NAMES = {
    "normal": "Normal",
    "lognormal": "Lognormal",
    "weibull": "Weibull",
    "weibull3": "Weibull with a threshold",
}
_PLAIN = ("cov", "shape")


def parameters(fit: Fit, scale: Scale) -> dict[str, float]:
    """By the names that a case file gives them."""
    fitted = fit.distribution
    if isinstance(fitted, Weibull):
        size = float(scale.typed(fitted.scale, difference=True))
        threshold = {"location": float(scale.typed(fitted.location))}
        own = {"shape": float(fitted.shape), "scale": size}
        return own | threshold if fit.family == "weibull3" else own
    mean = float(scale.typed(fitted.mean))
    if isinstance(fitted, LogNormal):
        return {"mean": mean, "cov": float(fitted.sd / fitted.mean)}
    return {"mean": mean, "sd": float(scale.typed(fitted.sd, difference=True))}


def digits_needed(fit: Fit) -> int:
    """Enough to keep the scatter of values that differ only in their later digits."""
    values = fit.data.values
    return 5 + max(math.ceil(math.log10(abs(values).max() / (values[-1] - values[0]))), 0)


def case_line(fit: Fit, scale: Scale) -> str:
    digits = digits_needed(fit)
    written = [
        f"{name} = {f'{value:.{digits}g}' if name in _PLAIN else scale.written(value, digits)}"
        for name, value in parameters(fit, scale).items()
    ]
    return f'{{ distribution = "{fit.family.removesuffix("3")}", {", ".join(written)} }}'
