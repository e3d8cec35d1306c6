"""Setting one input of a case as a register or a sweep does."""

from collections.abc import Mapping
from typing import Any

from fracrel.cases.case import Case
from fracrel.inputs.case_file import typed_at


def written_at(case: Case, path: str) -> Any:
    """What the case says at `path`, or else the default that stands there."""
    if (typed := typed_at(case._typed, path)) is not None:
        return typed
    holder: Any = case
    *parents, name = path.split(".")
    for key in parents:
        holder = holder[int(key)] if isinstance(holder, tuple) else getattr(holder, key, None)
    field = getattr(type(holder), "model_fields", {}).get(name)
    return None if field is None or field.is_required() else field.default


def mean_change(case: Case, path: str, value: object) -> dict[str, object]:
    """The change for `load` that sets a number. A random input keeps its sd or cov as written."""
    written = written_at(case, path)
    if not isinstance(written, Mapping) or "distribution" not in written:
        return {path: value}
    if "mean" not in written:
        other = next(key for key in written if key != "distribution")
        reason = f"has no mean to set. Write it with a mean, or set {path}.{other} instead."
        raise case.refusal(path, reason)
    return {path: {**written, "mean": value}}
