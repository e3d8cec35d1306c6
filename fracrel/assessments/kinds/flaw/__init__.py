"""The `flaw` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.flaw.assessment import assess_flaw, assess_flaws
from fracrel.assessments.kinds.flaw.inputs import FlawCase

KIND = Kind(
    name="flaw",
    question="Is this flaw acceptable, by what margin, with what probability of failure?",
    model=FlawCase,
    assess=assess_flaw,
    assess_many=assess_flaws,
    ranked_by={"pf": "highest", "load_reserve_factor": "lowest"},
)
