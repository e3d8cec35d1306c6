"""The life that needle peening gains, by its intensity and its quality."""

import math

from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.widgets.explorers.base import Finding, Slider, Subject

_FINAL_DEPTH = 10.0


def find(intensity: float, scatter: float, stress_range: float) -> Finding:
    # Deferred, so that the app starts without the growth models and matplotlib.
    from fracrel.validation.walbridge2007 import cases, single_site

    peening = (round(intensity, 6), round(scatter, 6))
    sample = cases.site_sample(stress_range, _FINAL_DEPTH, peening)
    peened, unpeened = cases.lives(sample)
    named = {"As welded": single_site.lifetimes(sample, 1), "Peened": single_site.lifetimes(sample)}
    caption = "Reliability of the site against the number of cycles."
    chart = Chart(caption, lambda: single_site.beta_figure(named))
    columns = [
        Column("beta", "Reliability index", cases.BETAS),
        Column("unpeened", "Cycles as welded", unpeened, digits=2),
        Column("peened", "Cycles peened", peened, digits=2),
        Column("gain", "Gain [%]", cases.gains(sample), digits=2),
    ]
    remarks = ["These lives are sampled, and rest on conventions inferred from the paper."]
    if any(map(math.isinf, peened)):
        remarks.append(
            "A life is infinite where so many cracks stop growing that the reliability never "
            "falls to that level."
        )
    return Finding(chart, Table("Life at two levels of reliability", columns), remarks)


SUBJECT = Subject(
    title="Peening",
    about="""Walbridge and Nussbaumer (2007), Figures 12 and 13: a weld toe of a tubular joint, with
the paper's 13 random variables. The intensity is the compressive stress that peening leaves, as a
share of yield. The less it scatters, the better the quality.""",
    controls={
        "intensity": Slider("Mean intensity", 0.1, 0.9, 0.05, 0.5),
        "scatter": Slider("Standard deviation of the intensity", 0.01, 0.2, 0.01, 0.1),
        "stress_range": Slider("Hot-spot stress range [MPa]", 100, 300, 1, 143),
    },
    find=find,
)
