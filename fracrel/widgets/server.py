"""Serves the app with Voila: on this machine only, behind a token, with no outside request."""

import errno
import logging
import os
import secrets
import shutil
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from fracrel._base.errors import InputError, missing_extra
from fracrel._base.resources import resource_folder

CASE_VARIABLE, KEPT_VARIABLE = "FRACREL_APP_CASE", "FRACREL_APP_KEPT"
_HOST, _USUAL_PORT = "127.0.0.1", 8866
_LARGEST_MESSAGE = 256 * 2**20  # Tornado's own 10 MB would silently drop an upload


def serve(case: Path | None, port: int | None, browser: bool, ready: Callable[[str], None]) -> None:
    """Run until interrupted. `ready` is given the address, with its token, once it answers."""
    if find_spec("voila") is None:
        raise missing_extra("The app", "app")
    from tornado.ioloop import IOLoop

    folder, token = resource_folder("templates") / "app", secrets.token_hex(24)
    os.environ[CASE_VARIABLE] = str(case.resolve()) if case else ""
    paths = (str(folder), os.environ.get("JUPYTER_PATH"))
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
    with tempfile.TemporaryDirectory(prefix="fracrel-") as scratch:
        # Only this user can read the scratch folder, and it goes when the app stops.
        os.environ[KEPT_VARIABLE] = str(Path(scratch) / "kept")
        # Voila serves files from beside its notebook, so that stands alone.
        (root := Path(scratch) / "root").mkdir()
        notebook = shutil.copyfile(folder / "fracrel.ipynb", root / "fracrel.ipynb")
        server = _voila(notebook, _free_port(port), token, scratch)

        def announce() -> None:
            address = f"http://{_HOST}:{server.port}/?token={token}"
            ready(address)
            if browser:
                _open_browser(address, Path(scratch) / "open.html")

        IOLoop.current().add_callback(announce)
        server.start()


def _voila(notebook: Path, port: int, token: str, scratch: str) -> Any:
    import zmq
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import KernelManager
    from jupyter_server.auth.identity import IdentityProvider
    from tornado.web import RequestHandler
    from traitlets.config import Config
    from voila.app import Voila

    class ThisPython(KernelSpecManager):
        """Ignores registered kernels, any of which may point to another interpreter."""

        def _kernel_dirs_default(self) -> list[str]:
            return []

    class AskForToken(RequestHandler):
        def get(self) -> None:
            self.set_status(403)
            self.finish("Open the whole address, with its token, that <b>fracrel app</b> printed.")

    class TokenOnly(IdentityProvider):
        """Jupyter's own login page would offer to set a password for all of the user's servers."""

        def get_handlers(self) -> list[tuple[str, object]]:
            return [("/login", AskForToken)]

    def set_xsrf_cookie(request: RequestHandler, **_: object) -> None:
        """Without it a closing page is refused when it ends its kernel, which then lives on."""
        request.xsrf_token  # noqa: B018 (reading it sets the cookie)

    config = Config(
        VoilaConfiguration={
            "template": "fracrel",
            "allow_template_override": "NO",
            "allow_theme_override": "NO",
            "file_allowlist": [],
            "prelaunch_hook": set_xsrf_cookie,
            "kernel_spec_manager_class": ThisPython,
        }
    )
    if zmq.has("curve") and hasattr(KernelManager, "transport_encryption"):
        # Otherwise any user of the machine could listen to a kernel's results.
        config.MappingKernelManager.transport_encryption = "auto"
    server = Voila(
        config=config,
        config_file_paths=[],  # a voila.py in the current folder would otherwise be run
        notebook_path=str(notebook),
        ip=_HOST,
        port=port,
        port_retries=0,
        token=token,
        identity_provider_class=TokenOnly,
        open_browser=False,
        connection_dir_root=scratch,
        log_level=logging.ERROR,
        tornado_settings={
            "websocket_max_message_size": _LARGEST_MESSAGE,
            "allow_remote_access": False,  # refuses a page that reached us under another name
        },
    )
    server.initialize([])
    logging.getLogger("tornado").setLevel(logging.ERROR)
    return server


def _free_port(wanted: int | None) -> int:
    """The port asked for, or else the usual one, or else any."""
    for port in (_USUAL_PORT, 0) if wanted is None else (wanted,):
        try:
            with socket.create_server((_HOST, port)) as probe:
                return int(probe.getsockname()[1])
        except OSError as error:
            reason = "is in use" if error.errno == errno.EADDRINUSE else "cannot be used"
    raise InputError(f"--port {wanted} {reason}. Give another, or leave it out.")


def _open_browser(address: str, page: Path) -> None:
    """By way of a private file, since other users of the machine can read a command line."""
    page.write_text(f'<meta http-equiv="refresh" content="0;url={address}">', "utf-8")
    threading.Thread(target=webbrowser.open, args=(page.as_uri(),), daemon=True).start()
