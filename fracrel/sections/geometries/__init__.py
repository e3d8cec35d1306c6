"""The `geometry` section of a case: one input model for each type of flaw."""

from typing import Annotated

from pydantic import Field

from fracrel.inputs.fields import About
from fracrel.sections.geometries.pipes import (
    PipeAxialSurfaceInputs,
    PipeAxialThroughInputs,
    PipeCircumferentialSurfaceInputs,
    PipeCircumferentialThroughInputs,
)
from fracrel.sections.geometries.plates import (
    EdgeCrackInputs,
    EmbeddedCrackInputs,
    LongSurfaceCrackInputs,
    SurfaceCrackInputs,
    ThroughCrackInputs,
)
from fracrel.sections.geometries.weld_toe import WeldToeCrackInputs
from fracrel.sections.geometries.welded_joints import CruciformRootInputs, TButtToeInputs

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
