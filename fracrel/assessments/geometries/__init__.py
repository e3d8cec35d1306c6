"""The `geometry` section of a case: one input model for each type of flaw."""

from typing import Annotated

from pydantic import Field

from fracrel.assessments.geometries.welded_joints import CruciformRootInputs, TButtToeInputs
from fracrel.inputs.fields import About

AnyGeometry = Annotated[
    CruciformRootInputs | TButtToeInputs, Field(discriminator="type"), About("Geometry")
]
