"""Every solution for K that a small finite element solver can model, held against that solver."""

from fracrel.validation.checks import Source

SOURCE = Source("finite_elements")
