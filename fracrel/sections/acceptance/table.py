"""The limits that the `acceptance` section of a case asks for."""

import math
from dataclasses import dataclass

import numpy as np

from fracrel._base.progress import tracked
from fracrel.sections.acceptance.inputs import Acceptance
from fracrel.sections.acceptance.judge import Judge
from fracrel.sections.acceptance.sampled import sampled_limit
from fracrel.sections.acceptance.search import Limit, fixed_limits, under_shorter

# The search for a target starts at this share of the limit at the means.
_FIRST_GUESS = 0.25


@dataclass(frozen=True)
class Limits:
    """At the flaw's `own` length and ligament, and in `rows` by ligament and then by length."""

    own: Limit
    rows: list[Limit]


def find_limits(judge: Judge, *, whole: bool = True) -> Limits:
    """There are no rows unless the `whole` table is wanted, and the flaw has a length."""
    case = judge.case
    asked: Acceptance = case.acceptance
    length = float(case.geometry.length) if judge.has_length else math.nan
    own = (float(getattr(case.geometry, "ligament", math.nan)), length)
    pairs = []
    if whole and judge.has_length:
        lengths = sorted({float(x) for x in asked.lengths}) or [length]
        ligaments = sorted({float(x) for x in asked.ligaments}) or [own[0]]
        pairs = [(ligament, x) for ligament in ligaments for x in lengths]
    # Tuples find NaN by identity, so a dimension that is lacking compares as equal.
    wanted = sorted({*pairs, own})
    limits = fixed_limits(judge, *np.transpose(wanted)[::-1])
    if case.random_inputs():
        limits = _sampled(judge, limits)
    found = {pair: under_shorter(x, limits) for pair, x in zip(wanted, limits, strict=True)}
    return Limits(found[own], [found[pair] for pair in pairs])


def _sampled(judge: Judge, at_means: list[Limit]) -> list[Limit]:
    limits, share, last = [], _FIRST_GUESS, math.inf
    for limit in tracked(at_means, "Acceptable sizes"):
        limits.append(sampled_limit(judge, limit, min(share * limit.size, last)))
        if size := limits[-1].size:
            share, last = size / limit.size, size
    return limits
