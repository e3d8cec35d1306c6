"""The `composite` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.composite.assessment import assess_composite
from fracrel.assessments.kinds.composite.inputs import CompositeCase

KIND = Kind(
    name="composite",
    question="Which DNV-OS-C501 factors apply, and does the design pass?",
    model=CompositeCase,
    assess=assess_composite,
    ranked_by={"utilisation": "highest"},
)
