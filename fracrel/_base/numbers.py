"""Numbers as an engineer writes them."""

import math


def format_number(value: float, digits: int = 4) -> str:
    """`value` to `digits` significant figures, with an exponent only when far from 1."""
    if math.isnan(value):
        return "not defined"
    if math.isinf(value):
        return "infinite" if value > 0 else "minus infinity"
    rounded = float(f"{value:.{digits}g}")
    if rounded == 0:
        return "0"
    if 1e-2 <= abs(rounded) < 1e6:
        return f"{rounded:.12g}"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.12g}e{int(exponent)}"


def format_probability(value: float) -> str:
    """Three figures, but never rounded up to certainty."""
    return f"{value:.6f}" if 0.9995 <= value < 1 else format_number(value, 3)


def tex_number(value: float, digits: int = 4) -> str:
    """`format_number` for use inside an equation."""
    if not math.isfinite(value):
        return rf"\text{{{format_number(value)}}}"
    mantissa, _, exponent = format_number(value, digits).partition("e")
    return rf"{mantissa} \times 10^{{{exponent}}}" if exponent else mantissa
