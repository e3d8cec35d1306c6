"""The three ways to a set of factors: closed forms, design points, and a fit over situations."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.codes import load_factor, resistance_factor
from fracrel.kinds.calibration.calculation.required_load import Line, finite_beta
from fracrel.kinds.calibration.inputs import Settings
from fracrel.kinds.calibration.inputs.situations import NO_LOAD, ROLES, Situation
from fracrel.reliability import FormResult, beta_from_pf

Factors: TypeAlias = dict[str, float]

# Many sets of factors are equally reliable. This pull towards the design points picks one.
PULL = 0.1
LARGEST_FACTOR = 100.0
_STEP = 1e-3
_ROUNDS = 6
_ALLOWANCE = 0.005  # in beta, so that a fresh estimate stays on the safe side of the target


def closed_form_factors(situation: Situation, settings: Settings) -> Factors:
    """Section 2 of Burdekin and Hamour (2002), for each random input as if it were normal."""
    beta, factors = beta_from_pf(settings.target), {}
    for name in situation.rules:
        covs = [float(x.sd / x.mean) for x in situation.variables(name).values()]
        if not covs:
            continue
        cov, is_load = max(covs), ROLES[name].is_load
        deviations = (situation.characteristic(name) - 1) / cov * (1 if is_load else -1)
        closed_form = load_factor if is_load else resistance_factor
        alpha = settings.load_alpha if is_load else settings.resistance_alpha
        factors[name] = float(closed_form(beta, cov, alpha=float(alpha), deviations=deviations))
    return factors


def design_point_factors(situation: Situation, point: FormResult) -> Factors:
    """What takes each characteristic value to the likeliest failure."""
    factors = {}
    for name in situation.rules:
        characteristic = situation.characteristic(name)
        ratios = [
            float(point.design_point[path] / x.mean) / characteristic
            for path, x in situation.variables(name).items()
        ]
        if ratios and ROLES[name].is_load:
            factors[name] = max(ratios)
        elif ratios:
            factors[name] = math.inf if min(ratios) <= 0 else 1 / min(ratios)
    return factors


def largest(sets: Sequence[Factors]) -> Factors:
    names = [name for name in ROLES if any(name in each for each in sets)]
    return {name: float(np.max([each[name] for each in sets if name in each])) for name in names}


@dataclass(frozen=True)
class Fit:
    """The least-squares fit of the free factors, over situations whose beta follows a `Line`."""

    situations: Sequence[Situation]
    fixed: Factors
    guide: Factors
    settings: Settings

    def run(self, lines: Sequence[Line]) -> Factors:
        """Fits, samples the designs that result, moves each line to its sample, and repeats."""
        target, covers_all = self.settings.target, self.settings.goal == "all"
        factors = self._start()
        for _ in range(_ROUNDS):
            before, factors = factors, self._solve(lines, factors)
            lines, designed = list(lines), {**self.fixed, **factors}
            for index, situation in enumerate(self.situations):
                if (load := float(situation.design_load(designed))) > NO_LOAD:
                    found = situation.probability(load, target)
                    beta = finite_beta(found.interval[1] if covers_all else found.pf)
                    lines[index] = replace(lines[index], log_load=math.log(load), beta=beta)
            settled = all(abs(math.log(factors[name] / before[name])) < 0.02 for name in factors)
            if settled and (not covers_all or min(line.beta for line in lines) >= self._beta):
                break
        return factors

    @property
    def _beta(self) -> float:
        return float(beta_from_pf(self.settings.target))

    def _start(self) -> Factors:
        """The guide, drawn towards 1 until some load passes in every situation."""
        for power in (1.0, 0.75, 0.5, 0.25, 0.0):
            start = {name: value**power for name, value in self.guide.items()}
            if all(s.design_load({**self.fixed, **start}) > NO_LOAD for s in self.situations):
                break
        return start

    def _solve(self, lines: Sequence[Line], start: Factors) -> Factors:
        from scipy.optimize import minimize

        weights = floats([situation.weight for situation in self.situations])
        weights, guide = weights / weights.sum(), np.log(list(self.guide.values()))
        aim = self._beta + (_ALLOWANCE if self.settings.goal == "all" else 0.0)

        @lru_cache(maxsize=1)
        def surplus(*logs: float) -> tuple[FloatArray, FloatArray]:
            betas = self._betas(lines, floats(logs))
            return betas[:, 0] - aim, (betas[:, 1:] - betas[:, :1]) / _STEP

        def cost(logs: FloatArray) -> tuple[float, FloatArray]:
            (over, slopes), away = surplus(*logs), logs - guide
            gradient = 2 * (weights * over) @ slopes + 2 * PULL * away
            return float(weights @ over**2 + PULL * away @ away), gradient

        none_misses = {
            "type": "ineq",
            "fun": lambda x: surplus(*x)[0],
            "jac": lambda x: surplus(*x)[1],
        }
        found = minimize(
            cost,
            np.log(list(start.values())),
            jac=True,
            method="SLSQP",
            bounds=[(0.0, math.log(LARGEST_FACTOR))] * len(start),
            constraints=[none_misses] if self.settings.goal == "all" else [],
            options={"ftol": 1e-5, "maxiter": 25},
        )
        rounded = np.ceil(100 * np.exp(found.x) - 1e-6) if self.settings.goal == "all" else None
        values = np.round(np.exp(found.x), 2) if rounded is None else rounded / 100
        return dict(zip(start, map(float, values), strict=True))

    def _betas(self, lines: Sequence[Line], logs: FloatArray) -> FloatArray:
        """A row for each situation: beta at these factors, then with each a little higher."""
        columns = np.exp(logs[:, None] + _STEP * np.eye(len(logs), len(logs) + 1, 1))
        factors: Mapping[str, float | FloatArray] = {
            **self.fixed,
            **dict(zip(self.guide, columns, strict=True)),
        }
        return floats(
            [
                line.beta + line.slope * (np.log(situation.design_load(factors)) - line.log_load)
                for situation, line in zip(self.situations, lines, strict=True)
            ]
        )


def mean_factors(situations: Sequence[Situation], sets: Sequence[Factors]) -> Factors:
    """The weighted geometric mean of each factor, kept within the range of the fit."""
    means = {}
    for name in largest(sets):
        pairs = zip(situations, sets, strict=True)
        values, weights = zip(
            *((each[name], s.weight) for s, each in pairs if name in each), strict=True
        )
        # A design point that was not found gives no guidance.
        logs = np.log(np.clip(np.nan_to_num(values, nan=1.0), 1 / LARGEST_FACTOR, LARGEST_FACTOR))
        means[name] = max(1.0, float(np.exp(np.average(logs, weights=weights))))
    return means
