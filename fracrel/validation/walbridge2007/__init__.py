"""Walbridge and Nussbaumer (2007), Int. J. Fatigue 29: post-weld treatment of tubular joints."""

from typing import SupportsFloat

from fracrel.validation.checks import Check, Source

PAPER = Source("walbridge2007")

REDRAWN = "Regenerated from the model; the original was not available to compare."
NO_DATA = "The measured points are not tabulated."


def against_both(
    item: str,
    label: str,
    printed: float,
    ours: SupportsFloat,
    tolerance: float,
    separate: float,
    within: float = 0.03,
) -> Check:
    """Our value against the printed one, and held `within` a share of a separate program's."""
    return PAPER.compare(
        item,
        label,
        published=printed,
        computed=ours,
        tolerance=tolerance,
        basis="Spread over unprinted conventions, with rounding and sampling.",
        inferred=True,
        pinned=separate,
        pin_tolerance=within,
    )
