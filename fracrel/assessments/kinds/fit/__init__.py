"""The `fit` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.fit.detection_curve import assess_hit_miss
from fracrel.assessments.kinds.fit.distributions import assess_results
from fracrel.assessments.kinds.fit.inputs import FitCase
from fracrel.assessments.kinds.fit.sources import Trial
from fracrel.assessments.result import Result


def assess_fit(case: FitCase) -> Result:
    data = case.data.read()
    return assess_hit_miss(case, data) if isinstance(data, Trial) else assess_results(case, data)


KIND = Kind(
    name="fit",
    question="Which distribution describes my test data, and what is its characteristic value?",
    model=FitCase,
    assess=assess_fit,
)
