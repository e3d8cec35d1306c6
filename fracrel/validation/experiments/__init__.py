"""The library against physical tests. Only summaries of the measurements are kept here."""

from fracrel.validation.checks import Source

SOURCE = Source("experiments")
