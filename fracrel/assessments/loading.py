"""From a file or a dict to a validated case, and from a case to its result."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from pydantic import ValidationError

from fracrel._base.errors import InputError
from fracrel.assessments.case import FORMAT, Case
from fracrel.assessments.kind import find_kind, kind_names
from fracrel.assessments.result import Result
from fracrel.inputs.case_file import parse_case, read_bytes, with_changes
from fracrel.inputs.faults import explain, fault_message

CaseSource: TypeAlias = Case | Mapping[str, Any] | str | os.PathLike[str]


def load(case: CaseSource, changes: Mapping[str, object] | None = None) -> Case:
    """Read and validate a case.

    Parameters
    ----------
    case : The path of a case file, the same data as a dict, or a case already loaded.
    changes : New values by path, as a case file would write them: {"geometry.depth": "5 mm"}.

    Raises
    ------
    InputError
        With the file, the key, the value and the fix.
    """
    if isinstance(case, Case):
        return validate(case.to_dict(), case.place, changes) if changes else case
    if isinstance(case, Mapping):
        return validate(case, "case", changes)
    path = Path(case)
    return validate(parse_case(read_bytes(path), str(path)), str(path), changes)


def assess(case: CaseSource) -> Result:
    """Run a case, given as anything that `load` takes."""
    loaded = load(case)
    return find_kind(loaded.kind).assess(loaded)


def validate(
    data: Mapping[str, Any], place: str, changes: Mapping[str, object] | None = None
) -> Case:
    """The case that `data` describes. `place` names its origin in messages."""
    typed = _plain(with_changes(data, changes or {}, place))
    _check_format(typed, place)
    if "kind" not in typed:
        raise InputError(f"{place}: kind is missing. Add one of: {', '.join(kind_names())}.")
    try:
        case = find_kind(str(typed["kind"])).model.model_validate(typed)
    except ValidationError as error:
        raise explain(error, typed, place) from None
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    case._typed, case._place = typed, place
    return case


def _check_format(data: Mapping[str, Any], place: str) -> None:
    if "format" not in data:
        raise InputError(f"{place}: format is missing. Begin the case with format = {FORMAT}.")
    if data["format"] != FORMAT or isinstance(data["format"], bool):
        reason = f"is not a format that this version reads. Write {FORMAT}, or upgrade fracrel."
        raise InputError(f"{place}: {fault_message('format', data['format'], reason)}")


def _plain(data: Any) -> Any:
    """Only what TOML can hold: no None, and no NumPy numbers from a caller's loop."""
    if isinstance(data, Mapping):
        return {str(key): _plain(value) for key, value in data.items() if value is not None}
    if isinstance(data, list | tuple):
        return [_plain(item) for item in data]
    return data.tolist() if hasattr(data, "tolist") else data
