"""The `geometry` section of a case: one input model for each type of flaw."""

from typing import Annotated

from pydantic import Field

from fracrel.inputs.fields import About
from fracrel.sections.geometries.embedded import (
    EmbeddedCrackInputs,
    PipeAxialEmbeddedInputs,
    PipeCircumferentialEmbeddedInputs,
)
from fracrel.sections.geometries.long_pipe_cracks import PipeAllRoundInputs, PipeLongAxialInputs
from fracrel.sections.geometries.own_table import TableInputs
from fracrel.sections.geometries.pipes import (
    PipeAxialSurfaceInputs,
    PipeAxialThroughInputs,
    PipeCircumferentialSurfaceInputs,
    PipeCircumferentialThroughInputs,
)
from fracrel.sections.geometries.plates import (
    EdgeCrackInputs,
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
    | PipeCircumferentialEmbeddedInputs
    | PipeCircumferentialThroughInputs
    | PipeAllRoundInputs
    | PipeAxialSurfaceInputs
    | PipeAxialEmbeddedInputs
    | PipeAxialThroughInputs
    | PipeLongAxialInputs
    | TableInputs,
    Field(discriminator="type"),
    About("Geometry"),
]
