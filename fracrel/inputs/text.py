"""From a file to its bytes, and from bytes to text in whatever encoding they were saved."""

import codecs
import re
import stat
import unicodedata
from pathlib import Path

from fracrel._base.errors import InputError
from fracrel.inputs.limits import MEGABYTE, TABLE_BYTES

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_FROM_THE_SHELL = re.compile(r"/dev/(stdin|fd/\d+)")
ASSUMED_CODE_PAGE = "cp1252"
# Western European words have accents here and there; other alphabets come out as runs of them.
_OTHER_ALPHABET = re.compile(r"([^\0-\x7f\xa0])(?!\1{3})[^\0-\x7f\xa0]{3}")
# A UTF-8 file with one stray byte is damaged, and not in a code page.
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}")


def read_bytes(path: Path, limit: int = TABLE_BYTES, *, may_be_piped: bool = False) -> bytes:
    """The content of a file of at most `limit` bytes. A pipe or a device might never end.

    With `may_be_piped`, it can also be what the user's own shell sends to the command.
    """
    try:
        status = path.stat()
        is_file = stat.S_ISREG(status.st_mode)
        is_piped = may_be_piped and _FROM_THE_SHELL.fullmatch(path.as_posix())
        if not (is_file or is_piped or stat.S_ISDIR(status.st_mode)):
            raise InputError(f"{path} is a pipe or a device. Give a file.")
        check_size(status.st_size, limit, str(path))
        with path.open("rb") as file:
            content = file.read(status.st_size if is_file else limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Give a file.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{str(path)!r} cannot be the name of a file. Correct it.") from None
    check_size(len(content), limit, str(path))
    return content


def readable(argument: str) -> str:
    """Under the C locale, accented letters arrive as bytes that no report could hold."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def check_size(size: int, limit: int, place: str) -> None:
    if size > limit:
        raise InputError(
            f"{place}: this is larger than the limit of {limit // MEGABYTE} MB. "
            "Check that it is the right file, or split it."
        )


def decode(content: bytes, place: str, fix: str, encoding: str | None = None) -> tuple[str, str]:
    """The text, with plain line ends, and its encoding. `fix` ends the message for a failure."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    chosen = marked or encoding or _unmarked_encoding(content)
    try:
        text = content.decode(chosen)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{place}: line {line} is not text in {chosen}. {fix}") from None
    except (LookupError, ValueError):
        raise InputError(f'{place}: the encoding "{chosen}" is not known. {fix}') from None
    if "\0" in text:
        raise InputError(f"{place}: this is not a text file. {fix}")
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if chosen == ASSUMED_CODE_PAGE and not encoding and (odd := _OTHER_ALPHABET.search(text)):
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError(f"{place}: line {line} is neither UTF-8 nor Western European text. {fix}")
    return unicodedata.normalize("NFC", text), chosen


def _unmarked_encoding(content: bytes) -> str:
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "utf-8" if _UTF8_LETTER.search(content) else ASSUMED_CODE_PAGE
    return "utf-8"
