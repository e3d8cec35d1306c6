"""The `fatigue` kind."""

from functools import partial

from fracrel.cases.kind import Kind
from fracrel.kinds.fatigue.assessment import assess_fatigue
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.sections.life.doubts import with_doubts
from fracrel.sections.life.growth_doubts import growth_doubts

KIND = Kind(
    name="fatigue",
    question="How long until this crack is critical, and how does reliability fall with time?",
    model=FatigueCase,
    assess=partial(with_doubts, assess_fatigue, [growth_doubts]),
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
