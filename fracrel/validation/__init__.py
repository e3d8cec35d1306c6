"""Published values as data, and the checks of the library against them."""

__all__: list[str] = []
