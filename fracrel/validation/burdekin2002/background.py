"""The report's closed forms, its Figures 1 to 3 and 6, and the numbers in its text."""

import numpy as np
from matplotlib.figure import Figure
from scipy.special import ndtr

from fracrel._base.numbers import format_number
from fracrel.codes import load_factor, resistance_factor
from fracrel.codes.sintap import characteristic_toughness
from fracrel.codes.sintap_tables import BETAS, TABLES, TARGETS, Quantity
from fracrel.mechanics import level2a_curve
from fracrel.plots.charts import curves
from fracrel.plots.style import GREY
from fracrel.reliability import Weibull, beta_from_pf
from fracrel.validation.burdekin2002 import REPORT
from fracrel.validation.burdekin2002.differences import compare
from fracrel.validation.burdekin2002.factor_tables import cells
from fracrel.validation.checks import ROUNDING, Check, as_quoted
from fracrel.validation.redrawn import Redrawn, redraw

_NO_DATA = "The data are not printed."


def index_checks() -> list[Check]:
    return [
        compare("Text", f"β at pf = {format_number(pf)}", beta, beta_from_pf(pf))
        for pf, beta in zip(TARGETS, BETAS, strict=True)
    ]


def closed_form_checks() -> list[Check]:
    spread = np.geomspace(0.01, 100, 20001)  # of the load, over that of the resistance
    safe = 0.7 * spread + 0.8 >= np.hypot(spread, 1)
    least, most = spread[safe][[0, -1]]
    covs = np.linspace(0, 0.3, 31)
    return [
        REPORT.claim(
            "Text",
            "The fixed shares of 0.7 and 0.8 are safe for any scatter",
            holds=safe.all(),
            basis=f"They are safe only where the standard deviation of the load is {least:.2f} "
            f"to {most:.2f} times that of the resistance.",
            known_false=True,
        ),
        REPORT.claim(
            "Text",
            "The load factor is linear in COV and in β",
            holds=np.allclose(np.diff(load_factor(3.8, covs), 2), 0)
            and np.allclose(np.diff(load_factor(10 * covs, 0.2), 2), 0),
            basis="Equal steps in either one change it by equal amounts.",
        ),
        REPORT.claim(
            "Text",
            "The resistance factor diverges at high COV or β",
            holds=np.isinf(resistance_factor(4.27, 0.3))
            and np.isfinite(resistance_factor(3.8, 0.3)),
            basis="It becomes infinite at a COV of 1.25/β.",
        ),
    ]


def lowest_of_three(cov: float) -> float:
    """The expected lowest of three Weibull values, over their mean."""
    return float(3 ** (-1 / Weibull(mean=1.0, cov=cov).shape))


def table_claims() -> list[Check]:
    table, old = TABLES["sintap"].rows, TABLES["pd6493"].rows
    grids = [
        np.array([[value or np.inf for value in row] for row in rows.values()]).clip(max=1e9)
        for rows in table.values()
    ]

    def over_pd6493(quantity: Quantity) -> list[float]:
        """For the rows of least and of most scatter, at the two targets that both tables have."""
        new_rows, old_rows = list(table[quantity].values()), list(old[quantity].values())
        pairs = [
            (new_rows[end][i], old_rows[end][j]) for end in (0, -1) for i, j in ((1, 1), (3, 2))
        ]
        return [new / was for new, was in pairs if new and was]

    def against_pd6493(label: str, quantities: tuple[Quantity, ...], sign: int) -> Check:
        found = [each for quantity in quantities for each in over_pd6493(quantity)]
        basis = (
            f"At targets of 1e-3 and 1e-5 they are {min(found):.2f} to {max(found):.2f} times as "
            "large."
        )
        holds = all(sign * (each - 1) >= 0 for each in found)
        return as_quoted(REPORT.claim("Text", label, holds=holds, basis=basis))

    basis = (
        "Half of the second decimal, to which a COV is given. The report calls its rule "
        "approximate, and the rule errs on the safe side."
    )
    return [
        as_quoted(
            REPORT.claim(
                "Text",
                "The factors rise with reliability and with scatter",
                holds=all(
                    (np.diff(grid, axis=axis) >= 0).all() for grid in grids for axis in (0, 1)
                ),
                basis="That is so along every row and column of Table 4.",
            )
        ),
        as_quoted(
            REPORT.claim(
                "Text",
                "At β = 3.8 the factors are Eurocode 3's 1.35, 1.5 and 1.1",
                holds=[
                    table["stress"][0.2][2],
                    table["stress"][0.3][2],
                    table["yield_strength"][0.1][2],
                ]
                == [1.35, 1.5, 1.1],
                basis="Those are the factors in that column of Table 4.",
            )
        ),
        against_pd6493(
            "Toughness and size factors exceed PD 6493's", ("toughness", "ctod", "size"), 1
        ),
        against_pd6493("Stress factors are below PD 6493's", ("stress",), -1),
        *(
            compare(
                "Text",
                f"Lowest of three tests over the mean, for a COV of {cov:g}",
                characteristic_toughness(1.0, cov),
                lowest_of_three(cov),
                tolerance=0.005,
                basis=basis,
            )
            for cov in (0.1, 0.2, 0.3)
        ),
    ]


