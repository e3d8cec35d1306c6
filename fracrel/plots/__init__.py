"""Figures from plain arrays, in one style. Importing a module here loads matplotlib."""

__all__: list[str] = []
