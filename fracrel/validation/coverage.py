"""Which checks in the book cover each model, so that a report can name them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fracrel.cases.exhibits import Column, Table
from fracrel.validation.checks import Check
from fracrel.validation.publications import PUBLICATIONS


@dataclass(frozen=True)
class Coverage:
    """The items that exercise a model, by publication, and what they leave untested."""

    title: str
    items: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    remark: str = ""

    def describe(self) -> str:
        cited = [f"{PUBLICATIONS[s].citation}: {', '.join(i)}." for s, i in self.items.items()]
        return " ".join([*(cited or ["No published result in the book."]), self.remark]).strip()


_TUBULAR = {"walbridge2007": ("Figure 11", "Figure 12", "Figure 13", "Text")}
_CYCLE_BY_CYCLE = "Tested against closed forms and growth cycle by cycle."

COVERAGE = {
    "detection_curve": Coverage(
        "Published detection curve",
        remark="Its form, and any parameter that the case leaves out, are as Burdekin and Hamour "
        "(2002) quote them, with no trial data.",
    ),
    "sizing_error": Coverage(
        "Published sizing error",
        remark="Its parameters are as Burdekin and Hamour (2002) quote them, with no trial data.",
    ),
    "inspection_updating": Coverage(
        "Updating on inspection records",
        remark="Tested against simulated inspections for each outcome, and quadrature at 1e-6.",
    ),
    "crack_growth": Coverage("Life integral", _TUBULAR, _CYCLE_BY_CYCLE),
    "growth_closure": Coverage("Growth with closure", _TUBULAR, "They rest on an inferred shape."),
    "growth_paris": Coverage("Paris law", remark=_CYCLE_BY_CYCLE),
    "growth_two_stage": Coverage("Two-stage law", remark=_CYCLE_BY_CYCLE),
    "growth_forman": Coverage("Forman law", remark=_CYCLE_BY_CYCLE),
    "growth_walker": Coverage("Walker law", remark=_CYCLE_BY_CYCLE),
    "growth_table": Coverage("Tabulated growth rates", remark=_CYCLE_BY_CYCLE),
    "residual_weight_function": Coverage(
        "Residual stress and peening", _TUBULAR, "Also tested against numerical integration."
    ),
    "series_joint": Coverage(
        "Joint as a series system",
        {"walbridge2007": ("Figure 20", "Figure 21")},
        "They test orderings only. Shared inputs are tested against an exact integral.",
    ),
    "csa_s16_curves": Coverage(
        "S-N curves of CSA S16",
        {"markov_sn": ("Table 4.3",)},
        "It tests the lives at the fatigue limit. The constants are from memory.",
    ),
    "markov_thesis": Coverage(
        "The thesis's calibration and rescaling",
        {"markov_sn": ("Table 4.4",)},
        "Its printed probabilities do not follow from its stated method.",
    ),
    "markov_two_point": Coverage(
        "Two-point calibration", remark="Tested against both lives by the binomial distribution."
    ),
    "maximum_likelihood": Coverage(
        "Maximum likelihood", remark="Tested against SciPy, and on samples of known distributions."
    ),
    "fractile_bound": Coverage(
        "Bound on a fractile", remark="Tested against the noncentral t, and for its coverage."
    ),
    "hit_miss_fit": Coverage(
        "Detection curve from a trial", remark="Tested on simulated trials, and for its coverage."
    ),
    "markov_crack_depth": Coverage(
        "Chain of crack depths", remark="Each result compares it with the simulation it came from."
    ),
    "markov_chain": Coverage(
        "Markov chain", remark="Tested against the binomial distribution and a simulated stock."
    ),
    "steel_selection": Coverage(
        "Choice of steel",
        remark="Its source prints none. At Lr = 0.75 the thicknesses are 0.84 to 1.24 times "
        "those of EN 1993-1-10, which uses another model.",
    ),
    "dnv_factors": Coverage(
        "Tabulated factors for composites",
        {"dnv_os_c501": ("Table B1", "Table B2")},
        "Those two are derived, for inferred targets. The other tables are stored as printed.",
    ),
    "dnv_computed_factor": Coverage(
        "Computed factor for composites",
        {"dnv_os_c501": ("Table B1", "Table B2")},
        "They test a Gumbel load and a known maximum, for inferred targets.",
    ),
    "newman_raju": Coverage(
        "Surface crack in a plate",
        _TUBULAR,
        "They test the deepest point. Also tested against a separate implementation and the "
        "edge crack.",
    ),
    "embedded_crack": Coverage(
        "Embedded crack", remark="Tested against the exact solutions for a penny and an ellipse."
    ),
    "through_crack": Coverage(
        "Through crack", remark="Tested against the wide plate and Isida's series."
    ),
    "edge_crack": Coverage(
        "Edge or long surface crack", remark="Tested against the half plane and the thin ligament."
    ),
    "weld_toe_mk": Coverage(
        "Two-dimensional weld toe factor", remark="Tested against a separate implementation."
    ),
    "bowness_lee_mk": Coverage(
        "Bowness-Lee weld toe factor",
        _TUBULAR,
        "They test the deepest point, unfloored. Also tested against a separate implementation.",
    ),
    "pipe_cracks": Coverage(
        "Cracks in pipes", remark="Tested against the flat plate, and worked values."
    ),
    "reference_stress": Coverage(
        "Reference stress", remark="Tested against plastic equilibrium, and worked values."
    ),
    "residual_stress": Coverage(
        "Residual stress and rho", remark="Tested against a separate implementation."
    ),
    "toughness_conversion": Coverage(
        "Toughness from J, CTOD or tests", remark="Tested against a separate implementation."
    ),
    "master_curve": Coverage(
        "Toughness from Charpy data", remark="Tested against the median at T0, and worked values."
    ),
    "option1": Coverage("Option 1 curve", remark="Tested against a separate implementation."),
    "option1_plateau": Coverage(
        "Option 1 curve with a plateau", remark="Tested against a separate implementation."
    ),
    "option2": Coverage("Option 2 curve", remark="Tested against a Ramberg-Osgood steel."),
    "level2a": Coverage("Level 2A curve", remark="Tested against a separate implementation."),
    "sintap_appendix": Coverage(
        "Curve of the SINTAP Appendix", remark="Tested against its closed form."
    ),
    "sintap_factors": Coverage(
        "SINTAP partial factors",
        {"burdekin2002": ("Table 4", "Table 5")},
        "They are derived only roughly, and miss their targets for deep flaws and at collapse.",
    ),
    "closed_form_factors": Coverage(
        "Partial factors in closed form",
        remark="Tested against worked values. The book redraws SINTAP's Figures 1 and 2.",
    ),
    "calibration": Coverage(
        "Calibration of partial factors",
        remark="Tested against normal and lognormal closed forms, and a design of SINTAP Table 4.",
    ),
    "cruciform_root": Coverage(
        "Cruciform root crack",
        {"puatatsananon2006": ("Table 4", "Table 5", "Table 6")},
        "They test the shape of Y, not its level.",
    ),
    "t_butt_toe": Coverage(
        "T-butt toe crack",
        {"puatatsananon2006": ("Table 7", "Table 8", "Table 9")},
        "They test the shape of Y in tension, not its level, and not bending.",
    ),
}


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
    """Tables and figures with no check, and items that reports cite though none is recomputed."""
    checked = {(check.source, check.item) for check in checks}
    recomputed = {(c.source, c.item) for c in checks if c.status in ("agrees", "differs")}
    return [
        *(
            f"{publication.citation}: {item} has no check."
            for source, publication in PUBLICATIONS.items()
            for item in (*publication.tables, *publication.figures)
            if (source, item) not in checked
        ),
        *(
            f"Reports cite {source}, {item} for {model}, but nothing there is recomputed."
            for model, coverage in COVERAGE.items()
            for source, items in coverage.items.items()
            for item in items
            if (source, item) not in recomputed
        ),
    ]
