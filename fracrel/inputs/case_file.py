"""The text of a case file, as plain data. Nothing in it is ever evaluated."""

import copy
import tomllib
from collections.abc import Mapping
from typing import Any

from fracrel._base.errors import InputError


def parse_case(content: bytes, place: str) -> dict[str, Any]:
    """The data in a case file, whose name for messages is `place`."""
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{place}: this is not UTF-8 text. Save it as UTF-8.") from None
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{place}: this is not valid TOML: {error}.{_quote_line(text, str(error))} "
            'Write one key = value on each line, with text and units in quotes: depth = "4 mm".'
        ) from None


def _quote_line(text: str, message: str) -> str:
    lines = text.split("\n")
    number = message.rpartition("(at line ")[2].partition(",")[0]
    line = lines[int(number) - 1] if number.isdigit() else lines[-1]
    return f" The line reads `{line.strip()[:120]}`." if line.strip() else ""


def parse_setting(setting: str) -> tuple[str, object]:
    """The path and value of "PATH=VALUE". The value is TOML, or else plain text."""
    path, equals, text = setting.partition("=")
    if not equals or not path.strip():
        raise InputError(f'--set {setting} is not PATH=VALUE. Write --set "geometry.depth=4 mm".')
    try:
        return path.strip(), tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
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
    """A copy of `data` with new values at dotted paths. None removes a key."""
    changed = copy.deepcopy(dict(data))
    for path, value in changes.items():
        holder: Any = changed
        keys = path.split(".")
        for depth, key in enumerate(keys):
            last = depth == len(keys) - 1
            if isinstance(holder, dict):
                if not last:
                    holder = holder.setdefault(key, {})
                elif value is None:
                    holder.pop(key, None)
                else:
                    holder[key] = copy.deepcopy(value)
            elif isinstance(holder, list) and key.isdigit() and int(key) < len(holder):
                if last:
                    holder[int(key)] = copy.deepcopy(value)
                holder = holder[int(key)]
            else:
                parent = ".".join(keys[:depth])
                raise InputError(f"{place}: {parent} has no part {key} to set. Set {parent} whole.")
    return changed
