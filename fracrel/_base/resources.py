"""Where the notebooks, book and templates live, in a checkout or an installation."""

from pathlib import Path
from typing import Literal


def resource_folder(name: Literal["notebooks", "book", "templates"]) -> Path:
    package = Path(__file__).resolve().parent.parent
    packed = package / "_data" / name
    return packed if packed.is_dir() else package.parent / name
