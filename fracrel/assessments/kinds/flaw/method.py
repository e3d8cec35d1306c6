"""The method of a flaw assessment, with the case's numbers put in."""

from fracrel._base.numbers import tex_number
from fracrel.assessments.exhibits import Step
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.kinds.flaw.point import AssessmentPoint


def method_steps(case: FlawCase, point: AssessmentPoint) -> list[Step]:
    geometry = case.geometry.build().geometry
    y = next(iter(geometry.factors().values()))
    ym, yb, pm, pb, a, k, toughness, kr = (
        tex_number(float(value))
        for value in (
            *y,
            case.stress.membrane,
            case.stress.bending,
            geometry.a,
            point.k,
            case.material.toughness,
            point.kr,
        )
    )
    symbols, numbers = "Y_m P_m", rf"{ym} \times {pm}"
    if case.stress.has_bending:
        symbols, numbers = f"({symbols} + Y_b P_b)", rf"({numbers} + {yb} \times {pb})"
    steps = [
        *case.geometry.steps(),
        Step(
            "The stress intensity follows, in N and mm. A negative value is taken as zero.",
            [
                rf"K = {symbols} \sqrt{{\pi a}} = {numbers} \times \sqrt{{\pi \times {a}}}"
                rf" = {k}\ \mathrm{{N/mm^{{1.5}}}}"
            ],
        ),
        Step(
            "The flaw fractures when the fracture ratio reaches 1.",
            [rf"K_r = \frac{{K}}{{K_\mathrm{{mat}}}} = \frac{{{k}}}{{{toughness}}} = {kr}"],
            source="Puatatsananon et al. (2006), eq. 19",
        ),
    ]
    if case.random_inputs():
        steps.append(
            Step(
                "The numbers above use the mean of each random input. The probability of failure "
                "repeats the calculation on samples of them. A sample with no section or no "
                "toughness left fails, and one with a negative flaw size has no flaw.",
                [r"p_f = P(K_r > 1), \qquad \beta = -\Phi^{-1}(p_f)"],
            )
        )
    return steps
