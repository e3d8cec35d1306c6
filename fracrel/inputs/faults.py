"""Validation errors reworded so that each names the place, the value and the fix."""

import json
import re
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fracrel._base.errors import InputError, suggest

_ABSENT = object()
_LONGEST_QUOTE = 120
_MOST_FAULTS = 20
_WRONG_TYPE = {
    "string_type": "must be text. Put it in quotes.",
    "bool_type": "must be true or false.",
    "bool_parsing": "must be true or false.",
    "tuple_type": "must be a list. Put it in [ ].",
    "model_type": "must be a section. Write its keys under a [heading] or in { }.",
    "model_attributes_type": "must be a section. Write its keys under a [heading] or in { }.",
}


class Fault(ValueError):
    """Raised by a validator to blame `key`, a dotted path below the thing being validated.

    The message reads on from "key = value", or from "key" when the key is absent.
    """

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def as_typed(value: object) -> str:
    """`value` as it would stand in a case file."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_key(k)} = {as_typed(item)}" for k, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_typed, value)) + "]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def _key(key: object) -> str:
    return str(key) if re.fullmatch(r"[\w-]+", str(key), re.ASCII) else as_typed(key)


def fault_message(path: str, value: object, reason: str) -> str:
    """The form of every message about an input."""
    if value is _ABSENT:
        return f"{path} {reason}".strip()
    quoted = as_typed(value)
    if len(quoted) > _LONGEST_QUOTE:
        quoted = quoted[:_LONGEST_QUOTE] + "…"
    return f"{path} = {quoted} {reason}"


def explain(error: ValidationError, data: Mapping[str, Any], place: str) -> InputError:
    """One error for all that pydantic found wrong with `data`, which came from `place`."""
    faults = dict(_reword(details, data) for details in error.errors())
    lines = [f"{place}: {fault}" for fault in faults.values()]
    if len(lines) > _MOST_FAULTS:
        lines[_MOST_FAULTS:] = [f"{place}: and {len(lines) - _MOST_FAULTS:,} more."]
    return InputError("\n".join(lines), faults)


def _reword(details: ErrorDetails, data: Mapping[str, Any]) -> tuple[str, str]:
    context = details.get("ctx", {})
    cause = context.get("error")
    keys = [str(key) for key in details["loc"]]
    below = cause.key.split(".") if isinstance(cause, Fault) else []
    if details["type"].startswith("union_tag"):
        below = [context["discriminator"].strip("'")]
    path, value = _locate(data, keys, below)
    return path, fault_message(path, value if path else _ABSENT, _reason(details, value))


def _locate(data: object, keys: list[str], below: list[str]) -> tuple[str, object]:
    path, may_be_tag = [], False  # never at the top, and never twice running
    for depth, key in enumerate(keys + below):
        if isinstance(data, list | tuple) and key.isdecimal() and int(key) < len(data):
            data = data[int(key)]
        elif may_be_tag and depth < len(keys) and _is_tag(data, key, (keys + below)[depth + 1 :]):
            may_be_tag = False
            continue
        elif isinstance(data, Mapping) and key in data:
            data = data[key]
        else:
            data = _ABSENT
        path.append(key)
        may_be_tag = True
    return ".".join(path), data


def _is_tag(data: object, key: str, rest: list[str]) -> bool:
    """Pydantic puts the tag of a union in the path. It may also be one of the section's keys."""
    if not isinstance(data, Mapping) or key not in data.values():
        return False
    return key not in data or (bool(rest) and rest[0] in data)


def _reason(details: ErrorDetails, value: object) -> str:
    kind, context = details["type"], details.get("ctx", {})
    if "error" in context:
        return str(context["error"])
    if kind in ("missing", "union_tag_not_found"):
        return "is missing. Add it."
    if kind in ("literal_error", "union_tag_invalid"):
        expected = context.get("expected") or context["expected_tags"]
        choices = [choice.strip(" '") for choice in expected.replace(" or ", ",").split(",")]
        return f"is not known. {suggest(str(value), choices)}"
    return _WRONG_TYPE.get(kind, f"is not valid. {details['msg'].replace('Input', 'It')}.")
