"""What the app's pages hold, kept in a folder so that it outlives a page and its kernel."""

import hashlib
import json
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from fracrel._base.files import write_atomically
from fracrel.assessments.drafts import CaseDraft
from fracrel.inputs.locations import OutsideFile


class Keeper:
    """Drafts by the name of their page. With no `folder`, nothing is kept."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder

    def keep(self, page: str, draft: CaseDraft) -> None:
        if self._folder is None:
            return
        # By its hash, so that no name from a case ever becomes a path.
        for content in draft.files.values():
            if not (path := self._folder / _digest(content)).exists():
                write_atomically(path, content)
        files = {
            name: {"sha256": _digest(content), "outside": isinstance(content, OutsideFile)}
            for name, content in draft.files.items()
        }
        state = {"typed": draft.typed, "files": files, "place": draft.place}
        write_atomically(self._folder / f"{page}.json", json.dumps(state, default=str))

    def kept(self, page: str) -> CaseDraft | None:
        if self._folder is None or not (path := self._folder / f"{page}.json").exists():
            return None
        state = json.loads(path.read_bytes())
        files = {name: _content(self._folder, file) for name, file in state["files"].items()}
        return CaseDraft(state["typed"], files, state["place"])


def _content(folder: Path, file: Mapping[str, Any]) -> bytes:
    """A file from outside its case's folder must still stay out of reports."""
    content: bytes = (folder / file["sha256"]).read_bytes()
    return OutsideFile(content) if file["outside"] else content


@lru_cache(maxsize=8)  # every edit keeps its page again, and a history may be large
def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
