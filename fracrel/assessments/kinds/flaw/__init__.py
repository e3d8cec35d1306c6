"""The `flaw` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.flaw.assessment import assess_flaw
from fracrel.assessments.kinds.flaw.inputs import FlawCase

KIND = Kind(
    name="flaw",
    question="Is this flaw acceptable, by what margin, with what probability of failure?",
    model=FlawCase,
    assess=assess_flaw,
)
