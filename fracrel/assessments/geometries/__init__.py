"""The `geometry` section of a case: one input model for each type of flaw."""

from typing import Annotated

from pydantic import Field

from fracrel.assessments.geometries.pipes import (
    PipeAxialSurfaceInputs,
    PipeAxialThroughInputs,
    PipeCircumferentialSurfaceInputs,
    PipeCircumferentialThroughInputs,
)
from fracrel.assessments.geometries.plates import (
    EdgeCrackInputs,
    EmbeddedCrackInputs,
    LongSurfaceCrackInputs,
    SurfaceCrackInputs,
    ThroughCrackInputs,
)
from fracrel.assessments.geometries.weld_toe import WeldToeCrackInputs
from fracrel.assessments.geometries.welded_joints import CruciformRootInputs, TButtToeInputs
from fracrel.inputs.fields import About

AnyGeometry = Annotated[
    SurfaceCrackInputs
    | LongSurfaceCrackInputs
    | EmbeddedCrackInputs
    | ThroughCrackInputs
    | EdgeCrackInputs
    | WeldToeCrackInputs
    | TButtToeInputs
    | CruciformRootInputs
    | PipeCircumferentialSurfaceInputs
    | PipeCircumferentialThroughInputs
    | PipeAxialSurfaceInputs
    | PipeAxialThroughInputs,
    Field(discriminator="type"),
    About("Geometry"),
]
