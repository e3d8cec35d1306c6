"""The answer of each type of fit, and its warnings."""

from collections.abc import Mapping

from fracrel.reliability import Notice


def raised(warnings: Mapping[str, tuple[object, str]]) -> list[Notice]:
    """Those that hold, from the condition and the message under each code."""
    return [Notice(code, message) for code, (holds, message) in warnings.items() if holds]
