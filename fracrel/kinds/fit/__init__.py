"""The `fit` kind."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.kinds.fit.calculation.detection import detection_of, signal_fit_of
from fracrel.kinds.fit.calculation.fatigue import endurance_of, growth_of
from fracrel.kinds.fit.calculation.ranking import rank
from fracrel.kinds.fit.calculation.toughness import reference_of, transition_of
from fracrel.kinds.fit.exhibits import Exhibits
from fracrel.kinds.fit.exhibits.charpy_curve import transition_exhibits
from fracrel.kinds.fit.exhibits.detection_curve import trial_exhibits
from fracrel.kinds.fit.exhibits.distribution import fit_exhibits
from fracrel.kinds.fit.exhibits.master_curve import reference_exhibits
from fracrel.kinds.fit.exhibits.paris_law import growth_exhibits
from fracrel.kinds.fit.exhibits.signal_curve import signal_exhibits
from fracrel.kinds.fit.exhibits.sn_curve import endurance_exhibits
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.verdict.detection import (
    signal_notices,
    signal_verdict,
    trial_notices,
    trial_verdict,
)
from fracrel.kinds.fit.verdict.distribution import fit_notices, fit_verdict
from fracrel.kinds.fit.verdict.fatigue import (
    endurance_notices,
    endurance_verdict,
    growth_notices,
    growth_verdict,
)
from fracrel.kinds.fit.verdict.toughness import (
    reference_notices,
    reference_verdict,
    transition_notices,
    transition_verdict,
)
from fracrel.reliability import Notice

Found = TypeVar("Found")


@dataclass(frozen=True)
class _Parts(Generic[Found]):
    """Those of one type of data."""

    calculation: Callable[[FitCase, Any], Found]
    verdict: Callable[[FitCase, Found], Verdict]
    notices: Callable[[FitCase, Found], list[Notice]]
    exhibits: Callable[[FitCase, Found], Exhibits]


_RESULTS = _Parts(rank, fit_verdict, fit_notices, fit_exhibits)
_TRIAL = _Parts(detection_of, trial_verdict, trial_notices, trial_exhibits)
_PARTS: dict[str, _Parts[Any]] = {
    "results": _RESULTS,
    "results_file": _RESULTS,
    "hit_miss": _TRIAL,
    "hit_miss_file": _TRIAL,
    "master_curve_file": _Parts(
        reference_of, reference_verdict, reference_notices, reference_exhibits
    ),
    "charpy_file": _Parts(
        transition_of, transition_verdict, transition_notices, transition_exhibits
    ),
    "sn_file": _Parts(endurance_of, endurance_verdict, endurance_notices, endurance_exhibits),
    "crack_growth_file": _Parts(growth_of, growth_verdict, growth_notices, growth_exhibits),
    "signal_file": _Parts(signal_fit_of, signal_verdict, signal_notices, signal_exhibits),
}


def assess_fit(case: FitCase) -> Result:
    parts = _PARTS[case.data.type]
    found = parts.calculation(case, case.data)
    return Result(
        case=case,
        verdict=parts.verdict(case, found),
        warnings=parts.notices(case, found),
        **parts.exhibits(case, found)._asdict(),
    )


KIND = Kind(
    name="fit",
    question="Which distribution describes my test data, and what is its characteristic value?",
    model=FitCase,
    assess=assess_fit,
)
