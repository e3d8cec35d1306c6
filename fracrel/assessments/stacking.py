"""Cases that differ only in their numbers, run as one case whose values are arrays."""

from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from fracrel.assessments.probability import CaseT
from fracrel.inputs.fields import Value
from fracrel.inputs.section import Section

# Few enough rows that a search over them stays in the processor's cache.
_MOST_ROWS = 500


def stacks(
    cases: Sequence[CaseT], sections: Sequence[str], shared: tuple[str, ...] = ()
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
            _gather(name, getattr(case, name), numbers, words)
        if fixed := [path for path in numbers if path.startswith(shared)]:
            words += [(path, numbers.pop(path)) for path in fixed]
        groups.setdefault((*numbers, *words), []).append((position, numbers))
    for group in groups.values():
        for start in range(0, len(group), _MOST_ROWS):
            positions, rows = zip(*group[start : start + _MOST_ROWS], strict=True)
            columns = {path: np.array([row[path] for row in rows]) for path in rows[0]}
            yield list(positions), cases[positions[0]].with_values(columns)


def is_random(given: object) -> bool:
    """Whether a case has a random input, in a fraction of the time that listing them takes."""
    if isinstance(given, Value):
        return given.distribution is not None
    if isinstance(given, str) or not isinstance(given, tuple | Section):
        return False
    parts = given if isinstance(given, tuple) else vars(given).values()
    return any(is_random(part) for part in parts if part is not None)


def _gather(path: str, given: object, numbers: dict[str, float], words: list[Hashable]) -> None:
    """What `Section.inputs` walks, without the descriptions that make that too slow here."""
    if isinstance(given, Value):
        numbers[path] = float(given.value)
    elif isinstance(given, tuple | Section):
        parts = enumerate(given) if isinstance(given, tuple) else vars(given).items()
        for key, part in parts:
            if part is not None:
                _gather(f"{path}.{key}", part, numbers, words)
    else:
        words.append((path, given))
