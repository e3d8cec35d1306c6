"""The `markov` kind."""

from functools import partial

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.markov.calculation.findings import find
from fracrel.kinds.markov.exhibits.account import account_of
from fracrel.kinds.markov.exhibits.figures import forecast_figures
from fracrel.kinds.markov.exhibits.method import forecast_steps
from fracrel.kinds.markov.exhibits.tables import entries_of, tables_of
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.kinds.markov.verdict import judge_forecast, notices_of
from fracrel.sections.growth.inputs import GrowthInputs
from fracrel.sections.life.doubts import with_doubts
from fracrel.sections.life.growth_doubts import growth_doubts


def assess_markov(case: MarkovCase) -> Result:
    found = find(case)
    model, forecast, alone = found.model, found.forecast, found.alone
    account = account_of(case, model)
    verdict, doubts = judge_forecast(case, found)
    return Result(
        case=case,
        verdict=verdict,
        entries=[*entries_of(case, found), *account.entries],
        tables=tables_of(case, found, account.names),
        figures=[*forecast_figures(case, account.names, forecast, alone), *account.figures],
        method=[*account.steps, *forecast_steps(case, model, found.chain, alone, found.plan)],
        warnings=[*doubts, *notices_of(case, found)],
    )


def _cracks(case: MarkovCase) -> list[GrowthInputs]:
    return [case.chain] if isinstance(case.chain, GrowthInputs) else []


KIND = Kind(
    name="markov",
    question="How will a stock of details move through condition states?",
    model=MarkovCase,
    assess=partial(with_doubts, assess_markov, [partial(growth_doubts, cracks=_cracks)]),
    ranked_by={"pf": "highest"},
)
