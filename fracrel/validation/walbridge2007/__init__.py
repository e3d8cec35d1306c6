"""Walbridge and Nussbaumer (2007), Int. J. Fatigue 29: post-weld treatment of tubular joints."""

from fracrel.validation.checks import Source

PAPER = Source("walbridge2007")

NO_DATA = "The measured points are not tabulated."
