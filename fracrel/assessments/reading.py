"""From a file or a dict to a validated case, and from a case to its result."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from pydantic import ValidationError

from fracrel._base.errors import InputError, plain_name
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.assessments.stored.opening import open_stored
from fracrel.assessments.stored.record import Stored, from_data
from fracrel.cases.case import FORMAT, Case
from fracrel.cases.result import Result
from fracrel.inputs.case_file import plain_copy, with_changes
from fracrel.inputs.data_file import FileSource
from fracrel.inputs.faults import Fault, explain, fault_message
from fracrel.inputs.limits import CASE_BYTES, STORED_BYTES
from fracrel.inputs.locations import discreet
from fracrel.inputs.shape import respelled, shape_of
from fracrel.inputs.text import read_bytes, readable

CaseSource: TypeAlias = Case | Mapping[str, Any] | str | os.PathLike[str]


def load(
    case: CaseSource,
    changes: Mapping[str, object] | None = None,
    *,
    files: Mapping[str, bytes] | None = None,
    allow_network: bool = False,
) -> Case:
    """Read and validate a case.

    Parameters
    ----------
    case : The path of a case file, of a result's JSON or of an HTML or PDF report; the data of a
        case or a result as a dict; or a case or a result itself.
    changes : New values by path, as a case file would write them: {"geometry.depth": "5 mm"}.
    files : The content of the data files, by name. If given, none is read from the disk. Otherwise
        they are read relative to the case file, or for a dict to the current folder.
    allow_network : Read data files from a network share on which the case does not lie.

    Raises
    ------
    InputError
        With the file, the key, the value and the fix.

    Examples
    --------
    >>> case = fracrel.load("flaw.toml")
    >>> thicker = fracrel.load(case, {"geometry.thickness": "30 mm"})
    """
    if isinstance(case, Result):
        case = case.case
    if isinstance(case, Case):
        if files is not None:
            return _validate(case._typed, case.place, changes, FileSource(files, None))
        source = FileSource(case.files, case._folder, allow_network=allow_network)
        return _validate(case._typed, case.place, changes, source) if changes else case
    if isinstance(case, Mapping):
        stored, place, folder = from_data(case, "case"), "case", Path()
    else:
        path = Path(case)
        limit = CASE_BYTES if path.suffix.lower() == ".toml" else STORED_BYTES
        place, folder = readable(str(path)), path.parent
        stored = open_stored(read_bytes(path, limit, may_be_piped=True), place)
    return validate_stored(
        stored, place, changes, files=files, folder=folder, allow_network=allow_network
    )


def assess(case: CaseSource) -> Result:
    """Run a case, given as anything that `load` takes.

    Examples
    --------
    >>> result = fracrel.assess("flaw.toml")
    >>> acceptable, pf = result.acceptable, result["pf"]
    """
    loaded = load(case)
    try:
        return find_kind(loaded.kind).assess(loaded)
    except InputError as error:
        raise discreet(error, loaded.files, loaded.place) from None


def validate(
    data: Mapping[str, Any], place: str, *, files: Mapping[str, bytes] | None = None
) -> Case:
    """The case that `data` describes. `place` names its origin in messages."""
    return validate_stored(Stored(dict(data)), place, files=files)


def validate_stored(
    stored: Stored,
    place: str,
    changes: Mapping[str, object] | None = None,
    *,
    files: Mapping[str, bytes] | None = None,
    folder: Path = Path(),
    allow_network: bool = False,
) -> Case:
    """As `validate`. The data files that a report carries come before those in `folder`."""
    known = {**stored.files, **(files or {})}
    on_disk = folder.absolute() if files is None else None
    data = stored.inputs
    if changes:  # so that a change finds the section that a bare file name stands for
        data = _respelled(plain_copy(data, place), place)
    return _validate(data, place, changes, FileSource(known, on_disk, allow_network=allow_network))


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
        raise discreet(explain(error, typed, place), source.used, place) from None
    except InputError as error:
        raise discreet(InputError(f"{place}: {error}"), source.used, place) from None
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