def reduction_checks() -> list[Check]:
    checks = []
    stated: dict[Quantity, tuple[float, float]] = {"stress": (0.05, 0.1), "toughness": (0.2, 1.0)}
    for quantity, ends in stated.items():
        pairs = zip(cells("sintap", quantity), cells("sintap_wide_plate", quantity), strict=True)
        falls = [before - after for (_, column, before), (*_, after) in pairs if column]
        for word, printed, ours in zip(
            ("least", "most"), ends, (min(falls), max(falls)), strict=True
        ):
            basis = f"{ROUNDING} The report calls its range typical."
            label = f"The {word} that Table 5 takes off a {quantity} factor"
            checks.append(as_quoted(compare("Text", label, printed, ours, basis=basis)))
    return checks


def wide_plate_checks() -> list[Check]:
    described = "The report describes these tests, but prints no results."
    return [
        REPORT.not_reproducible("Figure 6", "The 54 wide-plate results", _NO_DATA),
        REPORT.quoted(
            "Text", "NIL tests: 9 through cracks, 6 at holes, 8 surface flaws", described
        ),
        REPORT.quoted("Text", "TWI tests: 15 biaxial, 25 to 50 mm thick, and 16 more", described),
        REPORT.not_reproducible(
            "Text", "The number of tests that fail inside the curve", _NO_DATA, 2
        ),
        REPORT.not_reproducible("Text", "The reserve factors of the three data sets", _NO_DATA),
    ]


def input_checks() -> list[Check]:
    eurocode, used = "Quoted from Eurocode 3.", "An input, used as printed."
    return [
        REPORT.quoted("Text", "Shares of β: 0.7 for load, 0.8 for resistance", used),
        REPORT.quoted("Text", "Load factors: 1.5, 1.35, and 1.05 or 1.0 if accidental", eurocode),
        REPORT.quoted("Text", "Factor on yield: 1.05 or 1.1, on the mean less two s.d.", eurocode),
        REPORT.not_reproducible("Text", "Typical COV of yield strength", _NO_DATA, 0.08),
        REPORT.not_reproducible(
            "Text",
            "Yield strength is best fitted as lognormal, and CTOD as Weibull",
            _NO_DATA,
            compares="statement",
        ),
        REPORT.quoted("Text", "Yield strength: mean 350 MPa, COV 0.1", used),
        REPORT.quoted("Text", "Toughness: 800, 1500 and 3000 N/mm^1.5, COV 0.2 and 0.3", used),
        REPORT.quoted("Text", "Stress: COV 0.1, 0.2 for dead and 0.3 for live load", used),
        REPORT.quoted(
            "Text",
            "Flaws 3 and 10 mm deep in plates of 20 to 100 mm, and through cracks of 50 and 100 mm",
            used,
        ),
    ]


def figures() -> dict[str, Redrawn]:
    drawings = {
        "Figure 1": ("The factor on a mean load", _load_factors),
        "Figure 2": (
            "The factor on a resistance that is one standard deviation below its mean",
            _resistance_factors,
        ),
        "Figure 3": (
            "Characteristic values, factors and the design point. The factors take the "
            "characteristic load and resistance to the design point",
            _design_point,
        ),
        "Figure 6": (
            "The assessment curve. The report also plots its tests, and puts all but two of them "
            "outside the curve",
            _assessment_curve,
        ),
    }
    return redraw(REPORT, drawings)


def _assessment_curve() -> Figure:
    lr = np.linspace(0, 1.6, 161)
    return curves({"": (lr, level2a_curve(lr))}, "Load ratio Lr", "Fracture ratio Kr")


def _load_factors() -> Figure:
    covs = np.linspace(0, 0.5, 51)
    lines = {f"β = {beta:g}": (covs, load_factor(beta, covs)) for beta in BETAS}
    return curves(lines, "COV of the load", "Load factor")


def _resistance_factors() -> Figure:
    covs = np.linspace(0, 0.4, 401)
    factors = {f"β = {beta:g}": resistance_factor(beta, covs) for beta in BETAS}
    lines = {name: (covs, np.where(y <= 6, y, np.nan)) for name, y in factors.items()}
    return curves(lines, "COV of the resistance", "Resistance factor")


def _design_point() -> Figure:
    x, load, resistance = np.linspace(-3, 9, 300), 0.0, 5.4
    lines = {
        name: (x, np.gradient(ndtr(x - mean), x))
        for name, mean in (("Load", load), ("Resistance", resistance))
    }
    figure = curves(lines, "Load effect and resistance", "Density")
    axes, design = figure.axes[0], (load + resistance) / 2
    for at, name in ((load, "$C_L$"), (design, "Design point"), (resistance - 1, "$C_R$")):
        axes.vlines(at, 0, 0.47, color=GREY, linewidth=1)
        axes.text(at, 0.48, name, ha="center")
    for start, name in ((load, r"$\times\,\gamma_L$"), (resistance - 1, r"$\div\,\gamma_R$")):
        axes.annotate("", (design, 0.42), (start, 0.42), arrowprops={"arrowstyle": "->"})
        axes.text((start + design) / 2, 0.43, name, ha="center")
    axes.set(xticks=[], yticks=[], ylim=(0, 0.53))
    return figure
