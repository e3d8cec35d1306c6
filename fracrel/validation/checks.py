"""A check of the library against one published item. Its status is computed, never typed."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, SupportsFloat

from fracrel.validation.publications import PUBLICATIONS

Status = Literal["agrees", "differs", "quoted", "redrawn", "not_reproducible"]
Compares = Literal["value", "statement"]
Standing = Literal[
    "Agrees", "Agrees, inferred", "Differs", "Trend only", "Quoted", "Redrawn", "Not reproducible"
]

ROUNDING = "Half of the last printed digit."


@dataclass(frozen=True, kw_only=True)
class Check:
    """One line of the ledger. Make one through a `Source`.

    Attributes
    ----------
    compares : "value" for a number against a number, "statement" for a trend or a claim in words.
    basis : Why that tolerance, or why that status.
    inferred : It rests on a convention recovered from the printed values.
    inconsistent : It is quoted, and does not match the value that it was set against.
    pinned : Our own value, for a known difference.
    fault : Why this check must stop the build, if it must.
    """

    source: str
    item: str
    label: str
    status: Status
    compares: Compares
    basis: str
    inferred: bool = False
    inconsistent: bool | None = None
    published: float | None = None
    computed: float | None = None
    tolerance: float | None = None
    pinned: float | None = None
    fault: str | None = None

    @property
    def recomputed(self) -> bool:
        return self.status in ("agrees", "differs")

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value is not None}


def as_quoted(check: Check) -> Check:
    """A comparison that verifies nothing, such as one of printed values with each other.

    It is counted as neither agreeing nor differing, but still fails the build if it moves.
    """
    return replace(check, status="quoted", inconsistent=check.status == "differs")


def standing(checks: Sequence[Check]) -> Standing:
    """How a table or figure counts, from all of its checks.

    It agrees only if it has a value check and all of them agree. A trend that holds never
    outranks a value that differs or cannot be reproduced.
    """
    statuses = {check.status for check in checks}
    values = {check.status for check in checks if check.compares == "value"}
    if "differs" in statuses:
        return "Differs"
    if "not_reproducible" in values:
        return "Not reproducible"
    if values == {"agrees"}:
        inferred = any(check.inferred for check in checks if check.status == "agrees")
        return "Agrees, inferred" if inferred else "Agrees"
    if "quoted" in values:
        return "Quoted"
    if "agrees" in statuses:
        return "Trend only"
    if "redrawn" in statuses:
        return "Redrawn"
    return "Not reproducible" if "not_reproducible" in statuses else "Quoted"


@dataclass(frozen=True)
class Source:
    """Makes the checks of one source. A publication's item is "Table 4", "Figure 11" or "Text"."""

    name: str

    def compare(
        self,
        item: str,
        label: str,
        *,
        published: SupportsFloat,
        computed: SupportsFloat,
        tolerance: SupportsFloat,
        basis: str,
        inferred: bool = False,
        pinned: float | None = None,
        pin_tolerance: float = 1e-3,
    ) -> Check:
        """A recomputed value against the printed one, within an absolute `tolerance`.

        A known difference gives our own value as `pinned`, and the build fails if that moves by
        more than the fraction `pin_tolerance`. Any other difference fails the build.
        """
        ours, theirs, allowed = float(computed), float(published), float(tolerance)
        if not math.isfinite(ours + theirs + allowed):
            raise ValueError(f"{item}, {label}: computed {ours} against {theirs} is not finite.")
        agrees = abs(ours - theirs) <= allowed
        fault = None
        if pinned is not None and not math.isclose(ours, pinned, rel_tol=pin_tolerance):
            fault = f"computed {ours:.6g}, but our value was pinned at {pinned:.6g}"
        elif pinned is None and not agrees:
            fault = f"computed {ours:.6g}, published {theirs:.6g}, tolerance {allowed:.3g}"
        return self._check(
            item,
            label,
            "agrees" if agrees else "differs",
            "value",
            basis,
            inferred=inferred,
            published=theirs,
            computed=ours,
            tolerance=allowed,
            pinned=pinned,
            fault=fault,
        )

    def claim(
        self,
        item: str,
        label: str,
        *,
        holds: object,
        basis: str,
        inferred: bool = False,
        known_false: bool = False,
    ) -> Check:
        """A statement, such as an ordering, whose truth the library has computed."""
        fault = None
        if bool(holds) == known_false:
            fault = "holds, but was known to be false" if holds else "does not hold"
        status: Status = "agrees" if holds else "differs"
        return self._check(item, label, status, "statement", basis, inferred=inferred, fault=fault)

    def quoted(self, item: str, label: str, basis: str, published: float | None = None) -> Check:
        """Input data or chosen values, stored as printed."""
        return self._check(item, label, "quoted", "value", basis, published=published)

    def redrawn(self, item: str, label: str, basis: str, *, inferred: bool = False) -> Check:
        """A figure regenerated from the model, or a schematic, with no original to compare."""
        return self._check(item, label, "redrawn", "statement", basis, inferred=inferred)

    def not_reproducible(
        self,
        item: str,
        label: str,
        basis: str,
        published: float | None = None,
        *,
        compares: Compares = "value",
    ) -> Check:
        """The publication does not print what would be needed."""
        return self._check(item, label, "not_reproducible", compares, basis, published=published)

    def _check(
        self, item: str, label: str, status: Status, compares: Compares, basis: str, **rest: Any
    ) -> Check:
        publication = PUBLICATIONS.get(self.name)
        if publication and item not in ("Text", *publication.tables, *publication.figures):
            raise ValueError(f"{publication.citation} has no item {item!r}.")
        return Check(
            source=self.name,
            item=item,
            label=label,
            status=status,
            compares=compares,
            basis=basis,
            **rest,
        )
