"""A check of the library against one published item. Its status is computed, never typed."""

import math
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, SupportsFloat

from fracrel.validation.publications import PUBLICATIONS

Status = Literal["agrees", "differs", "quoted", "redrawn", "not_reproducible"]


@dataclass(frozen=True, kw_only=True)
class Check:
    """One line of the ledger. Make one through a `Source`.

    Attributes
    ----------
    basis : Why that tolerance, or why that status.
    inferred : It rests on a convention recovered from the printed values.
    pinned : Our own value, for a known difference.
    fault : Why this check must stop the build, if it must.
    """

    source: str
    item: str
    label: str
    status: Status
    basis: str
    inferred: bool = False
    published: float | None = None
    computed: float | None = None
    tolerance: float | None = None
    pinned: float | None = None
    fault: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value is not None}


def printed_only(check: Check) -> Check:
    """A check of printed values against each other. It can fail, but passing verifies nothing."""
    return replace(check, status="quoted") if check.status == "agrees" else check


@dataclass(frozen=True)
class Source:
    """Makes the checks of one publication. An item is "Table 4", "Figure 11" or "Text"."""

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
        return self._check(item, label, status, basis, inferred=inferred, fault=fault)

    def quoted(self, item: str, label: str, basis: str, published: float | None = None) -> Check:
        """Input data or chosen values, stored as printed."""
        return self._check(item, label, "quoted", basis, published=published)

    def redrawn(self, item: str, label: str, basis: str, *, inferred: bool = False) -> Check:
        """A figure regenerated from the model, or a schematic, with no original to compare."""
        return self._check(item, label, "redrawn", basis, inferred=inferred)

    def not_reproducible(
        self, item: str, label: str, basis: str, published: float | None = None
    ) -> Check:
        """The publication does not print what would be needed."""
        return self._check(item, label, "not_reproducible", basis, published=published)

    def _check(self, item: str, label: str, status: Status, basis: str, **rest: Any) -> Check:
        publication = PUBLICATIONS.get(self.name)
        if publication and item not in ("Text", *publication.tables, *publication.figures):
            raise ValueError(f"{publication.citation} has no item {item!r}.")
        return Check(source=self.name, item=item, label=label, status=status, basis=basis, **rest)
