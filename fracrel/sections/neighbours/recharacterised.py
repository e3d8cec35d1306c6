"""What a result says of the surface and the through crack that its flaw would become."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fracrel._base.lazy import LazySequence
from fracrel._base.numbers import format_number
from fracrel.cases.exhibits import Entry, Step, Table
from fracrel.cases.result import Result
from fracrel.inputs.units import LENGTH
from fracrel.reliability import Notice
from fracrel.sections.geometries.working import tex

_OUTCOMES = {True: "it would pass", False: "it would still fail", None: "it is undecided"}
_ONLY_RECHARACTERISED = [
    Notice(
        "passes_only_recharacterised",
        "The flaw passes only once a ligament has broken, and the verdict takes no credit for "
        "that. To take it, show that the ligament is ductile, since one that snaps loads the new "
        "crack dynamically, and that any leak can be tolerated.",
    ),
    Notice(
        "unconfirmed_equation",
        "The lengths of the recharacterised flaws, 2c + 2a + p and 2c + B, are recalled by a model "
        "from BS 7910, and not confirmed. Check them against your code.",
    ),
]


class Leak(NamedTuple):
    """The lengths in mm of the through crack as it forms, and of one that fails."""

    breakthrough: float
    critical: float
    critical_in_range: bool

    @property
    def ratio(self) -> float:
        return self.critical / self.breakthrough


def with_later_forms(
    result: Result,
    acceptable: bool | None,
    leak: Leak | None,
    table: Table,
    steps: Sequence[Step],
    entries: Sequence[Entry] = (),
) -> Result:
    """The verdict stays that of the flaw as given. `acceptable` is that with its later forms.

    There is no `leak` for a crack that stops growing before it breaks through.
    """
    reason, warnings = result.verdict.reason, list(result.warnings)
    if result.acceptable:
        acceptable = True
    elif acceptable is not None or result.acceptable is False:
        reason += f" Recharacterised, {_OUTCOMES[acceptable]}."
        warnings += _ONLY_RECHARACTERISED if acceptable else []
    if leak is not None:
        relation = "leak before it broke" if leak.ratio > 1 else "break without a stable leak"
        reason += (
            f" If it went through the wall it would {relation}: the critical length is "
            f"{_times(leak)} that at breakthrough{_basis(result, ', ')}."
        )
    if leak is not None and not leak.critical_in_range:
        message = (
            "The critical length of the through crack is outside the range of its solution, so it "
            "and the ratio for leak before break are only indicative."
        )
        warnings.append(Notice("critical_size_outside_range", message))
    own = Entry("recharacterised_acceptable", "Passes if recharacterised", acceptable)
    return replace(
        result,
        verdict=replace(result.verdict, reason=reason),
        entries=[*result.entries, own, *entries, *_leak_entries(result, leak)],
        tables=[*result.tables, table],
        method=LazySequence(lambda: [*result.method, _rule_step(), *steps, *_leak_steps(leak)]),
        warnings=warnings,
    )


def _times(leak: Leak) -> str:
    return f"{format_number(leak.ratio, 3)} times" if leak.ratio < float("inf") else "far above"


def _basis(result: Result, before: str) -> str:
    return before + "at the means and " * bool(result.case.random_inputs()) + "with no margin"


def _leak_entries(result: Result, leak: Leak | None) -> list[Entry]:
    basis, shown = _basis(result, ", "), leak is not None
    first, last, ratio = (*leak[:2], leak.ratio) if leak else (None, None, None)
    return [
        Entry("breakthrough_length", "Length at breakthrough", first, LENGTH, shown=shown),
        Entry(
            "critical_through_length", f"Critical through length{basis}", last, LENGTH, shown=shown
        ),
        Entry(
            "leak_before_break_ratio",
            f"Leak before break: critical over breakthrough length{basis}",
            ratio,
            digits=3,
            shown=shown,
        ),
    ]


def _rule_step() -> Step:
    return Step(
        "The flaw is recharacterised as each ligament breaks. An embedded flaw becomes a surface "
        "flaw $2a + p$ deep and $2c + 2a + p$ long, on its nearer face. A surface flaw becomes a "
        "through crack $2c + B$ long.",
        source="BS 7910, recalled by a model and not confirmed",
        model="recharacterisation",
    )


def _leak_steps(leak: Leak | None) -> list[Step]:
    if leak is None or leak.critical == float("inf"):
        return []
    text = (
        "The critical length of the through crack is searched upwards from zero. The wall leaks "
        "before it breaks if that is above the length at breakthrough. Whether the leak would be "
        "noticed is not assessed."
    )
    return [Step(text, [rf"\frac{{{tex(leak.critical)}}}{{{tex(leak[0])}}} = {tex(leak.ratio)}"])]
