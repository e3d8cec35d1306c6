"""The `fracrel` command: parse arguments, call the library, print."""

__all__: list[str] = []
