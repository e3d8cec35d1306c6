"""The `fracrel` command: parse arguments, call the library, print."""

from fracrel.cli.commands import main

__all__ = ["main"]
