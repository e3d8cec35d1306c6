"""Burdekin and Hamour (2002), Partial safety factors for SINTAP procedure, HSE OTO 2000/020."""

from fracrel.validation.checks import Source

REPORT = Source("burdekin2002")
