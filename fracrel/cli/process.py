"""Settings that suit a process which runs one command, and that a library must not make."""

import atexit
import codecs
import gc
import io
import os
import re
import sys
import unicodedata

from fracrel._base.lazy import quicken_imports

# For a console that lacks them. Greek letters go by their names, and other letters lose accents.
_SPELT_OUT = {
    "√": "sqrt",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "−": "-",
    "–": "-",
    "—": "-",
    "×": "x",
    "·": "*",
    "±": "+/-",
    "°": "deg",
    "µ": "u",
    "²": "^2",
    "³": "^3",
    "∞": "infinity",
    "→": "->",
    "…": "...",
}


def prepare_process() -> None:
    # The current folder may hold a received case. No worker or kernel is to import from it.
    os.environ["PYTHONSAFEPATH"] = "1"
    quicken_imports()
    atexit.register(gc.freeze)  # at exit, no garbage is worth looking for
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def flush_output() -> None:
    """Meet a full disk here, and not as Python exits, when it would print its own complaint."""
    try:
        sys.stdout.flush()
    except OSError:
        sys.stdout = io.StringIO()
        raise


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    sign, after = error.object[error.start], error.start + 1
    if "\udc80" <= sign <= "\udcff":  # a byte of a file name that the locale could not decode
        return bytes([ord(sign) - 0xDC00]), after
    if sign == "√" and (unit := re.match(r"\w+", error.object[after:], re.ASCII)):
        return f"*{unit[0]}^0.5", after + unit.end()  # as a case file writes it
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.partition(" LETTER ")[2]
        return letter.capitalize() if sign.isupper() else letter.lower(), after
    plain = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _SPELT_OUT.get(sign) or plain or ascii(sign)[1:-1], after
