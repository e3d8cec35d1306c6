"""The `steel` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.steel.assessment import assess_steel
from fracrel.assessments.kinds.steel.inputs import SteelCase

KIND = Kind(
    name="steel",
    question="Which sub-grade avoids brittle fracture at this thickness and temperature?",
    model=SteelCase,
    assess=assess_steel,
    ranked_by={"utilisation": "highest"},
)
