"""Puatatsananon, Kuntiyawichai and Limkatanyu (2006), Songklanakarin J. Sci. Technol. 28(5)."""

from fracrel.validation.checks import Source

PAPER = Source("puatatsananon2006")
