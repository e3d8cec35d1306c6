"""Hands a file to the browser, in the same way under Voila and JupyterLab."""

import base64
import html
import mimetypes
import secrets

from fracrel.widgets.controls import lines, markup

_PIXEL = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="


class Messages:
    """A line for the outcome of an action: a download, a note or a refusal."""

    def __init__(self) -> None:
        self.widget = markup("fr-message")

    def clear(self) -> None:
        self.widget.value = ""

    def tell(self, text: str) -> None:
        self.widget.value = f'<div class="fr-told">{lines(text)}</div>'

    def refuse(self, text: str) -> None:
        self.widget.value = f'<div class="fr-fault" role="alert">{lines(text)}</div>'

    def download(self, name: str, content: bytes) -> None:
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
        )
