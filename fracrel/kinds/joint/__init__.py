"""The `joint` kind."""

from functools import partial

from fracrel.cases.kind import Kind
from fracrel.kinds.joint.assessment import assess_joint
from fracrel.kinds.joint.inputs import JointCase
from fracrel.sections.life.restraint import with_restraint_checked

KIND = Kind(
    name="joint",
    question="How reliable is a joint with many crack sites, and which should be treated?",
    model=JointCase,
    assess=partial(with_restraint_checked, assess_joint),
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
