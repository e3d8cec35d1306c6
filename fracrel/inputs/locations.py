"""Which files a case may read, and what may be shown of them. A case may come from anyone."""

import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path

from fracrel._base.errors import InputError
from fracrel.inputs.text import decode, read_bytes

ALLOW_NETWORK = "FRACREL_ALLOW_NETWORK"

# Windows takes either slash, and also spells \\server\share as \\?\UNC\server\share.
_SHARE = re.compile(r"(?://[?.]/unc/|/\?\?/unc/|//+(?![?.]/))([^/]+)/*([^/]*)", re.IGNORECASE)
_DEVICE = re.compile(r"(//[?.]|/\?\?)/(?!unc/|[a-z]:/)", re.IGNORECASE)
_NUMBER_CELL = re.compile(r'(^|[\s,;|"])[-+−]?[.,]?\d[\d.,]*([eE][-+]?\d+)?($|[\s,;|"])')
_MOST_LINKS = 40
_BYTES_JUDGED = 200_000


class OutsideFile(bytes):
    """The content of a file from outside the case's folder, which may be none of its business."""


def read_named(name: str, folder: Path, allow_network: bool = False) -> bytes:
    """The file that a case in `folder` calls `name`."""
    written = _as_the_system_spells(name.replace("\\", "/"))
    # Merely asking about a file on a share logs in to its server, so this check comes first.
    _check_place(written, folder, allow_network)
    _check_links(folder.resolve(), Path(written), folder, allow_network)
    content = read_bytes(path := folder / written)
    return content if path.resolve().is_relative_to(folder.resolve()) else OutsideFile(content)


def share_of(path: str) -> tuple[str, str] | None:
    """The server and share of a network path, from its spelling alone."""
    found = _SHARE.match(path.replace("\\", "/"))
    return (found[1].lower(), found[2].lower()) if found else None


def _check_place(path: str, folder: Path, allow_network: bool) -> None:
    plain, share = path.replace("\\", "/"), share_of(path)
    # After \\.\ a path can climb out of its drive or share, to any device or server.
    climbs = re.match(r"//[?.]/|/\?\?/", plain) and ".." in plain.split("/")
    if climbs or _DEVICE.match(plain) or (share and share[1] in ("pipe", "ipc$", "mailslot")):
        raise InputError(f"{path} is a pipe or a device. Give a file.")
    if share is None or allow_network or os.environ.get(ALLOW_NETWORK) == "1":
        return
    if share != share_of(str(folder)) and share != share_of(str(folder.resolve())):
        raise InputError(
            f"{path} is on a network share, and the case is not on that share. Copy the file to "
            "the case's folder or, if you trust that server, give --allow-network (in Python, "
            "allow_network=True)."
        )


def _check_links(start: Path, path: Path, folder: Path, allow_network: bool) -> None:
    """Look at where each link on the way leads, before it is followed."""
    here, parts, links = start, list(path.parts), 0
    while parts and links < _MOST_LINKS:
        here /= parts.pop(0)
        if os.path.islink(here):  # noqa: PTH114 (it takes any name without an error)
            target, links = here.readlink(), links + 1
            _check_place(str(target), folder, allow_network)
            here, parts = here.parent, [*target.parts, *parts]


def _as_the_system_spells(name: str) -> str:
    """The C locale has no accents, but its disks hold names in UTF-8 all the same."""
    try:
        name.encode(sys.getfilesystemencoding(), "surrogateescape")
    except UnicodeEncodeError:
        return os.fsdecode(name.encode("utf-8", "replace"))
    return name


def discreet(error: InputError, files: Mapping[str, bytes], place: str) -> InputError:
    """`error`, unless it might quote from an outside file that is not a table."""
    for name, content in files.items():
        if isinstance(content, OutsideFile) and name in str(error) and not _is_table(content):
            message = (
                f"{name} lies outside the case's folder and does not read as a table, so nothing "
                "is quoted from it. If it is the right file, copy it to the case's folder to see "
                "what is wrong."
            )
            return InputError(f"{place}: {message}", dict.fromkeys(error.faults, message))
    return error


def _is_table(content: bytes) -> bool:
    if content.startswith(b"PK\3\4"):  # of an archive, only a workbook's cells are ever quoted
        return True
    try:
        text, _ = decode(content[:_BYTES_JUDGED], "", "")
    except InputError:
        return False
    lines = [line[:1000] for line in text.split("\n") if line.strip()]
    rows = sum(1 for line in lines if _NUMBER_CELL.search(line) and not re.search("=|: ", line))
    return rows >= max(2, len(lines) / 2)
