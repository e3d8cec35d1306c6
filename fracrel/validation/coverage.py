"""The evidence for each model, so that the front page and the reports can state it."""

from collections.abc import Sequence
from dataclasses import replace

from fracrel.cases.exhibits import Column, Table
from fracrel.validation.checks import Check
from fracrel.validation.evidence import Cited, Coverage
from fracrel.validation.independent import FINITE_ELEMENTS, PHYSICAL_TESTS
from fracrel.validation.publications import PUBLICATIONS, SOURCES

_TUBULAR = Cited("walbridge2007", ("Figure 11", "Figure 12", "Figure 13", "Text"))
_DNV = Cited("dnv_os_c501", ("Table B1", "Table B2"))
_CYCLE_BY_CYCLE = "closed forms, and growth cycle by cycle"
_CODING = (
    "Its coding is tested against numbers from a second program with the same equations; only "
    "those numbers are in the repository."
)

COVERAGE = {
    "detection_curve": Coverage(
        "Published detection curve",
        remark="Its form, and any parameter that the case leaves out, are as Burdekin and Hamour "
        "(2002) quote them, with no trial data.",
    ),
    "detection_by_method": Coverage(
        "Detection curves of named methods",
        remark="Their parameters are as secondary sources quote them, with no trial data.",
    ),
    "sizing_error": Coverage(
        "Published sizing error",
        remark="Its parameters are as Burdekin and Hamour (2002) quote them, with no trial data.",
    ),
    "inspection_updating": Coverage(
        "Updating on inspection records",
        exact="a closed form near a probability of 1e-6, and quadrature",
        remark="Each outcome is also tested against simulated inspections.",
    ),
    "crack_growth": Coverage("Life integral", publication=_TUBULAR, exact=_CYCLE_BY_CYCLE),
    "growth_closure": Coverage(
        "Growth with closure",
        exact=_CYCLE_BY_CYCLE,
        publication=replace(_TUBULAR, finding="They rest on an inferred crack shape."),
    ),
    "growth_paris": Coverage("Paris law", exact=_CYCLE_BY_CYCLE),
    "growth_two_stage": Coverage("Two-stage law", exact=_CYCLE_BY_CYCLE),
    "growth_forman": Coverage("Forman law", exact=_CYCLE_BY_CYCLE),
    "growth_walker": Coverage("Walker law", exact=_CYCLE_BY_CYCLE),
    "growth_table": Coverage("Tabulated growth rates", exact="growth cycle by cycle"),
    "residual_weight_function": Coverage(
        "Residual stress and peening, by Albrecht and Yamada",
        publication=_TUBULAR,
        remark="Its closed form is tested against numerical integration.",
    ),
    "weight_function": Coverage(
        "Weight functions for stress through the wall",
        remark="It is also tested against uniform and linear stress.",
    ),
    "stress_profile": Coverage(
        "Linearised stress through the wall",
        remark="It is tested against numerical integration, and against membrane plus bending.",
    ),
    "residual_profile": Coverage(
        "Published residual stress profiles",
        remark="Their coefficients are those of a public program. No measurement is compared.",
    ),
    "tearing": Coverage(
        "Ductile tearing",
        remark="It is tested against a locus worked separately, and against a plain toughness. No "
        "physical test is compared.",
    ),
    "misalignment": Coverage(
        "Misalignment from hi-lo or a kink",
        remark="Its formulas are tested against values worked separately. No measurement is "
        "compared.",
    ),
    "series_joint": Coverage(
        "Joint as a series system",
        publication=Cited("walbridge2007", ("Figure 20", "Figure 21"), "They test only trends."),
        exact="an exact integral for shared inputs",
    ),
    "sn_curves": Coverage(
        "S-N curves of DNV, EN 1993-1-9, IIW and AASHTO",
        remark="The constants are from secondary sources. DNV's are tested against their own "
        "classes and knees, and one damage on an EN curve against the fatpack library.",
    ),
    "miner_sum": Coverage("Miner's sum", exact="sums and integrals over the curve"),
    "sn_reliability": Coverage(
        "Reliability by an S-N curve",
        exact="the closed form for one slope and lognormal inputs",
        remark="Two slopes are tested against a separate quadrature, and plain sampling.",
    ),
    "sn_calibration": Coverage(
        "Calibration of a crack to an S-N curve",
        exact="the closed form for one slope and lognormal inputs",
        remark="Two slopes, and an inspection, are tested against a separate quadrature.",
    ),
    "efthymiou": Coverage("Efthymiou's factors for tubular joints", remark=_CODING),
    "csa_s16_curves": Coverage(
        "S-N curves of CSA S16",
        publication=Cited("markov_sn", ("Table 4.3",), "It tests the lives at the fatigue limit."),
        remark="The constants were recalled by a model, and not confirmed against the standard.",
    ),
    "markov_thesis": Coverage(
        "The thesis's calibration and rescaling",
        publication=Cited(
            "markov_sn",
            ("Table 4.4",),
            "Its printed probabilities do not follow from its stated method.",
        ),
    ),
    "markov_two_point": Coverage(
        "Two-point calibration", exact="both lives by the binomial distribution"
    ),
    "maximum_likelihood": Coverage(
        "Maximum likelihood",
        remark="It is tested against SciPy, and on samples of known distributions.",
    ),
    "fractile_bound": Coverage("Bound on a fractile", exact="the noncentral t distribution"),
    "hit_miss_fit": Coverage(
        "Detection curve from a trial",
        remark="It is tested on simulated trials, including how often its bound holds.",
    ),
    "master_curve_fit": Coverage(
        "T0 from toughness tests", remark=f"It recovers the T0 of simulated steel. {_CODING}"
    ),
    "charpy_fit": Coverage("Charpy transition curve", remark=_CODING),
    "sn_fit": Coverage(
        "S-N curve from tests",
        remark="It is tested against SciPy, and on simulated tests with run-outs.",
    ),
    "paris_fit": Coverage("Paris constants from tests", exact="crack paths in closed form"),
    "signal_fit": Coverage("Detection curve from signals", remark=_CODING),
    "markov_crack_depth": Coverage(
        "Chain of crack depths", remark="Each result compares it with the simulation it came from."
    ),
    "markov_chain": Coverage("Markov chain", exact="the binomial distribution"),
    "steel_selection": Coverage(
        "Choice of steel",
        remark="Its source prints no result. At Lr = 0.75 the thicknesses are 0.84 to 1.24 times "
        "those of EN 1993-1-10, which uses another model.",
    ),
    "dnv_factors": Coverage(
        "Tabulated factors for composites",
        publication=replace(
            _DNV,
            finding="Those two are recomputed, for targets that we inferred. The other tables are "
            "stored as printed.",
        ),
    ),
    "dnv_computed_factor": Coverage(
        "Computed factor for composites",
        publication=replace(
            _DNV, finding="They test a Gumbel load and a known maximum, for inferred targets."
        ),
    ),
    "newman_raju": Coverage(
        "Surface crack in a plate",
        publication=replace(_TUBULAR, finding="They test the deepest point."),
        remark=_CODING,
    ),
    "embedded_crack": Coverage(
        "Embedded crack", exact="the exact solutions for a penny and an ellipse"
    ),
    "through_crack": Coverage("Through crack", exact="the wide plate and Isida's series"),
    "edge_crack": Coverage(
        "Edge or long surface crack", exact="the half plane and the thin ligament"
    ),
    "weld_toe_mk": Coverage("Two-dimensional weld toe factor", remark=_CODING),
    "bowness_lee_mk": Coverage(
        "Bowness-Lee weld toe factor",
        publication=replace(
            _TUBULAR, finding="They test the deepest point, with Mk free to fall below 1."
        ),
        remark=_CODING,
    ),
    "pipe_cracks": Coverage(
        "Cracks in pipes", remark="It is tested against the flat plate, and worked values."
    ),
    "long_pipe_cracks": Coverage(
        "Long cracks in pipes", remark="It is tested against worked values, and the flat strip."
    ),
    "own_table": Coverage(
        "Your own table of Y", remark="Only its interpolation is tested. The numbers are yours."
    ),
    "flaw_interaction": Coverage(
        "Rules for combining flaws",
        remark="They were in part recalled by a model, and not confirmed. Their coding is tested "
        "against worked values.",
    ),
    "recharacterisation": Coverage(
        "Recharacterisation and leak before break",
        exact="the closed form for a through crack",
        remark="The new flaw's lengths were recalled by a model, and not confirmed.",
    ),
    "reference_stress": Coverage("Reference stress", exact="plastic equilibrium"),
    "residual_stress": Coverage("Residual stress and rho", remark=_CODING),
    "toughness_conversion": Coverage("Toughness from J, CTOD or tests", remark=_CODING),
    "master_curve": Coverage(
        "Toughness from Charpy data",
        remark="It is tested against the median at T0, and worked values.",
    ),
    "option1": Coverage("Option 1 curve", remark=_CODING),
    "option1_plateau": Coverage("Option 1 curve with a plateau", remark=_CODING),
    "option2": Coverage("Option 2 curve", exact="its closed form for a Ramberg-Osgood steel"),
    "level2a": Coverage("Level 2A curve", remark=_CODING),
    "sintap_appendix": Coverage(
        "Curve of the SINTAP Appendix", remark="Its coding is tested against its equation."
    ),
    "sintap_factors": Coverage(
        "SINTAP partial factors",
        publication=Cited(
            "burdekin2002",
            ("Table 4",),
            "Its factors are derived only roughly. Under our model they miss their targets for "
            "deep flaws and at collapse.",
        ),
        remark="Tables 1 and 5 are stored as printed.",
    ),
    "closed_form_factors": Coverage(
        "Partial factors in closed form",
        remark="They are tested against worked values. The book redraws SINTAP's Figures 1 and 2.",
    ),
    "calibration": Coverage(
        "Calibration of partial factors", exact="the normal and lognormal closed forms"
    ),
    "cruciform_root": Coverage(
        "Cruciform root crack",
        publication=Cited(
            "puatatsananon2006",
            ("Table 4", "Table 5", "Table 6"),
            "They test how Y varies with the crack's size, but not how large it is.",
        ),
    ),
    "t_butt_toe": Coverage(
        "T-butt toe crack",
        publication=Cited(
            "puatatsananon2006",
            ("Table 7", "Table 8", "Table 9"),
            "They test how Y in tension varies with the crack's size, but not how large it is. "
            "They do not test bending.",
        ),
    ),
}

