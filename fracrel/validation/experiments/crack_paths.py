"""Growth laws and updating on a sizing, against replicate tests of centre-cracked panels.

The laws are fitted to the first, third and every other specimen, and predict the rest.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import ndtr
from fracrel.assessments import assess
from fracrel.kinds.inspection.inputs.section import Inspection
from fracrel.laboratory import fit_paris_law
from fracrel.mechanics import ThroughCrack
from fracrel.mechanics.growth import ConstantAmplitude, Crack, Paris, TabulatedLaw, grow
from fracrel.mechanics.growth.history import GrowthHistory
from fracrel.mechanics.growth.laws import GrowthLaw
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.experiments import SOURCE
from fracrel.validation.experiments.sheets import Heading, Sheet
from fracrel.validation.experiments.study import BY_CHANCE, Study, within_chance
from fracrel.validation.experiments.summary import (
    STANDARD_ERRORS,
    Row,
    Summary,
    ratios,
    sampled,
)

SHEET = Sheet(
    "virkler.csv",
    {
        "specimen": Heading("specimen", "The name or number of the specimen", "text"),
        "size": Heading("half_length [mm]", "Half of the length of the centre crack"),
        "cycles": Heading("cycles", "The cycles at that reading", "number"),
    },
    note="Each row is one reading. Lives run over the lengths that every specimen covers.",
)
EDGES = np.linspace(0.75, 1.3, 23)
DEFAULT_SCATTER = float(Inspection.model_fields["remaining_life_scatter"].default)
_ITEM = "Crack paths"
_RATES, _FEWEST, _CONFIRMED = 16, 6, 3
_Z = np.linspace(-8, 8, 8001)


class Readings(NamedTuple):
    """The whole length of one specimen's crack, against cycles from the common first length."""

    length: FloatArray
    cycles: FloatArray

    @property
    def life(self) -> float:
        return float(self.cycles[-1])

    def length_at(self, cycles: float) -> float:
        return float(np.interp(cycles, self.cycles, self.length))


@dataclass(frozen=True)
class Panel:
    width: float
    stress_range: float
    first: float
    last: float

    def k_range(self, length: FloatArray) -> FloatArray:
        crack = ThroughCrack(length=length, width=floats(self.width))
        return crack.stress_intensity_at("tip", self.stress_range)


@dataclass(frozen=True)
class Model:
    """A `law`, and a lognormal factor on its rates that gives the `lives` it was fitted to."""

    panel: Panel
    law: GrowthLaw
    lives: FloatArray

    @cached_property
    def history(self) -> GrowthHistory:
        first = ThroughCrack(length=floats(self.panel.first), width=floats(self.panel.width))
        spectrum = ConstantAmplitude(stress_range=self.panel.stress_range)
        return grow(Crack(geometry=first, law=self.law, spectrum=spectrum), self.panel.last)

    @property
    def log_factor(self) -> tuple[float, float]:
        """Its mean and standard deviation."""
        logs = np.log(self.history.life / self.lives)
        return float(logs.mean()), float(logs.std(ddof=1))

    def failed_by(
        self, cycles: float, sized_at: float, length: float, error: float, scatter: float
    ) -> float:
        """pf given one sizing, by quadrature over the factor."""
        mean, sd = self.log_factor
        factor = np.exp(mean + sd * _Z)
        remaining = self.history.life / factor - sized_at
        misfit = (self.history.size_after(sized_at * factor) - length) / error
        log_weight = np.where(remaining > 0, -(_Z**2 + misfit**2) / 2, -np.inf)
        weight = np.exp(log_weight - log_weight.max())
        beyond = np.log((cycles - sized_at) / np.maximum(remaining, 1e-9))
        return float(weight @ (ndtr(beyond / scatter) if scatter else beyond > 0) / weight.sum())

    def assessed(
        self, cycles: float, sized_at: float, length: float, error: float
    ) -> tuple[float, float]:
        """The same pf from an inspection case with the default scatter, and its standard error."""
        assert isinstance(self.law, TabulatedLaw)
        (mean, sd), panel = self.log_factor, self.panel
        factor = {"mean": math.exp(mean + sd * sd / 2), "cov": math.sqrt(math.expm1(sd * sd))}
        result = assess(
            {
                "format": 1,
                "kind": "inspection",
                "geometry": {
                    "type": "through_crack",
                    "length": f"{panel.first} mm",
                    "width": f"{panel.width} mm",
                },
                "loading": {
                    "stress_range": f"{panel.stress_range} MPa",
                    "cycles_per_year": cycles / 4,
                },
                "growth": {
                    "law": "table",
                    "ranges": list(self.law.ranges),
                    "rates": list(self.law.rates),
                    "rate_unit": "mm",
                    "k_unit": "N/mm^1.5",
                    "factor": {"distribution": "lognormal", **factor},
                },
                "failure": {"size": f"{panel.last} mm"},
                "inspection": {
                    # So sharp that the finding itself says nothing.
                    "detection": {"model": "exponential", "scale": f"{panel.first / 20} mm"},
                    "sizing": {"model": "normal", "sd": f"{error} mm"},
                    "records": [
                        {"year": 4 * sized_at / cycles, "outcome": "found", "size": f"{length} mm"}
                    ],
                },
                "assessment": {"years": 4},
            }
        )
        low, high = result["pf_interval"]
        return result["pf"], (high - low) / 3.92


