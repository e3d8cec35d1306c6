"""Checks against an unattributed excerpt of a thesis, on Markov chains fitted to S-N curves."""

from fracrel.validation.checks import Source

SOURCE = Source("markov_sn")
