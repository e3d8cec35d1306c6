"""One form for the many ways of typing a unit, so that a short closed list covers them all."""

import re
import unicodedata
from functools import lru_cache

from fracrel.inputs.limits import QUANTITY_CHARACTERS

_SIGNS = str.maketrans({"º": "°", "˚": "°", "”": '"', "″": '"'})
_DECOMPOSED = str.maketrans({"μ": "u", "⁄": "/", "−": "-", "–": "-"})
_ROOT = re.compile(r"(?:√|sqrt|root)[\s(_]*([a-z]+)")
_FILLER = re.compile(r"[\s*^·⋅×(){}]|(?<=[a-z])[.-](?=[a-z])")
_REWRITES = {"1/2": "0.5", "3/2": "1.5", ",": ".", "degrees": "°", "degree": "°", "deg": "°"}
_QUOTIENT = re.compile(r"([a-z]+)/([a-z]+)([\d.]*)")


@lru_cache(maxsize=4096)
def simplified(spelling: str) -> str:
    """MPa√m, mpa m^(1/2) and MPa.sqrt(m) all become mpam0.5."""
    # A millinewton is the one real unit that letter case alone divides from a listed one.
    if len(spelling) > QUANTITY_CHARACTERS or spelling.strip().startswith("mN"):
        return "?"
    text = unicodedata.normalize("NFKC", spelling.translate(_SIGNS)).lower().translate(_DECOMPOSED)
    text = _FILLER.sub("", _ROOT.sub(r"\g<1>0.5", text))
    for old, new in _REWRITES.items():
        text = text.replace(old, new)
    text = re.sub(r"(?<=[a-z])\.5", "0.5", text)
    if quotient := _QUOTIENT.fullmatch(text):  # N/mm2 is also written N mm-2
        return f"{quotient[1]}{quotient[2]}-{quotient[3] or 1}"
    return text
