"""From a file or a dict to a validated case, and from a case to its result."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from pydantic import ValidationError

from fracrel._base.errors import InputError, plain_name
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.cases.case import FORMAT, Case
from fracrel.cases.result import Result
from fracrel.inputs.case_file import parse_case, plain_copy, with_changes
from fracrel.inputs.data_file import FileSource
from fracrel.inputs.faults import Fault, explain, fault_message
from fracrel.inputs.limits import CASE_BYTES
from fracrel.inputs.shape import respelled, shape_of
from fracrel.inputs.text import read_bytes

CaseSource: TypeAlias = Case | Mapping[str, Any] | str | os.PathLike[str]


def load(
    case: CaseSource,
    changes: Mapping[str, object] | None = None,
    *,
    files: Mapping[str, bytes] | None = None,
) -> Case:
    """Read and validate a case.

    Parameters
    ----------
    case : The path of a case file, the same data as a dict, or a case already loaded.
    changes : New values by path, as a case file would write them: {"geometry.depth": "5 mm"}.
    files : The content of the data files, by name. If given, none is read from the disk. Otherwise
        they are read relative to the case file, or for a dict to the current folder.

    Raises
    ------
    InputError
        With the file, the key, the value and the fix.
    """
    if isinstance(case, Case):
        if files is not None:
            return _validate(case._typed, case.place, changes, FileSource(files, None))
        source = FileSource(case.files, case._folder)
        return _validate(case._typed, case.place, changes, source) if changes else case
    if isinstance(case, Mapping):
        return validate(case, "case", changes, files=files)
    path = Path(case)
    data = parse_case(read_bytes(path, CASE_BYTES), str(path))
    return validate(data, str(path), changes, files=files, folder=path.parent)


def assess(case: CaseSource) -> Result:
    """Run a case, given as anything that `load` takes."""
    loaded = load(case)
    return find_kind(loaded.kind).assess(loaded)


def validate(
    data: Mapping[str, Any],
    place: str,
    changes: Mapping[str, object] | None = None,
    *,
    files: Mapping[str, bytes] | None = None,
    folder: Path = Path(),
) -> Case:
    """The case that `data` describes. `place` names its origin in messages."""
    source = FileSource({}, folder.absolute()) if files is None else FileSource(files, None)
    if changes:  # so that a change finds the section that a bare file name stands for
        data = _respelled(plain_copy(data, place), place)
    return _validate(data, place, changes, source)


def _validate(
    data: Mapping[str, Any], place: str, changes: Mapping[str, object] | None, source: FileSource
) -> Case:
    typed = _respelled(with_changes(data, changes or {}, place), place)
    _check_format(typed, place)
    if "kind" not in typed:
        raise InputError(f"{place}: kind is missing. Add one of: {', '.join(kind_names())}.")
    try:
        case = find_kind(str(typed["kind"])).model.model_validate(typed, context=source)
    except ValidationError as error:
        raise explain(error, typed, place) from None
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    case._typed, case._place = typed, place
    case._files, case._folder = source.used, source.folder
    return case


def _check_format(data: Mapping[str, Any], place: str) -> None:
    if "format" not in data:
        raise InputError(f"{place}: format is missing. Begin the case with format = {FORMAT}.")
    if data["format"] != FORMAT or isinstance(data["format"], bool):
        reason = f"is not a format that this version reads. Write {FORMAT}, or upgrade fracrel."
        raise InputError(f"{place}: {fault_message('format', data['format'], reason)}")


def _respelled(data: dict[str, Any], place: str) -> dict[str, Any]:
    """`data` with keys and words in the letter case of its kind's model, or else of any case."""
    named = next((value for key, value in data.items() if plain_name(key) == "kind"), "")
    kind = plain_name(str(named))
    try:
        model = find_kind(kind).model
    except InputError:
        model = Case
    try:
        typed: dict[str, Any] = respelled(data, shape_of(model))
    except Fault as fault:
        message = f"{fault.key} {fault}"
        raise InputError(f"{place}: {message}", {fault.key: message}) from None
    return typed
