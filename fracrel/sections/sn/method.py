"""The steps of the S-N model that every kind shows alike."""

from fracrel._base.markup import escape
from fracrel._base.numbers import tex_number as tex
from fracrel.cases.exhibits import Step
from fracrel.codes.sn_curves import SnCurve
from fracrel.sections.sn.damage import SnSections

MPA = r"\ \mathrm{MPa}"


def curve_step(curve: SnCurve) -> Step:
    text = f"{escape(curve.name)} gives the life $N$ at a range $S$, which is in MPa."
    if curve.knee:
        text += " Its two lines cross at the knee, $S_k$."
        equations = [
            rf"\log_{{10}} N = \log_{{10}} a_{line} - m_{line} \log_{{10}} S = {log_a:.3f} - "
            rf"{tex(m)} \log_{{10}} S, \quad S {side}"
            for line, log_a, m, side in (
                (1, curve.log_a1, curve.m1, rf"\ge S_k = {tex(curve.knee)}"),
                (2, curve.log_a2, curve.m2, "< S_k"),
            )
        ]
    else:
        line = rf"{curve.log_a1:.3f} - {tex(curve.m1)} \log_{{10}} S"
        equations = [rf"\log_{{10}} N = \log_{{10}} a - m \log_{{10}} S = {line}"]
    if curve.cut_off:
        text += f" A range under the cut-off, $S_0 = {tex(curve.cut_off)}$, does no damage."
    if curve.fatigue_limit:
        text += f" No damage is done if no range exceeds ${tex(curve.fatigue_limit)}{MPA}$."
    return Step(text, equations, source=curve.edition, model="sn_curves" if curve.edition else "")


def probability_step(case: SnSections) -> Step:
    curve = case.sn_curve.build()
    text = (
        "The life of a real detail is lognormal, and its mean lies $z$ standard deviations $s$ "
        r"above the curve. It fails when its damage reaches $\Delta$. $D(t)$ is the damage on the "
        "curve, with no partial factor, and with the model factors applied to each range before "
        "the knee. The mean over the random inputs is integrated along lines."
    )
    if not (case.uncertainty and case.uncertainty.miner_sum):
        text += r" $\Delta$ is lognormal, with a mean of 1 and a COV of 0.3."
    if curve.fatigue_limit:
        text += (
            " The fatigue limit of a detail that is weaker than the curve falls with its strength,"
            " and that of a stronger one does not rise."
        )
    if case.sn_curve.family == "iiw_2016":
        text += " The slope beyond the knee is 5 for any loading."
    numbers = rf"s = {tex(curve.scatter or 0)}, \quad z = {tex(float(case.sn_curve.deviations))}"
    equations = [
        r"p_f(t) = E\left[\Phi\left(\frac{\log_{10}(D(t) / \Delta)}{s} - z\right)\right], \quad "
        + numbers,
        r"p_{f,\mathrm{annual}}(t) = \frac{p_f(t) - p_f(t - 1)}{1 - p_f(t - 1)}",
    ]
    return Step(
        text, equations, source="JCSS Probabilistic Model Code, part 3", model="sn_reliability"
    )
