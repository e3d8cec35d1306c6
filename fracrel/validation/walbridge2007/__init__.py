"""Walbridge and Nussbaumer (2007), Int. J. Fatigue 29: post-weld treatment of tubular joints."""

from fracrel.validation.checks import Source

PAPER = Source("walbridge2007")

SPREAD = (
    "The spread of the result over the shape functions and Mk options that the paper leaves open, "
    "plus its rounding and its sampling error."
)
REDRAWN = "Regenerated from the model; the original was not available to compare."
NO_DATA = "The measured points are not tabulated."
