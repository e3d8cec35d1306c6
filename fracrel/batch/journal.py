"""What a batch has finished, kept on disk so that running it again continues from there."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import fracrel._base


@cache
def code_digest() -> str:
    """A hash of fracrel's own files, since a checkout changes without a change of version."""
    package, digest = Path(fracrel._base.__file__).parent.parent, hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.*")):
        if name.endswith((".py", ".csv")) and not name.startswith("_data/"):
            digest.update((package / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def software_digest() -> str:
    return f"{code_digest()} {version('numpy')} {version('scipy')}"


class Journal:
    """Finished work by a hash of all that decides it, so that nothing stale is ever found.

    Each line is written whole or is ignored, and lines are only ever added.
    """

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.finished: dict[str, Any] = {}
        if path and path.is_file():
            with path.open("rb") as file:
                for line in file:
                    checksum, _, text = line.strip().partition(b" ")
                    if checksum == _checksum(text):
                        self.finished.update(json.loads(text))

    def record(self, finished: Mapping[str, Any]) -> None:
        if self.path and finished:
            text = json.dumps(finished).encode()
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("ab") as file:
                file.write(b"\n%s %s\n" % (_checksum(text), text))  # a torn line may precede

    def discard(self) -> None:
        if self.path:
            with suppress(FileNotFoundError):
                self.path.unlink()


def _checksum(text: bytes) -> bytes:
    return hashlib.sha256(text).hexdigest()[:16].encode()
