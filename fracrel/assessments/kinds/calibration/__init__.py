"""The `calibration` kind."""

from fracrel.assessments.kind import Kind
from fracrel.assessments.kinds.calibration.assessment import assess_calibration
from fracrel.assessments.kinds.calibration.inputs import CalibrationCase

KIND = Kind(
    name="calibration",
    question="Which partial factors reach my target reliability with my scatter?",
    model=CalibrationCase,
    assess=assess_calibration,
    ranked_by={"lowest_beta": "lowest"},
)
