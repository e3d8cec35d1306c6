"""Writing outputs so that a failure never damages an earlier one."""

import os
import secrets
from pathlib import Path

from fracrel._base.errors import InputError


def check_writable(path: Path) -> None:
    """Refuse a hopeless output path before any time is spent on its content."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    folder = next(parent for parent in path.resolve().parents if parent.exists())
    if not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(f"{path} cannot be written. Choose a folder that you can write to.")


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replace `path` whole, or leave it as it was."""
    check_writable(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
