"""The choice of an assessment curve."""

from typing import Annotated

from fracrel.inputs.fields import About
from fracrel.mechanics.diagram.diagram import CurveName

Curve = Annotated[
    CurveName,
    About(
        "Assessment curve",
        help="It sets how much K is allowed as the load nears collapse. option1 suits most "
        "weld metal. option1_plateau is for steel with a yield plateau. lefm checks "
        "brittle fracture alone.",
    ),
]
