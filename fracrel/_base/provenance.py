"""What identifies the software that gave a result."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

from fracrel._base.version import __version__

LABELS = {
    "version": "fracrel version",
    "code_sha256": "SHA-256 of the code",
    "numpy": "NumPy version",
    "scipy": "SciPy version",
}


@cache
def code_digest() -> str:
    """A hash of fracrel's own files, since a checkout changes without a change of version."""
    package, digest = Path(__file__).parent.parent, hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.*")):
        if name.endswith((".py", ".csv")) and not name.startswith("_data/"):
            digest.update((package / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


@cache
def software() -> dict[str, str]:
    """The value for each key of `LABELS`."""
    libraries = {name: version(name) for name in ("numpy", "scipy")}
    return {"version": __version__, "code_sha256": code_digest(), **libraries}


def software_digest() -> str:
    return " ".join(software().values())
