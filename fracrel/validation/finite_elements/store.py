"""The stored value of every case, and the check that the solver still gives it."""

import json
from pathlib import Path

from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.finite_elements import SOURCE
from fracrel.validation.finite_elements.series import SERIES, Case, Values

Found = dict[str, dict[Case, Values]]
"""By series and then by case."""

STORED = Path(__file__).with_name("stored.json")
# Another version of Qhull may break ties differently, and so give another mesh.
_SAME = 2e-3


def label(name: str, case: Case) -> str:
    return " ".join(f"{r}={value:g}" for r, value in zip(SERIES[name].ratios, case, strict=True))


def stored() -> Found:
    """A case that has not been solved yet is left out."""
    text = json.loads(STORED.read_text("utf-8"))
    return {
        name: {c: text[name][key] for c in series.cases if (key := label(name, c)) in text[name]}
        if name in text
        else {}
        for name, series in SERIES.items()
    }


def store(found: Found) -> None:
    def line(name: str, case: Case) -> str:
        values = {load: round(y, 5) for load, y in found[name][case].items()}
        return f'  "{label(name, case)}": {json.dumps(values)}'

    blocks = (
        f' "{name}": {{\n' + ",\n".join(line(name, case) for case in sorted(cases)) + "\n }"
        for name, cases in found.items()
    )
    STORED.write_text("{\n" + ",\n".join(blocks) + "\n}\n", "utf-8")


def solve(*, everything: bool = False) -> Found:
    """The live cases, or all of them."""
    return {
        name: {case: each.solve(*case) for case in (each.cases if everything else each.live)}
        for name, each in SERIES.items()
    }


def change(old: Values, new: Values) -> float:
    """The greatest, as a share of Y, or of 1 where Y is smaller."""
    return max(abs(new[load] - y) / max(abs(y), 1) for load, y in old.items())


def reproduced(solved: Found) -> Check:
    """It guards the stored values, and verifies no model."""
    kept = stored()
    changes = [change(kept[n][case], new) for n in solved for case, new in solved[n].items()]
    total = sum(len(series.cases) for series in SERIES.values())
    return as_quoted(
        SOURCE.claim(
            "Stored values",
            f"All {total} cases are stored, and the {len(changes)} solved in this build match them",
            holds=sum(map(len, kept.values())) == total and max(changes) <= _SAME,
            basis=f"Within {_SAME:.1%}, since another version of the mesher may give another mesh.",
        )
    )
