"""Explorers for the publications."""

from fracrel._base.errors import InputError, suggest
from fracrel.widgets.explorers import detection, failure_tables, partial_factors, peening
from fracrel.widgets.explorers.base import Explorer, Subject

EXPLORERS: dict[str, Subject] = {
    "partial_factors": partial_factors.SUBJECT,
    "failure_tables": failure_tables.SUBJECT,
    "peening": peening.SUBJECT,
    "detection": detection.SUBJECT,
}


def explorer(name: str) -> Explorer:
    """Sliders over the models of one publication, with a figure that follows them.

    Parameters
    ----------
    name : "partial_factors", "failure_tables", "peening" or "detection".
    """
    if name not in EXPLORERS:
        raise InputError(f'There is no explorer "{name}". {suggest(name, EXPLORERS)}')
    return Explorer(EXPLORERS[name])
