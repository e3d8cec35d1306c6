"""Text for a panel, in which no number breaks across lines."""

import re

from fracrel._base.markup import Markup

# A browser will end a line at the minus of 1e-3. Tags and maths are passed over.
_EXPONENT = re.compile(r'<(\w+) class="math\b.*?</\1>|<[^>]*>|(?P<number>[\d.]+e-\d+)', re.DOTALL)


def unbroken(html: str) -> str:
    return _EXPONENT.sub(lambda m: f"<nobr>{m[0]}</nobr>" if m["number"] else m[0], html)


def prose(*parts: Markup) -> str:
    return unbroken("".join(part._repr_html_() for part in parts))
