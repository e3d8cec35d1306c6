"""The `joint` kind."""

from functools import partial

from fracrel.assessments.growth.restraint import with_restraint_checked
from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.joint.assessment import assess_joint
from fracrel.assessments.kinds.joint.inputs import JointCase

KIND = Kind(
    name="joint",
    question="How reliable is a joint with many crack sites, and which should be treated?",
    model=JointCase,
    assess=partial(with_restraint_checked, assess_joint),
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
