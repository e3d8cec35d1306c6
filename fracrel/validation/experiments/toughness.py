"""The master curve, the size correction and the test for scatter, against cleavage tests."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.laboratory import fit_master_curve
from fracrel.laboratory.master_curve import WINDOW
from fracrel.mechanics import master_curve_toughness
from fracrel.mechanics.assessment_curves import STEEL_MODULUS
from fracrel.mechanics.toughness import (
    lowest_of_three_rank,
    size_corrected,
    specimen_capacity,
    too_scattered,
    toughness_from_j,
)
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.experiments import SOURCE
from fracrel.validation.experiments.sheets import Heading, Sheet
from fracrel.validation.experiments.study import BY_CHANCE, Study, within_chance
from fracrel.validation.experiments.summary import Row, Rows, Summary, ratios, sampled, value_of

SHEET = Sheet(
    "euro_toughness_ct.csv",
    {
        "thickness": Heading(
            "thickness [mm]", "The thickness, which is also taken as the ligament"
        ),
        "temperature": Heading("temperature [degC]", "The temperature of the test", "number"),
        "j": Heading("j [N/mm]", "J at the end of the test"),
    },
    note="Each row is one specimen, and all are of one steel.",
)
EDGES = np.linspace(0.2, 2.2, 21)
_ITEM = "Toughness"
_COLD, _WITHIN, _WARM = "Below T0 − 50 °C", "Within 50 °C of T0", "Above T0 + 50 °C"
_HELD = "The same, with the curve held at T0 + 50 °C"
_ABOVE, _THICK = "T − T0, °C", "Thick specimens"
_CAPPED = "Capped and corrected, %"
_SET_SIZES, _DRAWS = (6, 10, 15), 2000
_CORRECTED, _SCATTERED = "Corrected, %", "Called too scattered, %"


def compute(folder: Path, *, yield_strength: float) -> Summary:
    data = SHEET.read(folder)
    size, temperature, k = data["thickness"], data["temperature"], toughness_from_j(data["j"])
    fit = fit_master_curve(
        temperature, k, thickness=size, ligament=size, yield_strength=yield_strength
    )
    above = temperature - fit.t0
    ranges = {
        _COLD: (above < -WINDOW, above),
        _WITHIN: (np.abs(above) <= WINDOW, above),
        _WARM: (above > WINDOW, above),
        _HELD: (above > WINDOW, np.minimum(above, WINDOW)),
    }
    sets = {
        (float(t), float(b)): k[(temperature == t) & (size == b)]
        for t, b in np.unique(np.column_stack([temperature, size]), axis=0)
    }
    return {
        "fit": {"All": {"Tests": len(k), "Valid for T0": fit.valid_results, "T0, °C": fit.t0}},
        "ratios": {
            name: _against_curve(k[chosen], read_at[chosen], size[chosen])
            for name, (chosen, read_at) in ranges.items()
            if chosen.any()
        },
        "size": _size_effect(sets, fit.t0, yield_strength),
        "scatter": {
            f"{count} results": _called_scattered(enough, count)
            for count in _SET_SIZES
            if (enough := [results for results in sets.values() if len(results) >= count])
        },
    }


def _against_curve(k: FloatArray, above_t0: FloatArray, size: FloatArray) -> Row:
    median, lower = (master_curve_toughness(above_t0, size, share) for share in (0.5, 0.05))
    return ratios(k / median, k < lower, EDGES)


def _size_effect(sets: dict[tuple[float, float], FloatArray], t0: float, strength: float) -> Rows:
    """At each temperature, the thinnest specimens as a prediction of the thickest."""
    rows = {}
    for temperature in dict.fromkeys(t for t, _ in sets):
        sizes = [b for t, b in sets if t == temperature]
        small, large = sets[temperature, sizes[0]], sets[temperature, sizes[-1]]
        if len(sizes) > 1 and len(small) >= 3:
            capped = np.minimum(small, specimen_capacity(sizes[0], strength, STEEL_MODULUS, 0.3))
            corrected, both = (size_corrected(k, sizes[0], sizes[-1]) for k in (small, capped))
            name = f"{temperature:g} °C, from {sizes[0]:g} to {sizes[-1]:g} mm".replace("-", "−")
            rows[name] = {
                _ABOVE: temperature - t0,
                _THICK: len(large),
                "As tested, %": 100 * share_below_lowest_of_three(large, small),
                _CORRECTED: 100 * share_below_lowest_of_three(large, corrected),
                _CAPPED: 100 * share_below_lowest_of_three(large, both),
            }
    return rows


def share_below_lowest_of_three(results: FloatArray, tests: FloatArray) -> float:
    """The share of `results` below the lowest of three `tests`, over every choice of three."""
    choices = [math.comb(int(np.sum(tests > result)), 3) for result in results]
    return float(np.mean(choices)) / math.comb(len(tests), 3)


def _called_scattered(sets: list[FloatArray], count: int) -> Row:
    stream, shares = np.random.default_rng(count), []
    for results in sets:
        drawn = stream.permuted(np.tile(results, (_DRAWS, 1)), axis=1)[:, :count]
        shares.append(too_scattered(np.sort(drawn).T, lowest_of_three_rank(count) - 1).mean())

    def percent(share: float, draws: int) -> dict[str, float]:
        return sampled(100 * share, 100 * math.sqrt(max(share * (1 - share), 1 / draws) / draws))

    return {
        "Groups": len(sets),
        _SCATTERED: percent(float(floats(shares).mean()), _DRAWS * len(sets)),
        "In the worst group, %": percent(float(max(shares)), _DRAWS),
    }


def judge(summary: Summary) -> Iterator[Check]:
    for name, row in summary["ratios"].items():
        yield SOURCE.claim(
            _ITEM,
            f"{name}, at most 5% of results lie below the 5% curve",
            holds=within_chance(row["Unsafe"], row["Tests"], 0.05),
            basis=BY_CHANCE,
            known_false=name == _COLD,
        )
    yield from _judge_sizes(summary["size"])
    if rows := summary["scatter"].values():
        yield as_quoted(
            SOURCE.claim(
                _ITEM,
                "At most 5% of sets from one size and temperature are called too scattered",
                holds=max(value_of(row[_SCATTERED]) for row in rows) <= 5,
                basis="The cap of 300 MPa√m was chosen with these data, so this verifies nothing.",
            )
        )


def _judge_sizes(rows: Rows) -> Iterator[Check]:
    basis = "One result in four lies below the lowest of three of the same population."
    for warm, name, column, value in (
        (False, "Up to T0 + 50 °C", _CORRECTED, "corrected"),
        (True, _WARM, _CORRECTED, "corrected"),
        (True, _WARM, _CAPPED, "capped and corrected"),
    ):
        if chosen := [row for row in rows.values() if (row[_ABOVE] > WINDOW) == warm]:
            shares, counts = ([row[key] for row in chosen] for key in (column, _THICK))
            prompted = column == _CAPPED
            check = SOURCE.claim(
                _ITEM,
                f"{name}, at most 25% of thick specimens lie below the {value} value",
                holds=np.average(shares, weights=counts) <= 25,
                basis="These data prompted the cap, so this verifies nothing."
                if prompted
                else basis,
                known_false=warm and not prompted,
            )
            yield as_quoted(check) if prompted else check


STUDY = Study(
    item=_ITEM, sheets=[SHEET], assumed={"yield_strength": 520}, compute=compute, judge=judge
)
