"""A case to and from the files that a browser carries. Nothing here reads the disk."""

import io
import re
import zipfile
from collections.abc import Collection, Iterable, Mapping
from pathlib import PureWindowsPath

from fracrel._base.errors import InputError
from fracrel._base.files import free_name
from fracrel.assessments import Case, load
from fracrel.assessments.reading import validate_stored
from fracrel.assessments.stored.opening import ENDINGS, open_stored
from fracrel.inputs import limits
from fracrel.inputs.locations import OutsideFile


def file_stem(case: Case) -> str:
    """The name of the file that the case came from, or else its kind."""
    path = PureWindowsPath(case.place)
    is_file = path.suffix.lower() in (".toml", *ENDINGS)
    return re.sub(r"[^\w .-]", "_", path.stem) if is_file else case.kind


def opened(uploads: Mapping[str, bytes], earlier: Mapping[str, bytes]) -> tuple[Case, list[str]]:
    """The one case among `uploads`, and a note of each data file that it takes from `earlier`."""
    files: dict[str, bytes] = {}
    for name, content in uploads.items():
        files |= _unzipped(name, content) if name.lower().endswith(".zip") else {name: content}
    # A case file may have its own result or report beside it.
    cases = _ending_in((".toml",), files) or _ending_in(ENDINGS, files)
    if len(cases) != 1:
        raise InputError(
            f"{', '.join(uploads)}: this holds {len(cases) or 'no'} case files. Choose one .toml "
            "file, result or report, together with any data files that it names."
        )
    place = cases[0]
    stored = open_stored(files[place], place)
    # In a zip of a folder, the case names its files from its own place.
    folder = place[: place.rfind("/") + 1]
    files |= {name.removeprefix(folder): files[name] for name in files if name.startswith(folder)}
    files |= stored.files
    # A file chosen now replaces an earlier one of its name, whatever folder either is in.
    chosen = set(map(_bare, files))
    kept = {name: content for name, content in earlier.items() if _bare(name) not in chosen}
    case = validate_stored(stored, place, files=kept | files)
    _check_told_apart(case, kept | files)
    return case, [
        f"{name} was not chosen with this case, so the file of that name from the case before it "
        "is used. If this case has its own, open the two files together."
        for name in case.files
        if _bare(name) not in chosen
    ]


def _bare(name: str) -> str:
    return PureWindowsPath(name).name


def _check_told_apart(case: Case, given: Collection[str]) -> None:
    """An upload loses its folder, so one file would stand for both north/a.csv and south/a.csv."""
    taken: dict[str, str] = {}
    for name in case.files:
        first = taken.setdefault(name if name in given else _bare(name), name)
        if PureWindowsPath(first) != PureWindowsPath(name):
            raise InputError(
                f"{case.place}: {first} and {name} differ only in their folders, which an upload "
                "loses. Choose a zip of the case with its folders, or rename one of the files."
            )


def _ending_in(endings: tuple[str, ...], names: Iterable[str]) -> list[str]:
    return [name for name in names if name.lower().endswith(endings)]


def _unzipped(name: str, content: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            if sum(member.file_size for member in members) > limits.TABLE_BYTES:
                raise InputError(
                    f"{name}: this is too large when unzipped. Choose the case's own files."
                )
            return {member.filename: archive.read(member) for member in members}
    except (zipfile.BadZipFile, RuntimeError, NotImplementedError, EOFError, OSError):
        raise InputError(f"{name}: this cannot be unzipped. Choose the case file.") from None


def outside_warning(case: Case) -> str:
    """What to say of a zip of this case. A received case could name any file on this machine."""
    names = ", ".join(name for name, data in case.files.items() if isinstance(data, OutsideFile))
    return names and (
        f"This zip holds {names}, from outside the case's folder. "
        "Check what is in it before you send it to anyone."
    )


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
        names[name] = free_name(_bare(name), names.values())
    changes = {
        item.path: names[item.value]
        for item in case.inputs()
        if item.path.endswith(".file") and isinstance(item.value, str) and item.value in names
    }
    return load(case, changes, files={names[name]: data for name, data in case.files.items()})
