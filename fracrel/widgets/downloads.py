"""Hands a file to the browser, in the same way under Voila and JupyterLab."""

import base64
import html
import mimetypes
import secrets
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import ParamSpec

from fracrel.widgets.controls import faults_html, lines, markup, words_for
from fracrel.widgets.jobs import Job, Worker

P = ParamSpec("P")

_PIXEL = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="


class Messages:
    """A line for the outcome of an action: a download, a note or a refusal."""

    def __init__(self) -> None:
        self.widget = markup("fr-message")

    def clear(self) -> None:
        self.widget.value = ""

    def tell(self, text: str) -> None:
        self.widget.value = f'<div class="fr-told">{lines(text)}</div>'

    def refuse(self, *reasons: str) -> None:
        self.widget.value = faults_html(reasons)

    def failed(self, error: Exception) -> None:
        self.refuse(words_for(error))

    def attempt(self, action: Callable[P, None], otherwise: str) -> Callable[P, None]:
        """`action`, with any error of it shown here after the words `otherwise`."""

        def run(*args: P.args, **kwargs: P.kwargs) -> None:
            try:
                action(*args, **kwargs)
            except Exception as error:
                self.refuse(f"{otherwise} {words_for(error)}")

        return run

    def write(self, worker: Worker, name: str, writer: Callable[[Path], object]) -> None:
        """Have `writer` make a file in the background, and then download it."""

        def task(job: Job) -> None:
            with tempfile.TemporaryDirectory(prefix="fracrel-") as folder:
                writer(path := Path(folder, f"download{Path(name).suffix}"))
                content = path.read_bytes()
            job.publish(lambda: self.download(name, content))

        self.clear()
        worker.start(task, f"Writing {name}…")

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
        ) + faults_html([warning]) * bool(warning)
