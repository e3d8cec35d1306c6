import sys

import pytest

from fracrel.cli import commands


@pytest.fixture
def here(monkeypatch, capsys):
    """Runs a command in this process, and gives its exit status and all that it printed."""

    def run(*arguments):
        monkeypatch.setattr(commands, "prepare_process", lambda: None)
        monkeypatch.setattr(sys, "argv", ["fracrel", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            commands.main()
        return ending.value.code, "".join(capsys.readouterr())

    return run