for _name, _cited in FINITE_ELEMENTS.items():
    COVERAGE[_name] = replace(COVERAGE[_name], finite_elements=_cited)
for _name, _cited in PHYSICAL_TESTS.items():
    COVERAGE[_name] = replace(COVERAGE[_name], physical_tests=_cited)


def coverage_table(models: Sequence[str]) -> Table:
    covered = [COVERAGE.get(name, Coverage(name.replace("_", " ").capitalize())) for name in models]
    return Table(
        "Validation of the models used",
        [
            Column("model", "Model", [coverage.title for coverage in covered]),
            Column("checks", "Checks in the validation book", [c.describe() for c in covered]),
        ],
    )


def ledger_gaps(checks: Sequence[Check]) -> list[str]:
    """Unknown sources, tables and figures with no check, and cited items with none recomputed."""
    checked = {(check.source, check.item) for check in checks}
    # Without their measurements, the physical tests are shown as recorded.
    recomputed = {(c.source, c.item) for c in checks if c.recomputed or c.source == "experiments"}
    return [
        *(
            f"{source} is not a known source. Add it to SOURCES in publications.py."
            for source in sorted({check.source for check in checks} - set(SOURCES))
        ),
        *(
            f"{publication.citation}: {item} has no check."
            for source, publication in PUBLICATIONS.items()
            for item in (*publication.tables, *publication.figures)
            if (source, item) not in checked
        ),
        *(
            f"Reports cite {cited.source}, {item} for {model}, but nothing there is recomputed."
            for model, coverage in COVERAGE.items()
            for cited in coverage.cited
            for item in cited.items
            if (cited.source, item) not in recomputed
        ),
    ]
