"""Lives by crack growth and by an S-N curve, against fatigue tests of transverse welds."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.assessments import assess
from fracrel.codes import sn_curve
from fracrel.validation.checks import Check
from fracrel.validation.experiments import SOURCE
from fracrel.validation.experiments.sheets import Heading, Measurements, Sheet, rows_where
from fracrel.validation.experiments.study import BY_CHANCE, Study, within_chance
from fracrel.validation.experiments.summary import Row, Summary, ratios

SHEET = Sheet(
    "weld_sn_transverse.csv",
    {
        "series": Heading("dataset_id", "The name or number of the series of tests", "text"),
        "state": Heading("state", "Either untreated or peened", ("untreated", "peened")),
        "strength": Heading(
            "yield_strength [MPa]",
            "The yield strength, which only peened welds need",
            "positive or empty",
        ),
        "thickness": Heading("thickness [mm]", "The thickness of the loaded plate"),
        "ratio": Heading("stress_ratio", "The least stress over the greatest", "number"),
        "cycles": Heading("cycles", "The cycles at the end of the test"),
        "range": Heading("stress_range [MPa]", "The nominal range, taken as membrane stress"),
        "runout": Heading("runout", "1 if the specimen did not break, and otherwise 0", "flag"),
    },
    note="Each row is one specimen at constant amplitude.",
)
EDGES = 2.0 ** np.arange(-4, 7.5, 0.5)
_ITEM = "Weld lives"
_GROWTH, _CURVE = "Untreated, by crack growth", "Untreated, by the S-N curve"
_MILD, _STRONG = "Peened, up to 500 MPa", "Peened, above 500 MPa"
_NO_CREDIT = "The same, with no credit for peening"
_STRONGEST, _INCREDIBLE_LIFE = 500, 1e9
# Two standard deviations from the mean.
_DESIGN_SHARE = 0.023


def case_of(
    thickness: float, stress_range: float, *, depth: float, length: float, attachment_ratio: float
) -> dict[str, Any]:
    """An untreated weld, with the default law for steel."""
    return {
        "format": 1,
        "kind": "fatigue",
        "geometry": {
            "type": "weld_toe_crack",
            "depth": f"{depth} mm",
            "length": f"{length} mm",
            "thickness": f"{thickness} mm",
            "attachment_length": f"{attachment_ratio * thickness} mm",
        },
        "loading": {"stress_range": f"{stress_range} MPa"},
        "growth": {"law": "steel", "environment": "air"},
        "failure": {"section_ratio": 0.5},
    }


def peened(case: dict[str, Any], strength: float, stress_ratio: float) -> dict[str, Any]:
    """The same weld with the manual's example of peening, at its means."""
    units = {"rate_unit": "mm", "k_unit": "N/mm^1.5"}
    return case | {
        "shape": {"model": "converging"},
        "loading": case["loading"] | {"stress_ratio": stress_ratio},
        "growth": {"law": "closure", "c": 3.6e-13, "m": 3, "threshold": "63 N/mm^1.5", **units},
        "residual_stress": {"profile": "welding", "yield_strength": f"{strength} MPa"},
        "peening": {"yield_strength": f"{strength} MPa", "intensity": 0.5},
    }


def compute(folder: Path, *, category: int, **flaw: float) -> Summary:
    data = SHEET.read(folder)
    broke, is_peened = data["runout"] == 0, data["state"] == "peened"
    corrupt = broke & np.isin(
        data["series"], data["series"][broke & (data["cycles"] > _INCREDIBLE_LIFE)]
    )
    unknown = broke & ~corrupt & is_peened & np.isnan(data["strength"])
    used = broke & ~corrupt & ~unknown
    counts = {
        "Used": used,
        "Run-outs": ~broke,
        "In a series with a failure after 1e9 cycles": corrupt,
        "Peened, with no yield strength": unknown,
    }
    plain, treated = (rows_where(data, used & which) for which in (~is_peened, is_peened))
    mild, strong = (rows_where(treated, (treated["strength"] > _STRONGEST) == s) for s in (0, 1))
    curve = sn_curve("en_1993_2005", category)
    predictions = {
        _GROWTH: (plain, _lives(plain, flaw)),
        _CURVE: (
            plain,
            np.where(plain["range"] > curve.fatigue_limit, curve.cycles(plain["range"]), np.inf),
        ),
        _MILD: (mild, _lives(mild, flaw)),
        _STRONG: (strong, _lives(strong, flaw)),
        _NO_CREDIT: (strong, _lives(strong, flaw, credit=False)),
    }
    groups = {name: pair for name, pair in predictions.items() if len(pair[1])}
    return {
        "rows": {name: {"Specimens": int(chosen.sum())} for name, chosen in counts.items()},
        "ratios": {
            name: ratios(tests["cycles"] / life, tests["cycles"] < life, EDGES)
            for name, (tests, life) in groups.items()
        },
        "early": {name: _early(*pair) for name, pair in groups.items()},
    }


def _lives(tests: Measurements, flaw: dict[str, float], *, credit: bool = True) -> FloatArray:
    known: dict[str, float] = {}
    lives = []
    names = ("thickness", "range", "state", "strength", "ratio")
    for wall, load, state, strength, ratio in zip(*(tests[n].tolist() for n in names), strict=True):
        case = case_of(wall, load, **flaw)
        case = peened(case, strength, ratio) if state == "peened" else case
        if not credit:
            del case["peening"]
        if (key := repr(case)) not in known:
            result = assess(case)
            known[key] = np.inf if result["arrested"] else result["life_cycles"]
        lives.append(known[key])
    return floats(lives)


def _early(tests: Measurements, life: FloatArray) -> Row:
    early = Counter(tests["series"][tests["cycles"] < life].tolist())
    series, most = early.most_common(1)[0] if early else (None, 0)
    return {
        "Series": len(set(tests["series"])),
        "Broke early": early.total(),
        "Of which, predicted never to break": int(np.isinf(life).sum()),
        "Worst series": series,
        "Broke early in that series": most,
    }


def judge(summary: Summary) -> Iterator[Check]:
    for name, row in summary["ratios"].items():
        if name in (_GROWTH, _CURVE):
            label = f"at most {100 * _DESIGN_SHARE:g}% break early"
            holds = within_chance(row["Unsafe"], row["Tests"], _DESIGN_SHARE)
            basis = f"A design value lies two standard deviations from the mean. {BY_CHANCE}"
        else:
            label, holds = "at most half break early", row["Median"] >= 1
            basis = "These lives are at the mean inputs, with no margin."
        known_false = name in (_CURVE, _STRONG)
        yield SOURCE.claim(
            _ITEM, f"{name}: {label}", holds=holds, basis=basis, known_false=known_false
        )


STUDY = Study(
    item=_ITEM,
    sheets=[SHEET],
    assumed={"depth": 0.15, "length": 1.5, "attachment_ratio": 2, "category": 80},
    compute=compute,
    judge=judge,
)
