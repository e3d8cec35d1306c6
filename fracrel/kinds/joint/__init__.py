"""The `joint` kind."""

from functools import partial

from fracrel.cases.kind import Kind
from fracrel.kinds.joint.assessment import assess_joint
from fracrel.kinds.joint.inputs import JointCase
from fracrel.sections.life.doubts import with_doubts
from fracrel.sections.life.growth_doubts import growth_doubts


def _sites(case: JointCase) -> list[JointCase]:
    return [case.at(site, peened=site.peened) for site in case.all_sites]


KIND = Kind(
    name="joint",
    question="How reliable is a joint with many crack sites, and which should be treated?",
    model=JointCase,
    assess=partial(with_doubts, assess_joint, [partial(growth_doubts, cracks=_sites)]),
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
