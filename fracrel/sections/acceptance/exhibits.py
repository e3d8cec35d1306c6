"""The acceptable sizes as an inspector needs them, put at the head of a result."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any

from fracrel._base.lazy import LazySequence
from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table
from fracrel.cases.result import Result
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.reliability import Notice
from fracrel.sections.acceptance.judge import RANGE, SURFACE_FLAW, Judge
from fracrel.sections.acceptance.search import Limit
from fracrel.sections.acceptance.table import Limits, find_limits

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DIGITS = 3
_UNUSED = "acceptance_unused"


def rounded_down(size: float, units: DisplayUnits) -> float:
    """In mm, the size that `units` show exactly in `_DIGITS` figures, and that is no larger."""
    if size <= 0:
        return 0.0
    shown = float(units.convert(size, LENGTH))
    step = 10.0 ** (math.floor(math.log10(shown)) + 1 - _DIGITS)
    return size * math.floor(shown / step + 1e-9) * step / shown


@dataclass(frozen=True)
class _SizeEntry(Entry):
    """Stored in full, and never shown larger than it is."""

    def text(self, units: DisplayUnits) -> str:
        size: Any = self.value
        return units.format(rounded_down(size, units), LENGTH, _DIGITS)


def with_acceptance(result: Result, judging: type[Judge], *, for_a_row: bool = False) -> Result:
    """Adds what the `acceptance` section asks for. A register's row gets no table."""
    case: Any = result.case
    if case.acceptance is None or (for_a_row and not case.acceptance.for_each_row):
        return result
    judge = judging(case)
    if fix := judge.lacks:
        message = f"No size can be called acceptable, since the case gets no verdict. {fix}"
        return replace(result, warnings=[*result.warnings, Notice(_UNUSED, message)])
    limits = find_limits(judge, whole=not for_a_row)
    name, own = case.geometry.solution.size_name, limits.own
    label = f"Acceptable {name}" + " at this length" * (not math.isnan(own.length))
    entries = [
        _SizeEntry("acceptable_size", label, _as_found(case, own), LENGTH, headline=True),
        Entry("acceptable_size_limited_by", "It is limited by", _why(case, own)),
    ]
    if limits.rows:
        entries.append(Entry("acceptable_sizes", "", _stored(case, limits.rows), shown=False))
    tables = [_inspectors_table(judge, limits.rows)] if limits.rows else []
    charts = [_chart(case, limits.rows)] if len(limits.rows) > 1 else []
    told = " ".join(warning.message for warning in result.warnings)
    notices = [*_if_beyond(result, own), *_notices(case, limits)]
    notices += [notice for notice in judge.notices() if notice.message not in told]
    return replace(
        result,
        entries=[*entries, *result.entries],
        leading=[*tables, *charts],
        tables=[*tables, *result.tables],
        figures=LazySequence(partial(_joined, charts, result.figures)),
        method=LazySequence(partial(_joined, result.method, _steps(case, own))),
        warnings=[*result.warnings, *notices],
    )


def _joined(first: Any, second: Any) -> list[Any]:
    return [*first, *second]


def _as_found(case: Any, limit: Limit) -> float:
    """The size that inspection may report."""
    return max(limit.size - float(case.acceptance.sizing_allowance), 0.0)


def _cause(limit: Limit) -> str:
    return f"{limit.cause}, {limit.condition}" if limit.condition else limit.cause


def _why(case: Any, limit: Limit) -> str:
    words = _cause(limit)
    if limit.size > 0 and limit.governing_length < 0.999 * limit.length:
        words += f", in a flaw {case.units.format(limit.governing_length, LENGTH, 2)} long"
    return words + ", and the sizing allowance" * (limit.size > 0 and _as_found(case, limit) == 0)


def _stored(case: Any, rows: list[Limit]) -> list[dict[str, Any]]:
    return [
        {
            **({} if math.isnan(row.ligament) else {"ligament_mm": row.ligament}),
            "length_mm": row.length,
            "size_mm": _as_found(case, row),
            "limited_by": _cause(row),
            "governing_length_mm": row.governing_length,
        }
        for row in rows
    ]


