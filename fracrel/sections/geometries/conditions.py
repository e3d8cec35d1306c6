"""What the geometry of a case must be for an input of another section to apply."""

from fracrel.inputs.conditions import when_section
from fracrel.mechanics import CruciformRoot
from fracrel.mechanics.pipes import Pipe

IN_A_PIPE = when_section("geometry", lambda body: issubclass(body.solution, Pipe))
ROUND_A_PIPE = when_section(
    "geometry", lambda body: issubclass(body.solution, Pipe) and not body.solution.axial
)
TAKES_BENDING = when_section("geometry", lambda body: body.solution is not CruciformRoot)
