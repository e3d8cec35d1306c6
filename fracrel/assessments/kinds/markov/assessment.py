"""Runs a markov case."""

import math
from dataclasses import replace

import numpy as np

from fracrel.assessments.exhibits import Column, Entry, Table
from fracrel.assessments.kinds.markov.figures import forecast_figures
from fracrel.assessments.kinds.markov.inputs import MarkovCase
from fracrel.assessments.kinds.markov.method import forecast_steps
from fracrel.assessments.kinds.markov.model import Model, numbers
from fracrel.assessments.kinds.markov.verdict import judge_forecast
from fracrel.assessments.result import Result
from fracrel.markov import Chain, Forecast
from fracrel.markov.sn_curves import DESIGN_PF
from fracrel.reliability import Notice


def assess_markov(case: MarkovCase) -> Result:
    years = float(case.assessment.years)
    model = case.chain.build(case)
    plan, chain = case.maintenance(model.chain), model.chain
    if case.stock.start:
        chain = chain.starting_from(numbers(case.stock.start))
    alone = model.groups.forecast(chain, years, None)
    found = alone if plan is None else model.groups.forecast(chain, years, plan)
    found = replace(found, starts_new=not case.stock.start)
    verdict, warnings = judge_forecast(case, found, model.reference)
    if plan is not None and not len(plan.years):
        warnings.append(Notice("inspection_unused", "No inspection falls within the forecast."))
    if case.inspection and case.inspection.detection:
        warnings += case.inspection.detection.build().notices
    every = next(step for step in (1, 2, 5, 10, 20) if years / step <= 25)
    return Result(
        case=case,
        verdict=verdict,
        entries=[*_forecast_entries(case, found, alone), *_chain_entries(model), *model.entries],
        tables=[_states_table(case, model, chain, found), _years_table(case, found, every)],
        figures=[*forecast_figures(case, model, found, alone), *model.figures],
        method=[*model.steps, *forecast_steps(case, model, chain, alone, plan)],
        warnings=[*warnings, *model.warnings],
    )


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
        Entry("median_life_years", f"Median life of new details{at} [years]", median),
        Entry("most_never_fail", "Over half never fail", math.isinf(median), shown=False),
    ]


def _states_table(case: MarkovCase, model: Model, chain: Chain, found: Forecast) -> Table:
    end = found.shares[-1]
    return Table(
        "The states",
        [
            Column("state", "State", range(1, chain.states + 1)),
            Column("name", "Name", model.names),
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
    zeros = "An early zero is the chain's own floor: it needs several steps to reach failure."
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