def _inspectors_table(judge: Judge, rows: list[Limit]) -> Table:
    case = judge.case
    name, units = case.geometry.solution.size_name, case.units
    embedded = not math.isnan(rows[0].ligament)
    sizes = [rounded_down(_as_found(case, row), units) for row in rows]
    columns = [
        *([Column("ligament", "Ligament", [row.ligament for row in rows], LENGTH)] * embedded),
        Column("length", "Length up to", [row.length for row in rows], LENGTH),
        Column("size", f"Acceptable {name}", sizes, LENGTH, _DIGITS),
        Column("limited_by", "Limited by", [_why(case, row) for row in rows]),
    ]
    allowance = float(case.acceptance.sizing_allowance)
    notes = [
        f"Compare the {name} as measured: {units.format(allowance, LENGTH)} has been taken off for "
        "sizing error."
        if allowance
        else "No allowance for sizing error has been taken off.",
        "Between two lengths, use the longer. Assess any flaw beyond the last length. The limits "
        "are for one flaw on its own.",
        "Between two ligaments, use the lower limit, but assess any flaw that is closer to the "
        "face than half of its height." * embedded,
        "The structure around the flaw must restrain bending." * judge.credits_restraint,
        "Where the limit is 0, no flaw is accepted." * (0 in sizes),
    ]
    return Table("Acceptable flaws", columns, note=" ".join(filter(None, notes)))


def _chart(case: Any, rows: list[Limit]) -> Chart:
    name, units = case.geometry.solution.size_name, case.units

    def draw() -> "Figure":
        from fracrel.plots.acceptance import acceptance_chart

        lines, in_units = {}, partial(units.convert, dimension=LENGTH)
        for label, group in groupby(rows, partial(_line_name, units)):
            pairs = [(x.length, rounded_down(_as_found(case, x), units)) for x in group]
            lines[label] = in_units(pairs).T
        own = in_units([float(case.geometry.length), float(getattr(case.geometry, name))])
        labels = (units.label(f"Measured {x}", LENGTH) for x in ("length", name))
        return acceptance_chart(lines, own, *labels)

    return Chart("A flaw on or below the line is acceptable. The dots are the table's rows.", draw)


def _line_name(units: DisplayUnits, row: Limit) -> str:
    if math.isnan(row.ligament):
        return "Limit"
    return f"Ligament {units.format(row.ligament, LENGTH)}"


def _steps(case: Any, own: Limit) -> list[Step]:
    name = case.geometry.solution.size_name
    shorter = ""
    if not math.isnan(own.length):
        shorter = (
            f" At each {name}, shorter flaws down to a {'semi' * (name == 'depth')}circle must "
            "pass too. One of them that is only outside the range of the solution must pass with "
            "the fit held at its edge, and is covered by the flaw at the limit, which encloses it."
        )
    sampled = (
        " The size is then lowered until the top of the 95% interval of the probability, raised "
        "by 2%, meets the target. A random size is searched by its mean."
    )
    text = (
        f"The acceptable {name} is searched upwards from zero, until a flaw first does not get the "
        f"verdict acceptable.{shorter}{sampled * bool(case.random_inputs())} The sizing allowance "
        "is taken off, and the result is rounded down."
    )
    return [Step(text)]


def _if_beyond(result: Result, own: Limit) -> list[Notice]:
    """The verdict is on the flaw as given, so it can pass one that the table would not."""
    case: Any = result.case
    name = case.geometry.solution.size_name
    if not result.acceptable or float(getattr(case.geometry, name)) <= _as_found(case, own):
        return []
    message = (
        f"This flaw passes as given, but is beyond the acceptable {name}, which also allows for "
        f"sizing error and for smaller flaws. If its {name} is as measured, do not accept it."
    )
    return [Notice("beyond_acceptable_size", message)]


def _notices(case: Any, limits: Limits) -> list[Notice]:
    rows, notices = (limits.own, *limits.rows), []
    if case.acceptance.lengths and math.isnan(limits.own.length):
        message = (
            "acceptance.lengths is not used, since this flaw has no length apart from its size. "
            "Remove it, or for a table give a geometry with a length and no initial_aspect_ratio."
        )
        notices.append(Notice(_UNUSED, message))
    if any(row.cause == RANGE and row.size == 0 for row in rows):
        message = (
            "At some lengths no flaw is accepted, since each that passes is outside the range of "
            "the solution. Ask for other lengths, or use a solution with a wider range."
        )
        notices.append(Notice("acceptance_outside_range", message))
    if any(row.cause == SURFACE_FLAW for row in rows):
        message = (
            "An acceptable height is limited by the surface flaw that the flaw may become, whose "
            "length, 2c + 2a + p, is recalled from BS 7910 and not confirmed. Check it against "
            "your code."
        )
        notices.append(Notice("unconfirmed_equation", message))
    return notices
