"""The `inspection` kind."""

from functools import partial

from fracrel.assessments.growth.restraint import with_restraint_checked
from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.inspection.assessment import assess_inspection
from fracrel.assessments.kinds.inspection.inputs import InspectionCase

KIND = Kind(
    name="inspection",
    question="Given what inspections found, how reliable is it now, and when is the next one due?",
    model=InspectionCase,
    assess=partial(with_restraint_checked, assess_inspection),
    ranked_by={"pf": "highest", "next_inspection_year": "lowest"},
)
