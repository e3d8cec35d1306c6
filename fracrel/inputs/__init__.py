"""From what users type to validated numbers: units, random inputs and files."""

__all__: list[str] = []
