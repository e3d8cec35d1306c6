import pytest


@pytest.fixture
def here(command_here):
    """Runs a command in this process, and gives its exit status and all that it printed."""

    def run(*arguments):
        done = command_here(*arguments)
        return done.returncode, done.stdout + done.stderr

    return run
