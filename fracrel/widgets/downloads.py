"""Hands a file to the browser, in the same way under Voila and JupyterLab."""

import base64
import html
import mimetypes
import secrets

from fracrel.widgets.controls import Action, lines, markup, words_for

_PIXEL = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="


def _fault(text: str) -> str:
    return f'<div class="fr-fault" role="alert">{lines(text)}</div>'


class Messages:
    """A line for the outcome of an action: a download, a note or a refusal."""

    def __init__(self) -> None:
        self.widget = markup("fr-message")

    def clear(self) -> None:
        self.widget.value = ""

    def tell(self, text: str) -> None:
        self.widget.value = f'<div class="fr-told">{lines(text)}</div>'

    def refuse(self, text: str) -> None:
        self.widget.value = _fault(text)

    def attempt(self, action: Action, otherwise: str) -> Action:
        """`action`, with any error of it shown here after the words `otherwise`."""

        def run() -> None:
            try:
                action()
            except Exception as error:
                self.refuse(f"{otherwise} {words_for(error)}")

        return run

    def download(self, name: str, content: bytes, warning: str = "") -> None:
        """The content travels in the link, so no server is asked for it and none keeps it.

        A script in a widget is not run, but the handler of an image is. It follows the link once,
        however often the widget is redrawn.
        """
        media = mimetypes.guess_type(name)[0] or "application/octet-stream"
        address = f"data:{media};base64,{base64.b64encode(content).decode()}"
        seen = f"sessionStorage.fracrel{secrets.token_hex(8)}"
        follow = f"if (!{seen}) {{ {seen} = 1; this.previousElementSibling.click() }}"
        name = html.escape(name)
        self.widget.value = (
            f'<div class="fr-told">Downloaded <a download="{name}" href="{address}">{name}</a>'
            f'<img hidden alt="" src="{_PIXEL}" onload="{follow}"></div>'
        ) + _fault(warning) * bool(warning)
