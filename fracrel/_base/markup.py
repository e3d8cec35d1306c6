"""Markdown as the one source of every displayed text, with users' words kept inert."""

import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
_BREAKING_SPACE = re.compile(r"[^\S\xa0]+")


def escape(text: str) -> str:
    """`text` as one line of Markdown that means nothing but its own characters."""
    return _PUNCTUATION.sub(r"\\\g<0>", _BREAKING_SPACE.sub(" ", text).strip())


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> str:
    """A table from cells that are Markdown already. `align` has an l or r for each column."""
    rule = ["--:" if side == "r" else ":--" for side in align.ljust(len(header), "l")]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (header, rule, *rows))


def to_html(markdown: str) -> str:
    """HTML in which raw tags are text, and only `$..$` in the source is marked as maths."""
    return str(_parser().render(markdown))


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath.index import dollarmath_plugin

    def delimit(tex: str, options: dict[str, Any]) -> str:
        return (r"\[{}\]" if options["display_mode"] else r"\({}\)").format(html.escape(tex))

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    return parser.use(dollarmath_plugin, allow_labels=False, renderer=delimit)


@dataclass(frozen=True)
class Markup:
    """Markdown that shows itself in a notebook, a report and the book.

    Attributes
    ----------
    role : CSS classes for the HTML, such as "verdict pass".
    folded : If given, the HTML is folded away under this plain-text summary.
    """

    markdown: str
    role: str = ""
    folded: str = ""

    def _repr_markdown_(self) -> tuple[str, dict[str, str]]:
        summary = f"**{escape(self.folded)}**\n\n" if self.folded else ""
        return summary + self.markdown, {"role": self.role}

    def _repr_html_(self) -> str:
        # MathJax skips everything but the marked maths, so a dollar in a title stays a dollar.
        body = re.sub(r'class="math\b', r"\g<0> mathjax_process", to_html(self.markdown))
        if self.folded:
            body = f"<details><summary>{html.escape(self.folded)}</summary>{body}</details>"
        return f'<div class="fracrel mathjax_ignore tex2jax_ignore {self.role}">{body}</div>'

    def __repr__(self) -> str:
        return self.markdown
