import pytest

import fracrel

BASE = {
    "format": 1,
    "kind": "flaw",
    "geometry": {"type": "surface_crack", "depth": "5 mm", "length": "80 mm", "thickness": "25 mm"},
    "stress": {"membrane": "150 MPa"},
    "material": {
        "yield_strength": "355 MPa",
        "tensile_strength": "490 MPa",
        "toughness": "3000 N/mm^1.5",
    },
    "assessment": {"curve": "option1"},
}
_PART = {"depth": "4 mm", "length": "30 mm", "thickness": "20 mm"}
_PIPE = {"thickness": "20 mm", "outer_diameter": "500 mm"}
_BURIED = {"height": "4 mm", "length": "30 mm", "ligament": "5 mm", "side": "inside"}
GEOMETRIES = {
    "surface_crack": _PART | {"width": "200 mm"},
    "long_surface_crack": {"depth": "4 mm", "thickness": "20 mm"},
    "embedded_crack": {
        "height": "4 mm",
        "length": "60 mm",
        "ligament": "5 mm",
        "thickness": "20 mm",
    },
    "through_crack": {"length": "30 mm"},
    "edge_crack": {"depth": "10 mm", "width": "200 mm"},
    "weld_toe_crack": _PART | {"attachment_length": "30 mm", "mk": "bowness_lee"},
    "pipe_axial_surface": _PART | _PIPE | {"side": "inside"},
    "pipe_circumferential_surface": _PART
    | _PIPE
    | {"side": "outside", "attachment_length": "15 mm"},
    "pipe_axial_through": _PIPE | {"length": "30 mm"},
    "pipe_circumferential_through": _PIPE | {"length": "30 mm"},
    "pipe_axial_embedded": _PIPE | _BURIED,
    "pipe_circumferential_embedded": _PIPE | _BURIED | {"ligament": "14.5 mm"},
    "pipe_axial_long": _PIPE | {"depth": "4 mm", "side": "inside"},
    "pipe_all_round": _PIPE | {"depth": "4 mm", "side": "outside"},
    "t_butt_toe": _PART
    | {"attachment_length": "30 mm", "weld_angle": "45 deg", "toe_radius": "1 mm"},
}


@pytest.fixture(scope="session")
def load():
    """A fixed surface flaw under tension, with changes by path."""
    return lambda changes=None: fracrel.load(BASE, changes)


@pytest.fixture(scope="session")
def assess(load):
    return lambda changes=None: fracrel.assess(load(changes))


@pytest.fixture(scope="session")
def codes():
    return lambda result: {warning.code for warning in result.warnings}


@pytest.fixture(scope="session", params=GEOMETRIES)
def geometry(request):
    """One of each type that has a reference stress."""
    return {"type": request.param, **GEOMETRIES[request.param]}
