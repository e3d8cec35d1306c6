"""A quick route to the probabilities of a register's row, with the toughness integrated out.

Given the other inputs, the diagram says what toughness the flaw needs, and the distribution of
the toughness gives the chance that it has less. An input or a limit state that is not named here
is left to the general estimator, so a new one can only make a row slower, and never wrong.
"""

import re
from collections.abc import Callable, Hashable, Iterator
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import chain, islice, tee
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.probability import variables_of
from fracrel.cases.validity import fails_inside, fails_or_outside
from fracrel.kinds.flaw.calculation.probabilities import shortened, shortened_margin
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.mechanics.diagram.reserves import point_toughness_reserve
from fracrel.reliability import Estimate
from fracrel.reliability.chances import Round, rounds
from fracrel.reliability.estimate import Failures, failures_of, systematic_choice
from fracrel.sections.fracture import limit_states as states
from fracrel.sections.fracture.readings import strict_margin

_KNOWN_INPUT = re.compile(
    r"format|kind|title|(report|acceptance)\..+|geometry\.\w+"
    r"|stress\.(membrane|bending|residual|pressure|(global|residual)_bending|concentration"
    r"|misalignment)"
    r"|material\.(toughness|j_integral|ctod|(yield|tensile)_strength|elastic_modulus|poisson_ratio"
    r"|stress_strain\..+)"
    r"|assessment\.(curve|lr_max|seed|target_pf|target_beta|partial_factors\..+|interaction"
    r"|recharacterise)"
)
# Each measure of toughness goes as this power of Kmat.
_POWERS = {"material.toughness": 1, "material.j_integral": 2, "material.ctod": 2}
# The event of each limit state, by its function and the arguments that are bound to it.
_EVENTS: dict[Hashable, str] = {
    (states.margin,): "failure",
    (states.fracture_margin,): "fracture",
    (states.collapse_margin,): "collapse",
    (states.inside_range,): "outside",
    (fails_or_outside, states.margin, states.inside_range): "failure or outside",
    (fails_inside, states.margin, states.inside_range): "failure inside",
}
_MODES = ("fracture", "collapse")
_MINOR_MODE = 0.01
_FAILURES_KEPT = 1000
_GOLDEN = (5**0.5 - 1) / 2


class FlawShortcut:
    """The `Shortcut` for one case. Its events share their samples, and no other case's."""

    def __init__(self, case: FlawCase) -> None:
        self._case, self._others = case, case.random_inputs()
        known = all(map(_KNOWN_INPUT.fullmatch, case.leaves())) and not case.correlation
        self._path = next((path for path in _POWERS if known and path in self._others), "")
        if self._path:
            self._toughness = self._others.pop(self._path)
            (self._own,) = tee(self._rounds(case, None), 1)

    def __call__(self, case: FlawCase, margin: Any, negligible: float) -> Iterator[Estimate]:
        if not self._path or getattr(margin, "keywords", None):
            return
        asked = (margin.func, *margin.args) if isinstance(margin, partial) else (margin,)
        event = _EVENTS.get(asked, "failure")
        if case is self._case and event == "collapse":
            samples: Iterator[Round] = chain(islice(copy(self._own), 1), self._collapse_rounds())
        elif case is self._case and asked in _EVENTS:
            samples = copy(self._own)
        elif asked == (states.margin,) and _is_pinned(case, self._case):
            samples = self._rounds(case, lambda sampled: sampled)
        elif case is self._case and asked == (strict_margin, ("fit_low",)):
            samples = self._rounds(case, _raised)
        elif case is self._case and asked[0] is shortened_margin:
            samples = self._rounds(case, partial(shortened, asked[1]))
        else:
            return
        for found in samples:
            estimate = found.estimate(event, negligible)
            if estimate is None or not _modes_are_settled(found, event, estimate):
                continue
            if case is self._case and margin is states.margin and not estimate.is_upper_bound:
                estimate = replace(estimate, failures=self._failures(found))
            yield estimate

    def _rounds(
        self, case: FlawCase, reading: Callable[[FlawCase], FlawCase] | None
    ) -> Iterator[Round]:
        """Those of the case as it is, or of another `reading` that starts from its points."""

        def chances(u: FloatArray) -> dict[str, FloatArray]:
            sampled = case.with_values(self._values(u))
            return self._chances(reading(sampled) if reading else sampled, not reading)

        guides, like = (_MODES, next(copy(self._own))) if reading else ((*_MODES, "outside"), None)
        return rounds(chances, guides, max(len(self._others), 1), case.seed or 0, like)

    def _collapse_rounds(self) -> Iterator[Round]:
        """Further rounds for collapse alone, which needs no K and so costs far less."""

        def chances(u: FloatArray) -> dict[str, FloatArray]:
            margin = states.collapse_margin(self._case.with_values(self._values(u)))
            return {"collapse": floats(~(margin > 0))}

        like, dimension = next(copy(self._own)), max(len(self._others), 1)
        return rounds(chances, ("collapse",), dimension, self._case.seed or 0, like)

    def _values(self, u: FloatArray) -> dict[str, FloatArray]:
        pairs = zip(self._others.items(), u, strict=False)
        return {path: variable.from_normal(x) for (path, variable), x in pairs}

    def _chances(self, sampled: FlawCase, with_range: bool) -> dict[str, FloatArray]:
        """Of each event, for a case that holds samples of every input but its toughness."""
        point = states.assessment_point(sampled)
        reserve = np.maximum(point_toughness_reserve(point), 1e-30)
        needed = self._toughness.mean / reserve ** _POWERS[self._path]
        failure = np.where(reserve > 1e-30, self._toughness.cdf(needed), 1.0)
        failure = np.where(np.isnan(point.own_ratio), np.nan, failure)  # never counted as safe
        collapse = floats(point.collapse_ratio >= 1)
        found = {"failure": failure, "fracture": failure * (1 - collapse), "collapse": collapse}
        if with_range:
            outside = floats(~(states.inside_range(sampled, point) >= 0))
            found["outside"], found["failure inside"] = outside, failure * (1 - outside)
            found["failure or outside"] = np.maximum(failure, outside)
        return found

    def _failures(self, found: Round) -> Failures | None:
        """Each with a toughness from among those that would fail it."""
        kept = systematic_choice(found.terms["failure"], _FAILURES_KEPT)
        spread = (np.arange(1, kept.size + 1) * _GOLDEN) % 1
        below = found.terms["failure"][kept] / found.weights[kept] * spread
        values = self._values(found.u[:, kept]) | {self._path: self._toughness.quantile(below)}
        vector = variables_of(self._case)
        return failures_of(vector, {p: values[p] for p in vector.variables}, np.ones(kept.size))


def _modes_are_settled(found: Round, event: str, estimate: Estimate) -> bool:
    """A mode that few points have reached may be far more likely than they show."""
    minor = estimate.pf * (1 if estimate.is_upper_bound else _MINOR_MODE)
    return not event.startswith("failure") or all(found.estimate(m, minor) for m in _MODES)


def _is_pinned(case: FlawCase, original: FlawCase) -> bool:
    return case.leaves() == {**original.leaves(), "geometry.restraint": "pinned"}


def _raised(case: FlawCase) -> FlawCase:
    return case.model_copy(update={"geometry": case.geometry.raised()})
