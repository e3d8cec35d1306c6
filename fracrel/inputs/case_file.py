"""The text of a case file, as plain data. Nothing in it is ever evaluated."""

import os
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.limits import CASE_BYTES, NESTING
from fracrel.inputs.text import check_size, decode, readable

_POSITION = re.compile(r"\(at line (\d+), column (\d+)\)")
_TRUTH = re.compile(r"(true|false)\b", re.IGNORECASE)
# The TOML parser takes quadratic time over a key with very many parts.
_ENDLESS_KEY = re.compile(r"\.(?:[^.,=\n]*+\.){200}")
_TEXT_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+(?:"{3,5})?|"(?:[^"\\\n]|\\.)*+"?|'
    r"'''(?:[^']|'(?!''))*+(?:'{3,5})?|'[^'\n]*+'?|#.*"
)
_MOST_REPAIRS = 50


def parse_case(content: bytes, place: str) -> dict[str, Any]:
    """The data in a case file, whose name for messages is `place`."""
    check_size(len(content), CASE_BYTES, place)
    text, _ = decode(content, place, "Save it as UTF-8 text.")
    if _ENDLESS_KEY.search(_TEXT_OR_COMMENT.sub("", text)):
        raise _too_deep(place)
    try:
        return _parse_toml(text)
    except RecursionError:
        raise _too_deep(place) from None
    except ValueError as error:
        raise InputError(
            f"{place}: this is not valid TOML: {error}.{_quote_line(text, str(error))} "
            "Write one key = value on each line, with text and units in straight quotes: "
            'depth = "4 mm".'
        ) from None


def _parse_toml(text: str) -> dict[str, Any]:
    """As tomllib, but True and FALSE are words like any other, and a no-break space is a space."""
    for _ in range(_MOST_REPAIRS):
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError as error:
            if not (position := _POSITION.search(str(error))):
                raise
            lines, row, column = text.split("\n"), int(position[1]) - 1, int(position[2]) - 1
            before, rest = lines[row][:column], lines[row][column:]
            if rest.startswith("\xa0"):
                lines[row] = before + rest.replace("\xa0", " ")
            elif (word := _TRUTH.match(rest)) and not word[0].islower():
                lines[row] = before + word[0].lower() + rest[word.end() :]
            else:
                raise
            text = "\n".join(lines)
    return tomllib.loads(text)


def _quote_line(text: str, message: str) -> str:
    position = _POSITION.search(message)
    line = text.split("\n")[int(position[1]) - 1 if position else -1].strip()
    return f" The line reads `{line[:120]}`." if line else ""


def _too_deep(place: str) -> InputError:
    return InputError(
        f"{place}: sections and lists are nested beyond the limit of {NESTING} levels. "
        "Check the brackets and the dots in keys."
    )


def plain_copy(data: Any, place: str, depth: int = 0) -> Any:
    """A copy with only what TOML can hold: no None, and no NumPy numbers from a caller's loop."""
    if type(data) in (str, float, int):
        return data
    if depth > NESTING:
        raise _too_deep(place)
    if isinstance(data, Mapping):
        given = ((key, value) for key, value in data.items() if value is not None)
        return {str(key): plain_copy(value, place, depth + 1) for key, value in given}
    if isinstance(data, list | tuple):
        if any(item is None for item in data):
            raise InputError(f"{place}: a list holds None. Remove it, or give a value.")
        return [plain_copy(item, place, depth + 1) for item in data]
    if isinstance(data, os.PathLike):
        return os.fspath(data)
    return plain_copy(data.tolist(), place, depth + 1) if hasattr(data, "tolist") else data


def parse_setting(setting: str) -> tuple[str, object]:
    """The path and value of "PATH=VALUE". The value is TOML, or else plain text."""
    path, equals, text = readable(setting).partition("=")
    if not equals or not path.strip():
        raise InputError(f'--set {setting} is not PATH=VALUE. Write --set "geometry.depth=4 mm".')
    try:
        return path.strip(), parse_case(f"value = {text}".encode(), "--set")["value"]
    except ValueError:
        return path.strip(), text.strip()


def typed_at(data: Any, path: str) -> object:
    """What stands at a dotted path, or None."""
    for key in path.split("."):
        if isinstance(data, list | tuple) and key.isdigit() and int(key) < len(data):
            data = data[int(key)]
        else:
            data = data.get(key) if isinstance(data, Mapping) else None
    return data


def with_changes(data: Mapping[str, Any], changes: Mapping[str, object], place: str) -> Any:
    """A copy of `data` with new values at dotted paths. None removes a key or an item."""
    changed = plain_copy(data, place)
    for path, value in changes.items():
        holder: Any = changed
        keys = [key.strip() for key in str(path).split(".")]
        if len(keys) > NESTING:
            raise _too_deep(place)
        for depth, key in enumerate(keys):
            last = depth == len(keys) - 1
            if isinstance(holder, dict):
                if key not in holder:
                    key = next((k for k in holder if plain_name(k) == plain_name(key)), key)
                if not last:
                    holder = holder.setdefault(key, {})
                elif value is None:
                    holder.pop(key, None)
                else:
                    holder[key] = plain_copy(value, place, depth)
            elif isinstance(holder, list) and key in map(str, range(len(holder))):
                if not last:
                    holder = holder[int(key)]
                elif value is None:
                    del holder[int(key)]
                else:
                    holder[int(key)] = plain_copy(value, place, depth)
            else:
                parent = ".".join(keys[:depth])
                raise InputError(f"{place}: {parent} has no part {key} to set. Set {parent} whole.")
    return changed
