"""The `joint` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.joint.assessment import assess_joint
from fracrel.assessments.kinds.joint.inputs import JointCase

KIND = Kind(
    name="joint",
    question="How reliable is a joint with many crack sites, and which should be treated?",
    model=JointCase,
    assess=assess_joint,
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
