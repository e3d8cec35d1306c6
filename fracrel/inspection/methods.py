"""Detection curves for the usual methods of inspecting welds, by their working conditions.

They are those that public secondary sources attribute to DNV-RP-C210, which was not consulted. The
visual curves read the length of a crack, and the others its depth.
"""

from fracrel.inspection.detection import BerensHovey
from fracrel.reliability import Notice


class _FromOneSource(BerensHovey):
    notices = (
        Notice(
            "unconfirmed_equation",
            "The named curves for ultrasonics, and for close visual inspection with easy or "
            "difficult access, rest on one secondary source. Check them in DNV-RP-C210, and state "
            'them with model = "berens_hovey".',
        ),
    )


ELECTROMAGNETIC = {
    "good": BerensHovey(median=0.40, slope=1.43),
    "normal": BerensHovey(median=0.45, slope=0.90),
    "under_water": BerensHovey(median=1.16, slope=0.90),
}
"""Eddy current, magnetic particles (MPI) and alternating current field measurement (ACFM)."""

ULTRASONIC = _FromOneSource(median=0.41, slope=0.642)
VISUAL = {
    "easy": _FromOneSource(median=15.78, slope=1.079),
    "moderate": BerensHovey(median=37.15, slope=0.954),
    "difficult": _FromOneSource(median=83.03, slope=1.079),
}
