"""The entries, method and figure of a chain calibrated to an S-N curve."""

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.case import Case
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart, Entry, Step
from fracrel.inputs.units import STRESS
from fracrel.kinds.markov.inputs.sn_chain import SNChain
from fracrel.markov import Chain, thesis
from fracrel.markov.redrawing import cycles_by_probability, cycles_by_steps
from fracrel.markov.sn_curves import DESIGN_PF

_THESIS = "Markov chain thesis (unattributed excerpt)"
_CALIBRATIONS = {
    "two_point": "The probability $q$ of moving on, and the length of a step, are solved to meet "
    "both lives",
    "absolute": "The probability $q$ of moving on minimises the squared errors in the two lives",
    "relative": "The probability $q$ of moving on minimises the squared relative errors in the "
    "two lives",
    "averaged": "The probability $q$ of moving on is the mean of those that minimise the squared "
    "errors and the squared relative errors in the two lives",
    "printed": "The probability $q$ of moving on is the one printed in Table 4.4 of the thesis",
}


def sn_steps(inputs: SNChain, base: Chain, chain: Chain) -> list[Step]:
    curve, stress = inputs.curve, float(inputs.stress_range)
    cycles = float(curve.design_cycles(stress))
    gamma, limit, s, m, n, ratio, median = (
        tex_number(float(value))
        for value in (
            *(curve.constant, curve.fatigue_limit, stress, curve.slope(stress)),
            *(cycles, curve.median_ratio, cycles * curve.median_ratio),
        )
    )
    steps = [
        Step(
            f"The curve of category {inputs.category} gives the cycles that 97.7% and 50% of "
            "details survive, with stresses in MPa. Its slope $m$ is 3 above the fatigue limit $F$ "
            "and 5 below it.",
            [
                r"N_{97.7} = \frac{\gamma}{F^3} \left(\frac{F}{S}\right)^m"
                rf" = \frac{{{gamma}}}{{{limit}^3}} \left(\frac{{{limit}}}{{{s}}}\right)^{{{m}}}"
                rf" = {n}",
                rf"N_{{50}} = R_R N_{{97.7}} = {ratio} \times {n} = {median}",
            ],
            source=f"{_THESIS}, eqs 4.1 and 4.2",
            model="csa_s16_curves",
        ),
        Step(
            f"{_CALIBRATIONS[inputs.calibration]}. A new detail has failed once it has moved "
            f"{base.states - 1} times, which 2.3% have done after $k_{{97.7}}$ steps and half "
            "after $k_{50}$.",
            [
                rf"q = {tex_number(base.transitions[0, 1], 5)}, \qquad"
                rf" k_{{97.7}} = {tex_number(base.life(DESIGN_PF) * base.steps_per_year)}, \qquad"
                rf" k_{{50}} = {tex_number(base.life(0.5) * base.steps_per_year)}"
            ],
            model="markov_two_point" if inputs.calibration == "two_point" else "markov_thesis",
        ),
    ]
    return [*steps, _rescaling_step(inputs, base, chain), *_scatter_steps(inputs)]


def _scatter_steps(inputs: SNChain) -> list[Step]:
    if inputs.scatter >= (usual := float(inputs.usual_scatter)):
        return []
    text = (
        "The two lives imply less scatter than is usual. So the verdict must also hold for a "
        f"lognormal life with the same design life and $s = {tex_number(usual)}$. For a stock that "
        "is inspected or worn, the missing scatter is a spread of damage from detail to detail."
    )
    ratio, own = tex_number(inputs.curve.median_ratio), tex_number(inputs.scatter, 3)
    equations = [
        rf"s_\mathrm{{curve}} = \frac{{\log_{{10}} {ratio}}}{{1.995}} = {own}, \qquad"
        r" p_f = \Phi\left(\frac{\log_{10}(n t / N_{97.7})}{s} - 1.995\right)"
    ]
    return [Step(text, equations)]


def _rescaling_step(inputs: SNChain, base: Chain, chain: Chain) -> Step:
    stress, curve = float(inputs.stress_range), inputs.curve
    cycles = tex_number(float(inputs.cycles_per_year))
    if inputs.rescaling == "steps":
        steps = tex_number(base.steps_per_year * thesis.DESIGN_YEARS)
        return Step(
            f"A step is a fixed damage: {steps} steps use up the design life. The loading sets the "
            "number of steps a year, which keeps the scatter.",
            [
                rf"r = {steps}\, \frac{{n}}{{N_{{97.7}}}} = {steps} \times"
                rf" \frac{{{cycles}}}{{{tex_number(float(curve.design_cycles(stress)))}}}"
                rf" = {tex_number(chain.steps_per_year)}"
            ],
        )
    return Step(
        "The chain takes one step a year, and $q$ is rescaled from the fatigue limit and "
        f"$n_0 = {tex_number(thesis.base_cycles_per_year(curve))}$ cycles a year.",
        [
            r"q' = \left(1 - (1 - q)^{n/n_0}\right) (S/F)^m"
            rf" = {tex_number(chain.transitions[0, 1])}"
        ],
        source=f"{_THESIS}, eqs 4.3 and 4.4",
        model="markov_thesis",
    )


def sn_chart(case: Case, inputs: SNChain, base: Chain) -> Chart:
    caption = "The S-N curves, and the same redrawn from the chain."
    return curve_chart(caption, _redrawn, case, inputs, base)


def _redrawn(case: Case, inputs: SNChain, base: Chain) -> Curves:
    curve, here, rate = inputs.curve, float(inputs.stress_range), float(inputs.cycles_per_year)
    ends = min(curve.fatigue_limit, here) / 1.5, max(curve.fatigue_limit, here) * 2
    line, dots = np.union1d(ends, curve.fatigue_limit), np.geomspace(*ends, 9)
    redrawn = {
        name: cycles_by_steps(base, curve, dots, pf)
        if inputs.rescaling == "steps"
        else cycles_by_probability(base, curve, dots, pf, rate)
        for name, pf in (("Chain, 97.7% survive", DESIGN_PF), ("Chain, 50% survive", 0.5))
    }
    return Curves(
        Axis("Cycles", log=True),
        Axis("Stress range", STRESS, log=True),
        {
            f"Category {inputs.category}, design": (curve.design_cycles(line), line),
            f"Category {inputs.category}, median": (curve.median_cycles(line), line),
        },
        points={name: (cycles, dots) for name, cycles in redrawn.items()},
        levels={"This loading": here},
    )


def sn_entries(inputs: SNChain) -> list[Entry]:
    at = " at the mean loading" if inputs.random_inputs() else ""
    design = 1 / float(inputs.damage())
    median = design * inputs.curve.median_ratio
    return [
        Entry("sn_design_life_years", f"Design life by the S-N curve{at} [years]", design),
        Entry(
            "sn_median_life_years", f"Median life by the S-N curve{at}, no margin [years]", median
        ),
        Entry(
            "sn_scatter", "Standard deviation of log N that they imply", inputs.scatter, digits=3
        ),
    ]
