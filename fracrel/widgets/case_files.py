"""A case to and from the files that a browser carries. Nothing here reads the disk."""

import io
import re
import zipfile
from collections.abc import Collection, Mapping
from pathlib import PureWindowsPath

from fracrel._base.errors import InputError
from fracrel.assessments import Case, load
from fracrel.assessments.reading import validate
from fracrel.inputs import limits
from fracrel.inputs.case_file import parse_case


def file_stem(case: Case) -> str:
    """The name of the file that the case came from, or else its kind."""
    path = PureWindowsPath(case.place)
    return re.sub(r"[^\w .-]", "_", path.stem) if path.suffix.lower() == ".toml" else case.kind


def opened(uploads: Mapping[str, bytes], earlier: Mapping[str, bytes]) -> Case:
    """The one case among `uploads`. Its data files are among them, or were uploaded `earlier`."""
    files: dict[str, bytes] = {}
    for name, content in uploads.items():
        files |= _unzipped(name, content) if name.lower().endswith(".zip") else {name: content}
    cases = [name for name in files if name.lower().endswith(".toml")]
    if len(cases) != 1:
        raise InputError(
            f"{', '.join(uploads)}: this holds {len(cases) or 'no'} case files. Choose one .toml "
            "file, together with any data files that it names."
        )
    place = cases[0]
    if len(files[place]) > limits.CASE_BYTES:
        raise InputError(f"{place}: this is too large to be a case file. Choose another.")
    # A file chosen now replaces an earlier one of its name, whatever folder that was in.
    kept = {k: v for k, v in earlier.items() if PureWindowsPath(k).name not in files}
    return validate(parse_case(files[place], place), place, files=kept | files)


def _unzipped(name: str, content: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            if sum(member.file_size for member in members) > limits.TABLE_BYTES:
                raise InputError(f"{name}: this unpacks to too much. Choose the case's own files.")
            return {member.filename: archive.read(member) for member in members}
    except (zipfile.BadZipFile, RuntimeError, NotImplementedError, EOFError, OSError):
        raise InputError(f"{name}: this cannot be unzipped. Choose the case file.") from None


def saved(case: Case) -> tuple[str, bytes]:
    """The name and content of a case file, or of a zip if the case has data files."""
    stem = file_stem(case)
    if not case.files:
        return f"{stem}.toml", case.to_toml().encode()
    case = _with_files_beside_it(case)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{stem}.toml", case.to_toml())
        for name, content in case.files.items():
            archive.writestr(name, content)
    return f"{stem}.zip", buffer.getvalue()


def _with_files_beside_it(case: Case) -> Case:
    """The same case, with no folder in the name of any data file."""
    names: dict[str, str] = {}
    for name in case.files:
        names[name] = free_name(PureWindowsPath(name).name, names.values())
    changes = {
        item.path: names[item.value]
        for item in case.inputs()
        if item.path.endswith(".file") and isinstance(item.value, str) and item.value in names
    }
    return load(case, changes, files={names[name]: data for name, data in case.files.items()})


def free_name(name: str, taken: Collection[str]) -> str:
    path, count = PureWindowsPath(name), 1
    while name in taken:
        count += 1
        name = f"{path.stem}-{count}{path.suffix}"
    return name
