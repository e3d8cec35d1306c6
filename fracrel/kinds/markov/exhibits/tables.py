"""The entries and tables of a forecast."""

import math
from collections.abc import Sequence

import numpy as np

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.kinds.markov.calculation.findings import Findings
from fracrel.kinds.markov.calculation.model import Model
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.markov import Chain, Forecast
from fracrel.markov.sn_curves import DESIGN_PF


def entries_of(case: MarkovCase, found: Findings) -> list[Entry]:
    entries = _forecast_entries(case, found.forecast, found.alone)
    if usual := found.usual_scatter:
        label = "Probability with the usual scatter of welds"
        entries += [
            Entry("pf_usual_scatter", label, usual.pf[1], digits=3),
            Entry("annual_pf_usual_scatter", "Its highest in a year", usual.annual_pf[1], digits=3),
        ]
    return [*entries, *_chain_entries(found.model)]


def tables_of(case: MarkovCase, found: Findings, names: Sequence[str]) -> list[Table]:
    every = next(step for step in (1, 2, 5, 10, 20) if float(case.assessment.years) / step <= 25)
    states = _states_table(case, names, found.chain, found.forecast)
    return [states, _years_table(case, found.forecast, every)]


def _forecast_entries(case: MarkovCase, found: Forecast, alone: Forecast) -> list[Entry]:
    details, pf = case.stock.details, found.pf[-1]
    many = details > 1
    entries = [
        Entry("pf", "Probability of failure", pf, symbol="p_f", digits=3, headline=True),
        Entry("pf_method", "Method", "Markov chain"),
        Entry("annual_pf", "Highest annual probability", found.annual_pf.max(), digits=3),
        Entry("pf_by_time", "Every year", _years_table(case, found, 1).stored(), shown=False),
        Entry("shares_by_year", "Share in each state, by year", found.shares, shown=False),
        Entry("failures", "Expected failures", details * pf, digits=3, headline=many, shown=many),
    ]
    if case.inspection:
        repairs = details * found.repairs[-1]
        entries += [
            Entry("repairs", "Expected repairs", repairs, digits=3, headline=True),
            Entry(
                "pf_without_inspection", "Probability without inspection", alone.pf[-1], digits=3
            ),
        ]
    return entries


def _chain_entries(model: Model) -> list[Entry]:
    chain = model.chain
    at = " at the mean loading" if len(model.groups.weights) > 1 else ""
    design, median = chain.life(DESIGN_PF), chain.life(0.5)
    return [
        Entry("states", "Number of states", chain.states),
        Entry("steps_per_year", f"Steps a year{at}", chain.steps_per_year, symbol="r"),
        Entry("transitions", "Transition matrix", chain.transitions, shown=False),
        Entry("design_life_years", f"Life that 97.7% of new details reach{at} [years]", design),
        Entry("median_life_years", f"Median life of new details{at}, no margin [years]", median),
        Entry("most_never_fail", "Over half never fail", math.isinf(median), shown=False),
    ]


def _states_table(case: MarkovCase, names: Sequence[str], chain: Chain, found: Forecast) -> Table:
    end = found.shares[-1]
    return Table(
        "The states",
        [
            Column("state", "State", range(1, chain.states + 1)),
            Column("name", "Name", names),
            Column("leaving", "Probability of leaving in a step", 1 - np.diag(chain.transitions)),
            Column("start_share", "Share now", chain.start, digits=3),
            Column("end_share", "Share at the end", end, digits=3),
            Column("end_details", "Details at the end", case.stock.details * end, digits=3),
        ],
        name="by_state",
    )


def _years_table(case: MarkovCase, found: Forecast, every: int) -> Table:
    details, last = case.stock.details, len(found.years) - 1
    rows = np.union1d(np.arange(0, last, every), last)
    zeros = (
        "The early zeros come from the chain itself, which needs several steps to reach failure. "
        "A real detail can fail sooner."
    )
    return Table(
        "The forecast",
        [
            Column("year", "Year", found.years[rows]),
            Column("pf", "Probability of failure", found.pf[rows], digits=3),
            Column("annual_pf", "In that year", found.annual_pf[rows], digits=3),
            Column("failures", "Failures so far", details * found.pf[rows], digits=3),
            Column("repairs", "Repairs so far", details * found.repairs[rows], digits=3),
        ],
        note=zeros if found.pf[rows[1]] == 0 < found.pf[-1] else "",
    )
