"""What a stored result or report holds, whatever its format."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from typing import Any

from fracrel._base.errors import InputError
from fracrel.inputs.case_file import parse_case, plain_copy

RESULT_ENDING = ".result.json"
_FIX = "Give the whole of what fracrel run --json printed, or an HTML or PDF report."


@dataclass(frozen=True)
class Printed:
    """What a report's pages say. A report of 0.1.0 has its result in no other form.

    Attributes
    ----------
    verdict : Its opening words, such as "Not acceptable". Empty if they were not found.
    values : The label and the value of each row in its tables of results.
    facts : The rows of its table of provenance.
    """

    verdict: str
    values: Sequence[tuple[str, str]]
    facts: Mapping[str, str]


@dataclass(frozen=True)
class Stored:
    """The data of a case, the data files that came with it, and what it gave."""

    inputs: dict[str, Any]
    files: Mapping[str, bytes] = field(default_factory=dict)
    result: dict[str, Any] | None = None


def from_json(content: bytes | str, place: str) -> Stored:
    """A result as `fracrel run --json` prints it, or only the data of a case."""
    try:
        data = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{place}: this is not valid JSON: {error}. {_FIX}") from None
    return from_data(data, place)


def from_data(data: Any, place: str) -> Stored:
    if not isinstance(data, Mapping) or "nbformat" in data:
        raise InputError(f"{place}: this is not a result. {_FIX}")
    if "inputs" not in data or "results" not in data:
        return Stored(dict(data))
    warnings = data.get("warnings", [])
    parts = [data["inputs"], data["results"], data.get("provenance", {})]
    if not isinstance(warnings, list) or not all(isinstance(p, Mapping) for p in parts + warnings):
        raise InputError(f"{place}: this result is damaged. Give it as fracrel wrote it.")
    return Stored(plain_copy(data["inputs"], place), result=dict(data))


def from_attachments(attached: Mapping[str, bytes], place: str) -> Stored:
    """The case among the files that a report carries."""
    cases = [name for name in attached if name.lower().endswith(".toml")]
    if not cases:
        raise InputError(
            f"{place}: no case is embedded in this file. Give a report as fracrel wrote it, and "
            "not a printed or converted copy. A template of your own must embed the files too."
        )
    inputs = parse_case(attached[cases[0]], place)
    stored = attached.get(cases[0].removesuffix(".toml") + RESULT_ENDING)
    if stored is None:
        # A PDF of 0.1.0 holds every data file, but under its name without the folder.
        names = {text: PureWindowsPath(text).name for text in _texts(inputs)}
        found = {text: attached.get(text, attached.get(bare)) for text, bare in names.items()}
        return Stored(inputs, {name: data for name, data in found.items() if data is not None})
    result = from_json(stored, place).result
    by_hash = {hashlib.sha256(content).hexdigest(): content for content in attached.values()}
    hashes = file_hashes(result or {})
    return Stored(inputs, {name: by_hash[h] for name, h in hashes.items() if h in by_hash}, result)


def file_hashes(result: Mapping[str, Any]) -> dict[str, str]:
    """The SHA-256 of each data file from which a result was made. 0.1.0 kept none."""
    hashes = result.get("provenance", {}).get("files_sha256")
    return {name: str(h) for name, h in hashes.items()} if isinstance(hashes, Mapping) else {}


def _texts(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _texts(item)
