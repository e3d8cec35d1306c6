"""Cases that differ only in their numbers, run as one case whose values are arrays."""

from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from fracrel.cases.probability import CaseT
from fracrel.inputs.fields import Value
from fracrel.inputs.section import Section, remembered

# Few enough rows that a search over them stays in the processor's cache.
_MOST_ROWS = 500


def stacks(
    cases: Sequence[CaseT], sections: tuple[str, ...], shared: tuple[str, ...] = ()
) -> Iterator[tuple[list[int], CaseT]]:
    """Groups `cases`, and yields the positions in each group with a case that holds them all.

    Every number in `sections` becomes an array of the members' values or means, and the rest of
    the case is the first member's.

    Parameters
    ----------
    shared : The paths of inputs that cannot be arrays, so that a group's members must agree.
    """
    groups: dict[Hashable, list[tuple[int, dict[str, float]]]] = {}
    for position, case in enumerate(cases):
        numbers: dict[str, float] = {}
        words: list[Hashable] = []
        for name in sections:
            if (section := getattr(case, name)) is not None:
                own_numbers, own_words = _sorted_inputs(section, name, shared)
                numbers |= own_numbers
                words += own_words
        groups.setdefault((*numbers, *words), []).append((position, numbers))
    for group in groups.values():
        for start in range(0, len(group), _MOST_ROWS):
            positions, rows = zip(*group[start : start + _MOST_ROWS], strict=True)
            columns = {path: np.array([row[path] for row in rows]) for path in rows[0]}
            yield list(positions), cases[positions[0]].with_values(columns)


@remembered
def _sorted_inputs(
    section: Section, name: str, shared: tuple[str, ...]
) -> tuple[dict[str, float], list[Hashable]]:
    """The numbers that can be stacked, and all that the members of a stack must agree on."""
    numbers: dict[str, float] = {}
    words: list[Hashable] = []
    for path, given in section.leaves(f"{name}.").items():
        if not isinstance(given, Value):
            words.append((path, repr(given) if isinstance(given, dict) else given))
        elif path.startswith(shared):
            words.append((path, float(given)))
        else:
            numbers[path] = float(given)
    return numbers, words
