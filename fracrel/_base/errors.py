"""The errors that users are meant to read."""

import errno
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache


class InputError(ValueError):
    """Bad input. The message names the place, the value and the fix.

    Attributes
    ----------
    faults : The message for each input at fault, by its path, so that a form can mark the field.
    """

    def __init__(self, message: str, faults: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.faults = dict(faults or {})


class BuildError(RuntimeError):
    """A report or the book could not be made, though its input was good."""


def failure_message(error: Exception) -> str:
    """What went wrong, with advice where the machine ran out of something."""
    code = getattr(error, "errno", None)
    if isinstance(error, MemoryError) or code == errno.ENOMEM:
        return (
            "There is not enough memory for this calculation. Close other programs, or use fewer "
            "workers, fewer samples or a shorter data file."
        )
    if isinstance(error, OSError) and code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        what = error.filename or "The output or a temporary file"
        return f"{what} could not be written: the disk is full. Free some space, and run it again."
    if f"[Errno {errno.ENOSPC}]" in str(error):  # from a kernel, or from copying a folder
        return failure_message(OSError(errno.ENOSPC, ""))
    return str(error)


@lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    """A name without its letter case, and with _ for the spaces and hyphens between its words."""
    return "_".join(name.lower().replace("-", " ").replace("_", " ").split())


def missing_extra(feature: str, extra: str) -> BuildError:
    fix = f'In your clone of fracrel, run: python -m pip install ".[{extra}]"'
    return BuildError(f"{feature} needs the {extra} extra. {fix}")


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a slip for."""
    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word[:100].lower(), by_lower_case, n=1)
    return by_lower_case[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str]) -> str:
    """The fix for an unknown word: its nearest neighbour, or else the whole list."""
    choices = list(known)
    if match := nearest(word, choices):
        return f'Did you mean "{match}"?'
    return f"Use one of: {', '.join(choices)}."
