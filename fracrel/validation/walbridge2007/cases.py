"""The paper's inputs, as cases that `fracrel.assess` runs."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, cast

from fracrel._base.arrays import FloatArray, floats
from fracrel.assessments.reading import load
from fracrel.cases.exhibits import Column, Table
from fracrel.kinds.fatigue.calculation.studies import gain
from fracrel.reliability import pf_from_beta
from fracrel.sections.growth.model import without_peening
from fracrel.sections.life.cracks import as_given
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.sampling import LifeSample, sample_at

BETAS = (1.64, 3.74)
PFS = tuple(float(pf_from_beta(beta)) for beta in BETAS)
SITE_1, SITE_1C = 143.0, -86.0

# Site: hot-spot range in MPa, degree of bending, weld angle in degrees, footprint in mm.
TABLE_5 = {
    "1L": (160.5, 0.77, 43, 21),
    "11L": (106.7, 0.83, 20, 37),
    "2L": (84.8, 0.77, 21, 32),
    "3L": (11.9, 0.74, 59, 41),
    "31L": (40.5, 0.77, 62, 32),
    "4L": (81.5, 0.74, 21, 44),
    "1R": (-92.4, 0.77, 43, 21),
    "11R": (-96.9, 0.83, 20, 37),
    "2R": (-88.4, 0.77, 21, 32),
    "3R": (-57.9, 0.74, 59, 41),
    "31R": (-24.1, 0.77, 62, 32),
    "4R": (-83.0, 0.74, 21, 44),
}


def _random(family: str, mean: float, sd: float, unit: str = "") -> dict[str, object]:
    typed = [f"{value} {unit}" if unit else value for value in (mean, sd)]
    return {"distribution": family, "mean": typed[0], "sd": typed[1]}


_TABLE_2 = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {
        "type": "weld_toe_crack",
        "depth": "0.2 mm",
        "thickness": "20 mm",
        "attachment_length": "20.6 mm",
        "weld_angle": "43 deg",
        "mk": "bowness_lee",
        "mk_floor": False,
    },
    "shape": {"model": "converging", "initial_aspect_ratio": 0.8},
    "loading": {"degree_of_bending": 0.84, "stress_ratio": 0.1},
    "growth": {"law": "closure", "c": 2e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "residual_stress": {
        "profile": "welding",
        "yield_strength": "355 MPa",
        "weight_function": "albrecht_yamada",
    },
    "peening": {"yield_strength": "355 MPa", "intensity": 0.5, "imprint": "1.5 mm"},
}
_TABLE_3 = {
    "geometry.depth": _random("lognormal", 0.2, 0.045, "mm"),
    "shape.initial_aspect_ratio": _random("lognormal", 0.5, 0.16),
    "uncertainty.load": _random("normal", 1, 0.01),
    "loading.stress_ratio": _random("normal", 0.1, 0.001),
    "uncertainty.degree_of_bending": _random("normal", 1, 0.08),
    "uncertainty.scf": _random("lognormal", 1, 0.04),
    "uncertainty.mk": _random("lognormal", 1, 0.05),
    "uncertainty.attachment_length": _random("normal", 1, 0.1),
    "uncertainty.weld_angle": _random("normal", 1, 0.1),
    "uncertainty.residual_stress": _random("normal", 1, 0.25),
    "peening.intensity": _random("normal", 0.5, 0.1),
    "growth.c": {"distribution": "lognormal", "median": math.exp(-28.80), "log_sd": 0.55},
    "growth.threshold": _random("lognormal", 100, 15, "N/mm^1.5"),
}
TABLE_3_NAMES = {
    "geometry.depth": "Initial depth [mm]",
    "shape.initial_aspect_ratio": "Initial a/c",
    "uncertainty.load": "Factor on the stress range",
    "loading.stress_ratio": "Stress ratio R",
    "uncertainty.degree_of_bending": "Factor on the degree of bending",
    "uncertainty.scf": "Factor on the stress concentration",
    "uncertainty.mk": "Factor on Mk",
    "uncertainty.attachment_length": "Factor on the weld footprint",
    "uncertainty.weld_angle": "Factor on the weld angle",
    "uncertainty.residual_stress": "Factor on the welding stress",
    "peening.intensity": "Intensity of peening",
    "growth.c": "Growth constant C, in N and mm",
    "growth.threshold": "Threshold [N/mm^1.5]",
}


def site_case(
    stress_range: float = SITE_1,
    final_depth: float = 10.0,
    *,
    peened: bool = False,
    random: bool = False,
    changes: Mapping[str, object] | None = None,
) -> LifeCase:
    """A site with the inputs of Table 2, or with those of Table 3 if `random`. In MPa and mm."""
    own = {"loading.stress_range": f"{stress_range} MPa", "failure.size": f"{final_depth} mm"}
    inputs = {**(_TABLE_3 if random else {}), **own, **(changes or {})}
    data = {name: part for name, part in _TABLE_2.items() if peened or name != "peening"}
    kept = {path: v for path, v in inputs.items() if peened or not path.startswith("peening")}
    return cast(LifeCase, load(data, kept))


def table_3() -> Table:
    """The random inputs, read back from the case that the chapter runs."""
    inputs = site_case(peened=True, random=True).random_inputs()
    variables = [inputs[path] for path in TABLE_3_NAMES]
    return Table(
        "Table 3: the 13 random variables, after the paper's calibration",
        [
            Column("name", "Variable", list(TABLE_3_NAMES.values())),
            Column("family", "Distribution", [type(x).__name__.capitalize() for x in variables]),
            Column("mean", "Mean", [float(x.mean) for x in variables], digits=3),
            Column("sd", "Standard deviation", [float(x.sd) for x in variables], digits=3),
        ],
        note="The paper gives C by its logarithm, which is normal with a mean of −28.80 and a "
        "standard deviation of 0.55. It gives R as 0.1 times a factor.",
    )


def joint_case(changes: Mapping[str, object] | None = None) -> Any:
    """The 16 sites of Table 5. Sites 11 and 31 are taken to lie in the 12.5 mm brace wall."""
    sites = [
        {
            "id": name,
            "stress_range": f"{stress} MPa",
            "degree_of_bending": bending,
            "weld_angle": f"{angle} deg",
            "attachment_length": f"{footprint} mm",
            "thickness": "12.5 mm" if name[:-1] in ("11", "31") else "20 mm",
            "count": 2 if name[:-1] in ("2", "4") else 1,
        }
        for name, (stress, bending, angle, footprint) in TABLE_5.items()
    ]
    data = {**_TABLE_2, "kind": "joint", "sites": sites, "failure": {"section_ratio": 0.5}}
    settings = {"assessment.target_beta": BETAS[1], "assessment.shared": "growth, uncertainty.load"}
    return load(data, {**_TABLE_3, **settings, **(changes or {})})


@cache
def site_sample(
    stress_range: float = SITE_1,
    final_depth: float = 10.0,
    peening: tuple[float, float] | None = None,
    stress_ratio: float = 0.1,
    *,
    paired: bool = True,
    blocks: int = 2,
    seed: int = 1,
) -> LifeSample:
    """Lives with the variables of Table 3. `peening` is the mean and the standard deviation of
    its intensity; if `paired`, a second row of times is then for the same samples unpeened."""
    changes: dict[str, object] = {"assessment.seed": seed}
    ratio = _random("normal", stress_ratio, 0.01 * abs(stress_ratio)) if stress_ratio else 0
    changes["loading.stress_ratio"] = ratio
    if peening is not None:
        changes["peening.intensity"] = _random("normal", *peening) if peening[1] else peening[0]
    case = site_case(stress_range, final_depth, peened=bool(peening), random=True, changes=changes)
    return sample_at(
        case, [as_given, without_peening][: 2 if peening and paired else 1], PFS, blocks
    )


def lives(sample: LifeSample, pfs: tuple[float, ...] = PFS) -> FloatArray:
    """Cycles by row of the sample (peened, then unpeened) and by probability of failure."""
    return floats([[sample.lifetimes(row).time_at(pf) for pf in pfs] for row in sample.times])


def gains(sample: LifeSample) -> FloatArray:
    """The gain in life from peening at each of `BETAS`, in percent."""
    return 100 * gain(*lives(sample))
