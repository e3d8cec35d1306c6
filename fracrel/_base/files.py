"""Writing outputs so that a failure never damages an earlier one."""

import errno
import os
from collections.abc import Collection, Iterable
from pathlib import Path, PureWindowsPath

from fracrel._base.errors import InputError

_WINDOWS = os.name == "nt"


def check_writable(path: Path) -> None:
    """Refuse a hopeless output path before any time is spent on its content."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    folder = next(parent for parent in path.resolve().parents if parent.exists())
    if not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(f"{path} cannot be written. Choose a folder that you can write to.")
    if path.is_file():
        _check_not_in_use(path)
    elif path.exists():
        raise InputError(f"{path} is a pipe or a device. Give the name of a file.")


def _check_not_in_use(path: Path) -> None:
    try:
        # Neither changes anything, and Windows refuses one or the other while the file is open.
        if _WINDOWS or os.access(path, os.W_OK):
            path.open("r+b").close()
        if _WINDOWS:
            path.replace(path)
    except OSError as error:
        if isinstance(error, PermissionError) or error.errno == errno.EBUSY:
            raise _in_use(path) from None
        raise
    # Other systems lock nothing, but Excel and LibreOffice leave a marker beside an open file.
    for name in () if _WINDOWS else (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.lexists(path.with_name(name)):
            raise InputError(f"{_in_use(path)} If it is not open, delete {name} beside it.")


def _in_use(path: Path) -> InputError:
    return InputError(
        f"{path} is open in another program, such as Excel or a PDF viewer, or is read-only. "
        "Close it, or give the output another name."
    )


def check_not_inputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuse an output that is one of the inputs, under whatever name or link."""
    read = {_identity(path) for path in inputs} - {None}
    for path in outputs:
        if _identity(path) in read:
            raise InputError(f"{path} is one of the inputs. Give the output another name.")


def _identity(path: Path) -> tuple[int, int] | str | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    # Some network and cloud drives number every file 0.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(path.resolve())


def free_name(name: str, taken: Collection[str]) -> str:
    path, count = PureWindowsPath(name), 1
    while name in taken:
        count += 1
        name = f"{path.stem}-{count}{path.suffix}"
    return name


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replace `path` whole, or leave it as it was."""
    check_writable(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with draft.open("wb") as file:
            file.write(content.encode("utf-8") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())  # or a power cut could leave the new name on an empty file
        draft.replace(path)
    except PermissionError:
        raise _in_use(path) from None
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None  # and not the draft's name
    finally:
        draft.unlink(missing_ok=True)
