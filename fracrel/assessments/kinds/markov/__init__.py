"""The `markov` kind."""

from functools import partial

from fracrel.assessments.growth.restraint import with_restraint_checked
from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.markov.assessment import assess_markov
from fracrel.assessments.kinds.markov.inputs import MarkovCase

KIND = Kind(
    name="markov",
    question="How will a stock of details move through condition states?",
    model=MarkovCase,
    assess=partial(with_restraint_checked, assess_markov),
    ranked_by={"pf": "highest"},
)
