"""Stored values against today's, with an allowance for those that come from sampling."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from fracrel._base.errors import InputError
from fracrel.cases.result import Result
from fracrel.inputs.limits import NESTING

_ROUNDING = 1e-4
# A sampled value may move by this many times its range over a few seeds, or else by these shares.
_RANGES, _OF_A_PROBABILITY, _OF_ANY_OTHER = 3, 0.1, 0.01
_PROBABILITY = re.compile(r"(\b|_)pf(\b|_)|probability|95% interval", re.IGNORECASE)
# Prose, and the record of how a sampler went about its work.
_NOT_COMPARED = re.compile(
    r"acceptable|reason|pf_method|evaluations|effective_sample_size|.*\.label|data_read\b.*"
    r"|Method|Evaluations.*|Effective (number of samples|sample size).*"
)
_NUMBER = re.compile(r"-?\d[\d,]*(?:\.(\d+))?(?:e([-+]?\d+))?")


@dataclass(frozen=True)
class Change:
    """One stored value beside today's, which is None if there is nothing to compare it with."""

    name: str
    old: str
    new: str | None
    moved: bool = False
    by_chance: bool = False


def in_results(
    old: Mapping[str, Any], now: Result, others: Sequence[Result], place: str
) -> list[Change]:
    """Each value of a stored result. `others` are today's with other seeds."""
    today, *reruns = (dict(_leaves(run.results, place)) for run in (now, *others))
    changes = []
    for name, was in _leaves(old, place):
        if not _NOT_COMPARED.fullmatch(name):
            values = [run.get(name, "missing") for run in (today, *reruns)]
            moved, by_chance = _judge(name, was, values)
            changes.append(Change(name, _text(was), _text(values[0]), moved, by_chance))
    return changes


def in_print(
    rows: Sequence[tuple[str, str]], now: Result, others: Sequence[Result]
) -> list[Change]:
    """Each printed value, to its last digit. Labels may have been reworded since."""
    today, *reruns = (
        {entry.key: entry.text(run.case.units) for entry in run.entries} for run in (now, *others)
    )
    labels = {entry.key: entry.label for entry in now.entries if entry.shown}
    changes, keys, last = {}, list(labels), -1
    for label, was in rows:
        if _NOT_COMPARED.fullmatch(label):
            continue
        # A label such as "Its 95% interval" recurs, so take the next one down.
        onwards = keys[last + 1 :] + keys[: last + 1]
        meant = _first_labels().get(now.case.kind, {}).get(re.sub(r"\d[\d.,e-]*", "#", label), ())
        matches = [key for key in onwards if key in meant or labels[key] == label]
        matches += [key for key in onwards if re.match(rf"{re.escape(label)}(,| \()", labels[key])]
        if (key := next(iter(matches), None)) is None:
            changes[label, was] = Change(label, was, None)
            continue
        last = keys.index(key)
        texts = [run.get(key, "") for run in (today, *reruns)]
        changes[key, was] = Change(label, was, texts[0], *_judge_text(label, was, texts))
    return list(changes.values())


@cache
def _first_labels() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads(Path(__file__).with_name("first_labels.toml").read_text("utf-8"))


def _judge_text(label: str, was: str, texts: Sequence[str]) -> tuple[bool, bool]:
    old, *new = (re.sub(r"\s", "", text).replace("−", "-") for text in (was, *texts))
    wordings = [_NUMBER.sub("#", text) for text in new]
    if wordings[0] != _NUMBER.sub("#", old):
        return _judge(label, old, new)
    alike = [text for text, wording in zip(new, wordings, strict=True) if wording == wordings[0]]
    outcomes = []
    for before, *after in zip(*map(_NUMBER.finditer, (old, *alike)), strict=True):
        numbers = [float(found[0].replace(",", "")) for found in (before, *after)]
        is_count = before[1] is None and before[2] is None
        step = 0.0 if is_count else float(f"1e{int(before[2] or 0) - len(before[1] or '')}")
        outcomes.append(_judge(label, numbers[0], numbers[1:], 1.001 * step))
    moved = any(moved for moved, _ in outcomes)
    return moved, not moved and any(by_chance for _, by_chance in outcomes)


def _judge(name: str, was: Any, values: Sequence[Any], rounding: float = 0.0) -> tuple[bool, bool]:
    """Whether it has moved, and whether it differs only by chance. Today's value comes first."""
    new, is_sampled = values[0], any(value != values[0] for value in values)
    if not (_is_number(was) and _is_number(new)):
        same = was == new and type(was) is type(new)
        by_chance = not same and is_sampled and was in values
        return not (same or by_chance), by_chance
    gap = abs(new - was) - max(rounding, _ROUNDING * abs(new))
    if gap <= 0:
        return False, False
    numbers = list(filter(_is_number, values))
    share = _OF_A_PROBABILITY if _PROBABILITY.search(name) else _OF_ANY_OTHER
    allowed = max(_RANGES * (max(numbers) - min(numbers)), share * abs(new))
    by_chance = is_sampled and gap <= allowed
    return not by_chance, by_chance


def _is_number(value: object) -> bool:
    return isinstance(value, float) or (type(value) is int and abs(value) < 1e300)


def _text(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else "null" if value is None else str(value)


def _leaves(value: Any, place: str, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """Each number, word and flag by its path, such as sites.0.pf, and the length of each list."""
    if len(path) > NESTING:
        raise InputError(f"{place}: this result is damaged. Give it as fracrel wrote it.")
    if isinstance(value, list):
        value = {"count": len(value)} | {str(index): item for index, item in enumerate(value)}
    if isinstance(value, Mapping):
        for key, item in value.items():
            yield from _leaves(item, place, (*path, key))
    else:
        yield ".".join(path), value
