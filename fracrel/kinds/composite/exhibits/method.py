"""The method of a composite check, with the case's numbers put in."""

from fracrel._base.markup import escape
from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Step
from fracrel.inputs.units import STRESS
from fracrel.kinds.composite.calculation import Applied, StaticCheck, Term, annual_target
from fracrel.kinds.composite.inputs import CompositeCase

_SECTION = "DNV-OS-C501, Section 8"


def method_steps(case: CompositeCase, check: StaticCheck) -> list[Step]:
    def stress(value: float) -> str:
        return tex_number(float(case.units.convert(value, STRESS)))

    def combined(name: str) -> str:
        terms = check.combinations[name]
        symbols = " + ".join(f"{t.applied.symbol} {t.symbol}" for t in terms if t.applied)
        numbers = " + ".join(_product(term, stress(term.effect)) for term in terms)
        total = f"{stress(check.total(name))}{unit}"
        return rf"S_{{{name or 'k'}}} = {symbols} = {numbers} = {total}"

    unit = rf"\ \mathrm{{{case.units.unit(STRESS)}}}"
    partial, model = check.partial, check.resistance_model
    steps = [_partial_step(case, check)]
    if check.load.type in ("riser", "tlp"):
        text = "Each load effect takes its own factor."
        text += f" Combination {check.governing} governs." if check.governing else ""
        source = f"{_SECTION}, Table {'B7' if check.governing else 'B3'}"
        equations = [combined(name) for name in check.combinations]
        steps.append(Step(text, equations, source=source, model="dnv_factors"))
    sd, rd = stress(check.design_load_effect), stress(check.design_resistance)
    rk = stress(float(check.strength.characteristic))
    return [
        *steps,
        Step(
            "The load model and system factors raise the load effect.",
            [
                rf"S_d = \gamma_{{Sd}}\, \gamma_S\, S_{{{check.governing or 'k'}}} = "
                rf"{_value(check.load_model)} \times {_value(check.system)} \times "
                rf"{stress(check.total(check.governing))} = {sd}{unit}"
            ],
            source=f"{_SECTION}, C200 and D100",
        ),
        Step(
            "The partial and resistance model factors lower the strength.",
            [
                rf"R_d = \frac{{R_k}}{{{partial.symbol}\, {model.symbol}}} = "
                rf"\frac{{{rk}}}{{{_value(partial)} \times {_value(model)}}} = {rd}{unit}"
            ],
            source=f"{_SECTION}, B106 and C300",
        ),
        Step(
            "The design passes if the utilisation does not exceed 1.",
            [rf"U = \frac{{S_d}}{{R_d}} = \frac{{{sd}}}{{{rd}}} = {tex_number(check.utilisation)}"],
        ),
    ]


def _partial_step(case: CompositeCase, check: StaticCheck) -> Step:
    value = f"{check.partial.symbol} = {_value(check.partial)}"
    if check.load.type != "computed":
        text = f"The partial factor is read from {escape(check.partial.factor.source)}."
        return Step(text, [value], source=_SECTION, model="dnv_factors")
    return Step(
        "$S_k$ is the 99% quantile of the annual extreme $S$, and the strength $R$ is normal. The "
        "factor is the one at which a design with no reserve meets the target, by quadrature.",
        [
            r"\mu_R\, (1 - 1.96\, V_R) = \gamma_{FM}\, S_k",
            rf"P(R < S) = {tex_number(annual_target(case))} \quad \Rightarrow \quad {value}",
        ],
        source=f"After {_SECTION}, B106 and B201",
        model="dnv_computed_factor",
    )


def _value(applied: Applied) -> str:
    return tex_number(applied.factor.value)


def _product(term: Term, effect: str) -> str:
    assert term.applied
    return rf"{_value(term.applied)} \times {f'({effect})' if term.effect < 0 else effect}"