def compute(
    folder: Path, *, width: float, stress_range: float, sized_at: Sequence[float], error: float
) -> Summary:
    paths = _read(folder)
    fitted, tested = paths[::2], paths[1::2]
    panel = Panel(width, stress_range, float(paths[0].length[0]), float(paths[0].length[-1]))
    if panel.last >= width:
        raise InputError(f"The cracks reach {panel.last:g} mm. Give a width above that.")
    known, lives = (floats([path.life for path in half]) for half in (fitted, tested))
    paris, table = (Model(panel, law(panel, fitted), known) for law in (_paris, _table))
    predicted = paris.history.life * np.exp(paris.log_factor[1] * floats([0, -1.645]))
    dates = [n for n in sized_at if 0 < n < lives.min()]
    summary: Summary = {
        "ratios": {"Paris law": ratios(lives / predicted[0], lives < predicted[1], EDGES)}
    }
    for name, model, scatter in (
        ("table", table, DEFAULT_SCATTER),
        ("table, no scatter", table, 0.0),
        ("paris", paris, DEFAULT_SCATTER),
    ):
        summary[name] = {f"{n:,.0f}": _coverage(model, tested, n, error, scatter) for n in dates}
    summary["confirmed"] = {}
    for number, path in enumerate(tested[:_CONFIRMED] if dates else [], start=1):
        sizing = (path.life, (date := dates[len(dates) // 2]), path.length_at(date), error)
        summary["confirmed"][str(number)] = {
            "By quadrature": table.failed_by(*sizing, DEFAULT_SCATTER),
            "By an inspection case": sampled(*table.assessed(*sizing)),
        }
    return summary


def _read(folder: Path) -> list[Readings]:
    data, whole = SHEET.read(folder), []
    for name in dict.fromkeys(data["specimen"]):
        own = data["specimen"] == name
        order = np.argsort(data["cycles"][own])
        whole.append(Readings(2 * data["size"][own][order], data["cycles"][own][order]))
        if np.any(np.diff(whole[-1].length) <= 0):
            raise InputError(
                f"{SHEET.file}: the crack of specimen {name} does not grow at every reading. "
                "Leave out the readings at which it did not."
            )
    first, last = max(p.length[0] for p in whole), min(p.length[-1] for p in whole)
    if len(whole) < _FEWEST or first >= last:
        raise InputError(f"{SHEET.file} needs {_FEWEST} specimens that share a range of lengths.")
    paths = []
    for path in whole:
        length = np.unique(np.clip(path.length, first, last))
        cycles = np.interp(length, *path)
        paths.append(Readings(length, cycles - cycles[0]))
    return paths


def _paris(panel: Panel, paths: list[Readings]) -> Paris:
    length, cycles = (np.concatenate(part) for part in zip(*paths, strict=True))
    specimen = np.repeat(range(len(paths)), [len(path.length) for path in paths])
    fit = fit_paris_law(length / 2, cycles, panel.k_range(length), specimen=specimen)
    return Paris(c=fit.c, m=fit.m)


def _table(panel: Panel, paths: list[Readings]) -> TabulatedLaw:
    """The geometric mean of the secant rates, over equal steps in the logarithm of the length."""
    steps = np.geomspace(panel.first, panel.last, _RATES + 1)
    cycles = np.exp(np.mean([np.log(np.diff(np.interp(steps, *path))) for path in paths], axis=0))
    ranges, rates = panel.k_range(np.sqrt(steps[1:] * steps[:-1])), np.diff(steps) / 2 / cycles
    rising = rates == np.maximum.accumulate(rates)
    return TabulatedLaw(ranges=tuple(ranges[rising].tolist()), rates=tuple(rates[rising].tolist()))


def _coverage(
    model: Model, paths: list[Readings], date: float, error: float, scatter: float
) -> Row:
    pf = floats([model.failed_by(p.life, date, p.length_at(date), error, scatter) for p in paths])
    inside = np.abs(pf - 0.5) <= 0.45
    return {
        "Specimens": len(pf),
        "Inside": int(inside.sum()),
        "Inside, %": 100 * float(inside.mean()),
        "Broke earlier": int(np.sum(pf < 0.05)),
        "Broke at a pf below 0.001": int(np.sum(pf < 0.001)),
    }


def judge(summary: Summary) -> Iterator[Check]:
    life = summary["ratios"]["Paris law"]
    yield SOURCE.claim(
        _ITEM,
        "At most 5% break before the 5% life of the fitted Paris law",
        holds=within_chance(life["Unsafe"], life["Tests"], 0.05),
        basis=BY_CHANCE,
    )
    if not summary["table"]:
        return

    def covers(name: str) -> bool:
        rows = summary[name].values()
        return all(within_chance(r["Specimens"] - r["Inside"], r["Specimens"], 0.1) for r in rows)

    label = "at most 10% break outside the 90% interval, whenever they are sized"
    basis = "The default was taken from these data, so this verifies nothing."
    yield as_quoted(
        SOURCE.claim(
            _ITEM, f"With the default scatter, {label}", holds=covers("table"), basis=basis
        )
    )
    for name, change in (("table, no scatter", "no scatter"), ("paris", "the Paris law")):
        yield SOURCE.claim(
            _ITEM, f"With {change}, {label}", holds=covers(name), basis=BY_CHANCE, known_false=True
        )
    yield as_quoted(
        SOURCE.claim(
            _ITEM,
            "The quadrature gives the pf of an inspection case",
            holds=all(
                abs(row["By quadrature"] - row["By an inspection case"]["value"])
                <= STANDARD_ERRORS * row["By an inspection case"]["standard_error"]
                for row in summary["confirmed"].values()
            ),
            basis=f"Within {STANDARD_ERRORS} standard errors. This tests the chapter's own method.",
        )
    )


STUDY = Study(
    item=_ITEM,
    sheets=[SHEET],
    assumed={
        "width": 152.4,
        "stress_range": 48.28,
        "sized_at": [25_000, 50_000, 100_000, 150_000, 200_000],
        "error": 0.1,
    },
    compute=compute,
    judge=judge,
)
