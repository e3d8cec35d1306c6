"""Fitted detection curves, against a handbook's values and against flaws that were held back."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.laboratory import fit_signal
from fracrel.reliability.fitting import HitMissFit, fit_hit_miss
from fracrel.validation.checks import ROUNDING, Check
from fracrel.validation.experiments import SOURCE
from fracrel.validation.experiments.sheets import Heading, Measurements, Sheet, rows_where
from fracrel.validation.experiments.study import BY_CHANCE, Study, within_chance
from fracrel.validation.experiments.summary import Row, Rows, Summary, ratios

HITS = Sheet(
    "pod_hit_miss.csv",
    {
        "trial": Heading("set", "The name of the trial. Each gets its own curve", "text"),
        "group": Heading("group", "The inspector or the specimen, or nothing", "text"),
        "size": Heading("size [in]", "The true size of the flaw"),
        "found": Heading("found", "1 for a hit and 0 for a miss", "flag"),
    },
    note="Each row is one inspection of one flaw. Groups that list the same sizes in the same "
    "order are taken as repeated inspections of the same flaws.",
)
SIGNALS = Sheet(
    "pod_signal_example1.csv",
    {
        "size": Heading("size [unit not in file]", "The true size of the flaw, in any one unit"),
        "signal": Heading("signal [unit not in file]", "Its signal, in any one unit"),
    },
    note="This file may be left out.",
)
EDGES = np.linspace(0.2, 2, 19)
_ITEM = "Detection"
_CLASSES = (0, 0.2, 0.5, 0.8, 0.9, 0.97, 1)
_SIZES = ("a50", "a90", "a90/95")
# MIL-HDBK-1823A (2009), in inches.
_PRINTED = {
    "example3": {"a90/95": "0.2106"},
    "example5": dict(zip(_SIZES, ("0.06016", "0.1888", "0.2621"), strict=True)),
    "example6": dict(zip(_SIZES, ("0.01395", "0.0603", "0.1324"), strict=True)),
}
_PINNED = {("example6", "a90/95"): 0.1322}
_BEYOND, _MISSED = "Above a90/95", "Of which, missed"


def compute(folder: Path) -> Summary:
    data = HITS.read(folder)
    summary: Summary = {"sizes": {}, "held back": {}, "repeats": {}}
    pods, outcomes = [], []
    for name in dict.fromkeys(data["trial"].tolist()):
        trial = rows_where(data, data["trial"] == name)
        repeats = _repeats(trial)
        fit, back = _fit(trial, repeats), _held_back(trial["size"])
        summary["sizes"][name] = {
            "Results": len(back),
            "a50": fit.size_at(0.5),
            "a90": fit.size_at(0.9),
            "a90/95": _finite(fit.size_bound(0.9, 0.95, convention="mil_hdbk_1823a")),
            "a90/95, one-sided": _finite(fit.size_bound(0.9, 0.95)),
        }
        half, tested = _fit(rows_where(trial, ~back), repeats), rows_where(trial, back)
        summary["held back"][name] = _predicted(half, tested)
        pods.append(half.pod(tested["size"]))
        outcomes.append(tested["found"])
        if repeats > 1:
            summary["repeats"][name] = _missed_by_all(fit, trial, repeats)
    summary["classes"] = _by_class(np.concatenate(pods), np.concatenate(outcomes))
    if (folder / SIGNALS.file).exists():
        summary["ratios"] = {"Signal": _signals(SIGNALS.read(folder))}
    return summary


def _finite(size: float) -> float | None:
    return size if np.isfinite(size) else None


def _held_back(sizes: FloatArray) -> BoolArray:
    """Every second size in rising order, so that no flaw is in both halves."""
    return np.asarray(np.unique(sizes, return_inverse=True)[1] % 2 == 1)


def _by_group(trial: Measurements, column: str) -> list[FloatArray]:
    return [trial[column][trial["group"] == group] for group in np.unique(trial["group"])]


def _repeats(trial: Measurements) -> int:
    sizes = _by_group(trial, "size")
    return len(sizes) if all(np.array_equal(each, sizes[0]) for each in sizes) else 1


def _fit(trial: Measurements, repeats: int) -> HitMissFit:
    found = trial["found"] == 1
    return fit_hit_miss(trial["size"][found], trial["size"][~found], repeats=repeats)


def _predicted(fit: HitMissFit, tested: Measurements) -> Row:
    beyond = tested["size"] >= fit.size_bound(0.9, 0.95)
    return {
        **_found(fit.pod(tested["size"]), tested["found"]),
        _BEYOND: int(beyond.sum()),
        _MISSED: int(np.sum(beyond & (tested["found"] == 0))),
    }


def _found(pod: FloatArray, found: FloatArray) -> Row:
    return {
        "Results": len(pod),
        "Found": int(found.sum()),
        "Predicted": float(pod.sum()),
        "Found over predicted": float(found.sum() / pod.sum()),
    }


def _by_class(pod: FloatArray, found: FloatArray) -> Rows:
    return {
        f"{low:g} to {high:g}": _found(pod[within], found[within])
        for low, high in pairwise(_CLASSES)
        if (within := (pod > low) & (pod <= high)).any()
    }


def _missed_by_all(fit: HitMissFit, trial: Measurements, repeats: int) -> Row:
    missed = 1 - fit.pod(_by_group(trial, "size")[0])
    return {
        "Flaws": len(missed),
        "Inspections": repeats,
        "Missed by all": int(np.sum(~floats(_by_group(trial, "found")).any(axis=0))),
        "If independent": float(np.sum(missed**repeats)),
        "If dependent": float(missed.sum()),
    }


def _signals(data: Measurements) -> Row:
    back = _held_back(data["size"])
    known, tested = rows_where(data, ~back), rows_where(data, back)
    # The decision threshold has no bearing on the line or its scatter.
    fit = fit_signal(known["size"], known["signal"], decision=float(np.median(known["signal"])))
    median, lower = (fit.signal_at(tested["size"], deviations) for deviations in (0, -1.645))
    return ratios(tested["signal"] / median, tested["signal"] < lower, EDGES)


def judge(summary: Summary) -> Iterator[Check]:
    for name, row in summary["sizes"].items():
        for size, printed in _PRINTED.get(name, {}).items():
            pinned = _PINNED.get((name, size))
            yield SOURCE.compare(
                _ITEM,
                f"{size} of the handbook's example {name[-1]}, in inches",
                published=float(printed),
                computed=row[size],
                tolerance=0.5 * 10.0 ** (2 - len(printed)),
                basis=ROUNDING + (" The cause of the difference is not known." if pinned else ""),
                inferred=size == "a90/95",
                pinned=pinned,
            )
    yield SOURCE.claim(
        _ITEM,
        "In each trial, at most 10% of the held-back flaws above a90/95 are missed",
        holds=all(
            within_chance(r[_MISSED], r[_BEYOND], 0.1) for r in summary["held back"].values()
        ),
        basis=BY_CHANCE,
    )
    if top := summary["classes"].get(f"{_CLASSES[-2]:g} to 1"):
        results = top["Results"]
        yield SOURCE.claim(
            _ITEM,
            f"Where the curve is above {_CLASSES[-2]:g}, no more are missed than it predicts",
            holds=within_chance(results - top["Found"], results, 1 - top["Predicted"] / results),
            basis=BY_CHANCE,
            known_false=True,
        )
    for name, row in summary["repeats"].items():
        for assumption in ("independent", "dependent"):
            share = row[f"If {assumption}"] / row["Flaws"]
            yield SOURCE.claim(
                _ITEM,
                f"In {name}, no more flaws escape all inspections than if misses were {assumption}",
                holds=within_chance(row["Missed by all"], row["Flaws"], share),
                basis=BY_CHANCE,
                known_false=assumption == "independent",
            )
    for row in summary.get("ratios", {}).values():
        yield SOURCE.claim(
            _ITEM,
            "At most 5% of the held-back signals lie below the 5% line",
            holds=within_chance(row["Unsafe"], row["Tests"], 0.05),
            basis=BY_CHANCE,
        )


STUDY = Study(item=_ITEM, sheets=[HITS, SIGNALS], assumed={}, compute=compute, judge=judge)
