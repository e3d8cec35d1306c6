"""Every method on every benchmark, as checks and tables."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.exhibits import Column, Table
from fracrel.reliability import (
    Estimate,
    FormResult,
    SormResult,
    failure_probability,
    importance_sampling,
    monte_carlo,
    sobol,
    sorm,
    subset_simulation,
)
from fracrel.validation.checks import Check, Source
from fracrel.validation.reliability_benchmarks.problems import BENCHMARKS, Benchmark

SOURCE = Source("reliability_benchmarks")
SAMPLERS = {
    "Crude": monte_carlo,
    "Sobol": sobol,
    "Importance": importance_sampling,
    "Subset": subset_simulation,
}
_WORDS = {
    "several_design_points": "several points",
    "curved_surface": "curved",
    "not_converged": "not converged",
    "poor_weights": "poor weights",
    "upper_bound": "no failure seen",
}


@dataclass(frozen=True)
class Outcome:
    """What each method made of one benchmark."""

    benchmark: Benchmark
    default: Estimate
    second_order: SormResult
    sampled: dict[str, Estimate]

    @property
    def first_order(self) -> FormResult:
        return self.second_order.form

    def ratio(self, found: Estimate | FormResult | SormResult) -> float:
        return float(found.pf) / self.benchmark.exact


def solve_all(seed: int, samples: int) -> list[Outcome]:
    """The default estimator as it comes, and each chosen sampler with the same `samples`."""
    return [
        Outcome(
            benchmark,
            failure_probability(benchmark.problem, seed=seed),
            sorm(benchmark.problem),
            {
                name: sampler(benchmark.problem, samples=samples, seed=seed)
                for name, sampler in SAMPLERS.items()
            },
        )
        for benchmark in BENCHMARKS
    ]


def checks(outcomes: Sequence[Outcome]) -> list[Check]:
    answers = [(o, found) for o in outcomes for found in (o.first_order, o.second_order)]
    misled = [found for o, found in answers if not 1 / 1.5 < o.ratio(found) < 1.5]
    rp89 = next(o for o in outcomes if o.benchmark.name == "RP89")
    return [
        *(
            SOURCE.compare(
                outcome.benchmark.name,
                "Probability of failure, by the default estimator",
                published=outcome.benchmark.exact,
                computed=outcome.default.pf,
                tolerance=0.1 * outcome.benchmark.exact,
                basis="10%, which is five standard errors at the default accuracy. The reference "
                "is the published value, recomputed by quadrature except for RP8.",
            )
            for outcome in outcomes
        ),
        SOURCE.claim(
            "All",
            "Wherever FORM or SORM is out by a factor of 1.5, it warns",
            holds=all(found.warnings for found in misled),
            basis=f"Of their {len(answers)} answers, {len(misled)} are out by that much.",
        ),
        SOURCE.compare(
            "RP89",
            "FORM's reliability index",
            published=np.sqrt(7.75),
            computed=rp89.first_order.beta,
            tolerance=5e-5,
            basis="Four decimals. The nearest points of the parabola are at a distance of √7.75.",
        ),
    ]


def problems_table() -> Table:
    return Table(
        "Published and reference probabilities",
        [
            _column("Problem", [b.name for b in BENCHMARKS]),
            _column("What makes it hard", [b.feature for b in BENCHMARKS]),
            _column("Variables", [len(b.variables) for b in BENCHMARKS]),
            _column("Published pf", [_scientific(b.published) for b in BENCHMARKS]),
            _column("Reference pf", [_scientific(b.exact) for b in BENCHMARKS]),
        ],
    )


def default_table(outcomes: Sequence[Outcome]) -> Table:
    found = [outcome.default for outcome in outcomes]
    return Table(
        f"failure_probability on {len(outcomes)} problems",
        [
            _names(outcomes),
            _column("pf", [_scientific(estimate.pf) for estimate in found]),
            _column("Error", [f"{o.ratio(o.default) - 1:+.1%}" for o in outcomes]),
            _column("95% interval", [f"±{estimate.accuracy:.1%}" for estimate in found]),
            _column("Method chosen", [estimate.method for estimate in found]),
            _column("Evaluations", [estimate.evaluations for estimate in found]),
            _column("Warnings", [_warnings(estimate) for estimate in found]),
        ],
    )


def form_table(outcomes: Sequence[Outcome]) -> Table:
    return Table(
        "FORM and SORM: pf as a multiple of the reference",
        [
            _names(outcomes),
            _column("β", [float(o.first_order.beta) for o in outcomes]),
            _column("Evaluations", [o.first_order.evaluations for o in outcomes]),
            _column("FORM", [_multiple(o.ratio(o.first_order)) for o in outcomes]),
            _column("Its warnings", [_warnings(o.first_order) for o in outcomes]),
            _column("SORM", [_multiple(o.ratio(o.second_order)) for o in outcomes]),
            _column("Its warnings", [_warnings(o.second_order) for o in outcomes]),
        ],
    )


def samplers_table(outcomes: Sequence[Outcome], samples: int) -> Table:
    def cell(outcome: Outcome, found: Estimate) -> str:
        if found.is_upper_bound:
            return f"pf ≤ {format_probability(found.pf)}"
        text = f"{outcome.ratio(found):.2f} ± {format_number(100 * found.accuracy, 2)}%"
        return f"{text} ({_warnings(found)})" if found.warnings else text

    return Table(
        f"Each sampler with {samples:,} samples: pf as a multiple of the reference",
        [
            _names(outcomes),
            *(_column(name, [cell(o, o.sampled[name]) for o in outcomes]) for name in SAMPLERS),
        ],
        note="The percentage is half the width of the sampler's own 95% interval.",
    )


def _column(label: str, values: Sequence[object]) -> Column:
    return Column(label, label, values)


def _names(outcomes: Sequence[Outcome]) -> Column:
    return _column("Problem", [outcome.benchmark.name for outcome in outcomes])


def _scientific(pf: float) -> str:
    return f"{pf:.3e}".replace("e-0", "e-")


def _multiple(ratio: float) -> str:
    return "–" if np.isnan(ratio) else f"{ratio:.2f}" if ratio < 10 else format_number(ratio, 2)


def _warnings(found: Estimate | FormResult | SormResult) -> str:
    return ", ".join(_WORDS.get(notice.code, notice.code) for notice in found.warnings) or "none"
