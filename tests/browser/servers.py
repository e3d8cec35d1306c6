"""Starts the app or JupyterLab on a free port of this machine, and stops it again."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager

PATIENCE_MS = 120_000


@contextmanager
def serving(folder, *arguments, **environment):
    """Runs `python ARGUMENTS` in `folder`, and gives the address that it prints."""
    log = folder / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [sys.executable, *map(str, arguments)],
            cwd=folder,
            stdout=output,
            stderr=subprocess.STDOUT,
            env=os.environ | environment,
        )
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while not (found := re.search(r"http://127\.0\.0\.1:\d+/\S*token=\w+\s", log.read_text())):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.05)
        yield found[0].strip()
    finally:
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()


def app(folder, *arguments):
    return serving(folder, "-m", "fracrel", "app", "--no-browser", "--port", 0, *arguments)
