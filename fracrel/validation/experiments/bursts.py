"""The collapse pressure of a pipe with an axial flaw, against bursts of pipes that lost metal."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fracrel._base.errors import InputError
from fracrel.mechanics import PipeAxialSurfaceCrack, load_ratio_limit
from fracrel.validation.checks import Check
from fracrel.validation.experiments import SOURCE
from fracrel.validation.experiments.sheets import Heading, Sheet
from fracrel.validation.experiments.study import Study
from fracrel.validation.experiments.summary import Summary, ratios

SHEET = Sheet(
    "burst_metal_loss.csv",
    {
        "diameter": Heading("outer_diameter [mm]", "The outer diameter of the pipe"),
        "thickness": Heading("thickness [mm]", "The thickness of the sound wall"),
        "strength": Heading("yield_strength [MPa]", "The yield strength of the pipe's steel"),
        "length": Heading("length [mm]", "The whole length of the defect, along the pipe"),
        "depth": Heading("depth [mm]", "The greatest depth of the defect"),
        "pressure": Heading("burst_pressure [MPa]", "The pressure at which the pipe burst"),
        "defect": Heading("defect", "Any name for the sort of defect, to group the tests", "text"),
    },
    note="Each row is one pipe.",
)
EDGES = np.linspace(0.8, 3.4, 27)
_ITEM, _ALL = "Bursts", "All"


def compute(folder: Path, *, tensile_ratio: float) -> Summary:
    data = SHEET.read(folder)
    wall, diameter, strength = data["thickness"], data["diameter"], data["strength"]
    if np.any((data["depth"] >= wall) | (2 * wall >= diameter)):
        raise InputError(
            f"{SHEET.file}: a depth reaches the thickness, or a thickness the radius. Check them."
        )
    pipe = PipeAxialSurfaceCrack(
        depth=data["depth"],
        length=data["length"],
        thickness=wall,
        outer_diameter=diameter,
        side="outside",
    )
    lr = pipe.reference_stress(data["pressure"] * pipe.mean_radius / wall) / strength
    ratio = lr / load_ratio_limit(strength, tensile_ratio * strength)
    groups = {_ALL: np.full(len(lr), True)}
    groups |= {
        name.capitalize(): data["defect"] == name
        for name in np.unique(data["defect"]).tolist()
        if name
    }
    return {"ratios": {name: ratios(ratio[g], ratio[g] < 1, EDGES) for name, g in groups.items()}}


def judge(summary: Summary) -> Iterator[Check]:
    yield SOURCE.claim(
        _ITEM,
        "No pipe burst below its predicted collapse pressure",
        holds=not summary["ratios"][_ALL]["Unsafe"],
        basis="A reference stress is meant to give a lower bound. The tensile strength is assumed.",
    )


STUDY = Study(
    item=_ITEM, sheets=[SHEET], assumed={"tensile_ratio": 1.3}, compute=compute, judge=judge
)
