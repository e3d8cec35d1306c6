"""What a batch has finished, kept on disk so that running it again continues from there."""

import hashlib
import json
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from fracrel._base.errors import BuildError, InputError


class Journal:
    """Finished work by a hash of all that decides it, so that nothing stale is ever found.

    Each line is written whole or is ignored, and lines are only ever added. The file is locked
    until `close`. The system frees the lock of a run that dies, so none is ever left behind.
    """

    def __init__(self, path: Path | None) -> None:
        self.path, self._file = path, path and _open_locked(path)
        self.finished: dict[str, Any] = {}
        self._worth_keeping = False
        if self._file:
            self._file.seek(0)
            for line in self._file.readall().splitlines():
                checksum, _, text = line.partition(b" ")
                if checksum == _checksum(text):
                    self.finished.update(json.loads(text))
                    self._worth_keeping = True

    def record(self, finished: Mapping[str, Any]) -> None:
        if self._file and finished:
            try:
                text = to_json(finished)  # several times as fast, but it takes only valid Unicode
            except ValueError:
                text = json.dumps(finished).encode()
            with _writing(self.path):
                self._file.write(b"\n%s %s\n" % (_checksum(text), text))  # a torn line may precede
            self._worth_keeping = True

    def discard(self) -> None:
        """Have `close` remove the file."""
        self._worth_keeping = False

    def close(self) -> None:
        if self._file and self.path:
            if sys.platform == "win32":  # which cannot remove an open file
                self._file.close()
            if not self._worth_keeping:
                with suppress(OSError):
                    self.path.unlink()
            self._file.close()


def _open_locked(path: Path) -> FileIO:
    with _writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        file = FileIO(path, "a+")
    try:
        file.seek(0)
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        file.close()
        raise InputError(
            f"Another batch is writing {path.with_suffix('')}. "
            "Wait for it to end, or give this one another output."
        ) from None
    except OSError:
        return file  # some network drives have no locks
    if path.exists():
        return file
    file.close()  # the run before this one has just ended, and removed it
    return _open_locked(path)


@contextmanager
def _writing(path: Path | None) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BuildError(
            f"{path} could not be written: {error.strerror}. Make room on that disk or check it, "
            "and run the same command again; a batch continues from what was finished."
        ) from None


def _checksum(text: bytes) -> bytes:
    return hashlib.sha256(text).hexdigest()[:16].encode()
