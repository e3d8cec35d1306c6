"""The inspection plans of a register's rows, gathered into a campaign: which to inspect when."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from fracrel._base.errors import InputError
from fracrel._base.markup import Markup, escape, markdown_table
from fracrel.cases.exhibits import Chart

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_EARLIEST_CALENDAR_YEAR = 1800
_MOST_NAMED = 200
_INSPECT = "Inspect"
_DATES = ("least_cost_years", "inspection_years")


class Task(NamedTuple):
    """One with no `year` is for a row that has no plan, and its `action` says why."""

    year: float | None
    id: str
    action: str
    technique: str = ""


class Campaign:
    """Which hot spots to inspect in which year. Make one with `inspection_campaign`."""

    def __init__(self, tasks: Iterable[Sequence[Any]], count: int) -> None:
        self._tasks, self._count = [Task(*task) for task in tasks], count

    @property
    def table(self) -> "pd.DataFrame":
        """A row for each inspection, by year. First come the hot spots with no plan, and why."""
        import pandas as pd

        return pd.DataFrame(self._tasks, columns=list(Task._fields))

    @property
    def chart(self) -> Chart:
        """The number of inspections in each year, above those of each hot spot."""
        caption = (
            "The campaign: the number of inspections in each year, and those of each hot spot."
        )
        return Chart(caption, partial(_figure, self._tasks))

    def _repr_html_(self) -> str:
        return campaign_markup(self._tasks, self._count)._repr_html_()

    def __repr__(self) -> str:
        return _totals(self._tasks, self._count)


def inspection_campaign(results: "pd.DataFrame") -> Campaign:
    """The campaign for what `assess_register` gave for a register of `inspection` cases.

    Each hot spot follows its plan of least cost if the case has costs, and otherwise its plan for
    the annual target.
    """
    rows: list[Any] = results.astype(object).where(results.notna(), None).to_dict("records")
    if any(isinstance(row.get(key), str) for row in rows for key in _DATES):
        raise InputError("These results were read from a file. Give those of assess_register.")
    if (tasks := campaign_tasks([(str(row.get("id")), row) for row in rows])) is None:
        raise InputError(
            "These results hold no plan of inspection. Give those of assess_register for a case "
            "of the kind inspection, with assessment.target_annual_pf or [inspection.costs]."
        )
    return Campaign(tasks, len(rows))


def campaign_tasks(rows: Sequence[tuple[str, Mapping[str, Any]]]) -> list[Task] | None:
    """From the id and the results of each row. None if no row has asked for a plan."""
    if not any(_has_plan(results) for _, results in rows):
        return None
    by_calendar = any(_is_by_calendar(results) for _, results in rows)
    tasks = (task for row in rows for task in _tasks(*row, by_calendar))
    return sorted(tasks, key=lambda task: -1 if task.year is None else task.year)


def campaign_markup(tasks: Sequence[Task], count: int) -> Markup:
    """The campaign of `count` hot spots, with a row for each year and technique."""
    parts = [
        f"{_totals(tasks, count)} Each plan holds while its inspections find nothing. After a "
        "finding, add the record and run the register again."
    ]
    if unplanned := [((t.action,), t.id) for t in tasks if t.year is None]:
        parts += ["**Attend first to those with no plan.**", _grouped(["Why"], unplanned)]
    if dated := [
        ((f"{t.year:g}", t.action, t.technique), t.id) for t in tasks if t.year is not None
    ]:
        parts.append(_grouped(["By year", "Action", "Technique"], dated))
    return Markup("\n\n".join(parts))


def _totals(tasks: Sequence[Task], count: int) -> str:
    dated = [task.id for task in tasks if task.year is not None]
    planned, unplanned = len(set(dated)), len(tasks) - len(dated)
    return (
        f"Hot spots: {planned:,} to inspect, {count - planned - unplanned:,} that need no "
        f"inspection, and {unplanned:,} with no plan. Inspections in all: {len(dated):,}."
    )


def _has_plan(results: Mapping[str, Any]) -> bool:
    return any(results.get(key) is not None for key in ("plan_technique", "least_cost_plan"))


def _is_by_calendar(results: Mapping[str, Any]) -> bool:
    return bool((results.get("present_year") or 0) >= _EARLIEST_CALENDAR_YEAR)


def _tasks(name: str, results: Mapping[str, Any], by_calendar: bool) -> Iterator[Task]:
    """No row is left out unless it is known to need no inspection."""
    if lack := _lack(results, by_calendar):
        yield Task(None, name, lack)
    elif results.get("least_cost_years") is not None:
        technique = results["least_cost_technique"]
        yield from (Task(year, name, _INSPECT, technique) for year in results["least_cost_years"])
    else:
        action = _INSPECT if results["plan_feasible"] else "Inspect, though the plan is in doubt"
        action = "Repair, or size again" if _has_known_crack(results) else action
        technique = results["plan_technique"]
        yield from (Task(year, name, action, technique) for year in results["inspection_years"])


def _lack(results: Mapping[str, Any], by_calendar: bool) -> str:
    """Why a row has no place among the dates, if it has none."""
    if results.get("reason") is None:
        return "Not assessed: see its error"
    if by_calendar and not _is_by_calendar(results):
        return "Its years are not calendar years: give its start_year"
    if not _has_plan(results):
        return "It has no annual target: give one"
    years = next((results[key] for key in _DATES if results.get(key) is not None), None)
    if years is None:
        return "No plan was found to hold the target: see its reason"
    # With costs and no annual target there may be no verdict, and yet a plan.
    if not years and not results["acceptable"] and results.get("plan_technique") is not None:
        return "It has no dates, yet is not shown to be acceptable: see its reason"
    return ""


def _has_known_crack(results: Mapping[str, Any]) -> bool:
    findings = [
        r["outcome"] for r in results.get("records") or () if r["outcome"] != "nothing_found"
    ]
    return findings[-1:] == ["found"]


def _grouped(header: list[str], rows: Iterable[tuple[tuple[str, ...], str]]) -> str:
    """A table with one row for each set of words, which counts and names its hot spots."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for words, name in rows:
        groups.setdefault(words, []).append(name)
    cells = (
        (*words, f"{len(ids):,}", ", ".join(ids[:_MOST_NAMED]) + ", …" * (len(ids) > _MOST_NAMED))
        for words, ids in groups.items()
    )
    align = "l" * len(header) + "rl"
    escaped = ([escape(cell) for cell in row] for row in cells)
    return markdown_table([*header, "Number", "Hot spots"], escaped, align)


def _figure(tasks: Sequence[Task]) -> "Figure":
    from fracrel.plots.campaign import campaign_chart

    visits = [
        (math.floor(t.year), t.id, t.technique if t.action == _INSPECT else t.action)
        for t in tasks
        if t.year is not None
    ]
    by_calendar = any(year >= _EARLIEST_CALENDAR_YEAR for year, *_ in visits)
    return campaign_chart(visits, "Year" if by_calendar else "Years in service")
