"""Tables 1, 4 and 5, and Figures 7 to 11: how far the printed factors can be derived."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import TypeAlias

import numpy as np
from matplotlib.figure import Figure
from scipy.optimize import minimize_scalar

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_number
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.codes import load_factor, resistance_factor
from fracrel.codes.sintap import characteristic_toughness
from fracrel.codes.sintap_tables import BETAS, TABLES, TARGETS, FactorTableName, Quantity
from fracrel.plots.style import COLOURS, legend, new_figure
from fracrel.reliability import LogNormal, Weibull
from fracrel.validation.burdekin2002 import REPORT
from fracrel.validation.burdekin2002.achieved import SIZE_COVS, STRESS_COVS, THROUGH, grid
from fracrel.validation.burdekin2002.designs import Design, calibrated, ratio
from fracrel.validation.burdekin2002.differences import compare
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.layout import Layout
from fracrel.validation.redrawn import Redrawn

# The check of each derived cell, by its quantity, COV and column.
Derived: TypeAlias = dict[tuple[Quantity, float, int], Check]

SHIFT = 7.0  # Table 5 is Table 4 read at this many times the target: inferred
_NAMES: dict[Quantity, str] = {
    "stress": "Stress",
    "size": "Flaw size",
    "toughness": "Toughness K",
    "ctod": "CTOD",
    "yield_strength": "Yield strength",
}
_FIGURES: dict[str, tuple[Quantity, float]] = {
    "Figure 7": ("stress", 0.1),
    "Figure 8": ("stress", 0.2),
    "Figure 9": ("stress", 0.3),
    "Figure 10": ("toughness", 0.1),
    "Figure 11": ("toughness", 0.2),
}


def cells(table: FactorTableName, quantity: Quantity) -> Iterator[tuple[float, int, float]]:
    """The COV, column and value of each printed factor."""
    for cov, row in TABLES[table].rows[quantity].items():
        yield from ((cov, column, value) for column, value in enumerate(row) if value is not None)


def factor_layout(name: FactorTableName, derived: Derived | None = None, note: str = "") -> Layout:
    """A table in the report's rows and columns, with the checks of the cells that have one."""
    table, rows = TABLES[name], []
    for quantity, covs in table.rows.items():
        for cov, row in covs.items():
            by_sd = table.size_by_sd and quantity == "size"
            scatter = f"s.d. {cov:g} mm" if by_sd else f"{cov:g}".replace("inf", "any")
            factors = [
                (derived or {}).get((quantity, cov, column), f"{value:g}" if value else "NP")
                for column, value in enumerate(row)
            ]
            rows.append([_NAMES[quantity], scatter, *factors])
    headings = ["Factor on", "COV", *(f"pf = {format_number(pf)}" for pf in table.targets)]
    return Layout(f"{table.title}: the factors for each target", headings, rows, note=note)


def table_4() -> Layout:
    derived = calibration_checks("size") | calibration_checks("toughness") | ctod_checks("sintap")
    note = "Our values are calibrated. For CTOD, the brackets give the square of the factor on K."
    return factor_layout("sintap", derived, note)


def quantile_layout() -> Layout:
    whole = factor_layout("sintap", quantile_checks())
    rows = [row for row in whole.rows if row[0] == _NAMES["toughness"]]
    return Layout("The toughness rows of Table 4, by the Weibull quantile", whole.headings, rows)


def table_5() -> Layout:
    note = (
        "For stress and K, the brackets give Table 4 at seven times the target. For CTOD, they "
        "give the square of the factor on K."
    )
    derived = shift_checks() | ctod_checks("sintap_wide_plate")
    return factor_layout("sintap_wide_plate", derived, note)


def quantile_factor(beta: float, cov: float) -> float:
    """The factor on toughness that reaches the Weibull quantile at 0.8 beta."""
    design = float(Weibull(mean=1.0, cov=cov).from_normal(-0.8 * beta))
    return characteristic_toughness(1.0, cov) / design


def calibrated_toughness_factor(cov: float, target: float) -> float:
    covs = product(STRESS_COVS, SIZE_COVS)
    return calibrated([Design(THROUGH, 800, *pair, cov, target) for pair in covs], "toughness")


def calibrated_size_factor(cov: float, target: float) -> float:
    designs = [d for d in grid([THROUGH], (800,)) if (d.size_cov, d.target) == (cov, target)]
    return calibrated(designs, "size")


def quantile_checks() -> Derived:
    return _derived(
        "sintap", "toughness", "quantile", lambda cov, column: quantile_factor(BETAS[column], cov)
    )


def calibration_checks(quantity: Quantity) -> Derived:
    derive = calibrated_size_factor if quantity == "size" else calibrated_toughness_factor
    return _derived(
        "sintap", quantity, "calibrated", lambda cov, column: derive(cov, TARGETS[column])
    )


def ctod_checks(table: FactorTableName) -> Derived:
    on_k = TABLES[table].rows["toughness"]
    return _quoted(
        _derived(table, "ctod", "squared", lambda cov, column: (on_k[cov / 2][column] or 0) ** 2)
    )


def chosen_table() -> Table:
    """The rows that the report chose, beside the closed forms."""
    rows = {f"Stress, COV {cov:g}": ("stress", cov, load_factor(BETAS, cov)) for cov in STRESS_COVS}
    rows["Yield strength"] = ("yield_strength", 0.1, resistance_factor(BETAS, 0.1, deviations=2))
    printed = {str(quantity): covs for quantity, covs in TABLES["sintap"].rows.items()}
    columns = [
        Column(
            str(pf),
            f"pf = {format_number(pf)}",
            [f"{printed[q][cov][i]:g} ({form[i]:.2f})" for q, cov, form in rows.values()],
        )
        for i, pf in enumerate(TARGETS)
    ]
    title = "The factors on stress and yield strength in Table 4, with the closed form in brackets"
    return Table(title, [Column("row", "Factor on", list(rows)), *columns])


def stored_checks() -> list[Check]:
    chosen = "Chosen by the authors to match Eurocode 3 at β = 3.8. Stored as printed."
    needed = [format_number(calibrated_toughness_factor(0.3, pf), 2) for pf in TARGETS[2:]]
    return [
        REPORT.quoted(
            "Table 1",
            "The factors of PD 6493:1991",
            "Quoted from that document, which we have not seen.",
        ),
        REPORT.quoted("Table 4", "The stress rows", chosen),
        REPORT.quoted("Table 4", "The yield strength row", chosen),
        REPORT.quoted(
            "Table 4", "The first column for K and CTOD", "No factor is allowed below 1."
        ),
        REPORT.not_reproducible(
            "Table 4",
            "The cells marked NP",
            f"The report does not define NP. Calibration gives {', '.join(needed)} on K.",
        ),
        REPORT.quoted(
            "Table 5",
            "The first column, NP, and the rows for flaw size and yield strength",
            "Printed the same as in Table 4.",
        ),
    ]


def shifted(
    quantity: Quantity, cov: float, targets: FloatArray, shift: float = SHIFT
) -> FloatArray:
    """A row of Table 4 read at `shift` times each target, linearly in the logarithm of pf."""
    row = [(TARGETS[i], value) for each, i, value in cells("sintap", quantity) if each == cov]
    pf, factors = np.transpose(row)
    return floats(np.interp(-np.log(shift * targets), -np.log(pf), factors))


def shift_checks(shift: float = SHIFT) -> Derived:
    def of(quantity: Quantity) -> Derived:
        def read(cov: float, column: int) -> float:
            return float(shifted(quantity, cov, floats(TARGETS[column]), shift))

        return _derived("sintap_wide_plate", quantity, "shifted", read)

    return _quoted(of("stress") | of("toughness"))


def fitted_shift() -> float:
    """The shift that fits Table 5 best, by least squares on the logarithms of the factors."""

    def misfit(shift: float) -> float:
        pairs = np.array([(c.computed, c.published) for c in shift_checks(shift).values()])
        return float(np.sum(np.diff(np.log(pairs)) ** 2))

    return float(minimize_scalar(misfit, bounds=(2, 20), method="bounded").x)


def reserve_table() -> Table:
    """What Table 5 achieves if a flaw fails only at R times the stress that reaches the curve."""
    designs = [
        design
        for design in grid([THROUGH], (800, 3000), (0.2,))
        if design.size_cov == 0.2 and design.target != TARGETS[0]
    ]
    nodes, weights = np.polynomial.hermite_e.hermegauss(9)
    reserves, rows = ((1.0, 0.0), (1.29, 0.0), (1.47, 0.2), (1.73, 0.3)), []
    for mean, cov in reserves:
        reserve = LogNormal(mean=mean, cov=cov) if cov else None
        r, w = (reserve.from_normal(nodes), weights) if reserve else (floats([mean]), floats([1]))
        found = []
        for design in designs:
            stress = design.mean_stress(design.factors("sintap_wide_plate"))
            pf = np.average([design.pf(stress / each) for each in r], weights=w)
            found.append(float(pf) / design.target / ratio(design))
        below_one = float(reserve.cdf(1.0)) if reserve else None
        rows.append((mean, cov, below_one, (min(found), max(found))))
    headings = ("Mean of R", "COV of R", "P(R < 1)", "pf with Table 5 / pf with Table 4")
    columns = zip(headings, zip(*rows, strict=True), strict=True)
    title = "Reserve factors R that would explain Table 5, for through cracks"
    note = "The first row has no reserve. A reserve explains Table 5 if its last column is near 1."
    return Table(title, [Column(name, name, cells, digits=3) for name, cells in columns], note=note)


def shift_figures() -> Redrawn:
    basis = "It is drawn from Tables 4 and 5, and the original was not available."
    checks = [
        REPORT.redrawn(item, f"{_NAMES[quantity]}, COV {cov:g}", basis, inferred=True)
        for item, (quantity, cov) in _FIGURES.items()
    ]
    caption = "After Figures 7 to 11. The credit for wide-plate tests."
    return Redrawn(Chart(caption, _draw_shift), checks)


def _draw_shift() -> Figure:
    figure, panels = new_figure(2, 3, height=6.6)
    targets = np.geomspace(TARGETS[-1], TARGETS[0] / SHIFT, 100)
    for axes, (item, (quantity, cov)) in zip(panels, _FIGURES.items(), strict=False):
        axes.plot(TARGETS, np.array(TABLES["sintap"].rows[quantity][cov]), label="Table 4")
        axes.plot(targets, shifted(quantity, cov, targets), label="Table 4 at 7 times the target")
        printed = np.array(TABLES["sintap_wide_plate"].rows[quantity][cov])
        axes.plot(TARGETS, printed, "o", color=COLOURS[2], markersize=4, label="Table 5")
        axes.set(xscale="log", xticks=(1e-7, 1e-4, 1e-1))
        axes.set_title(f"{item}: {_NAMES[quantity]}, COV {cov:g}", fontsize=10)
    panels[-1].axis("off")
    handles, labels = panels[0].get_legend_handles_labels()
    legend(panels[-1], handles=handles, labels=labels, loc="center")
    figure.supxlabel("Target probability of failure", fontsize=10)
    figure.supylabel("Partial factor", fontsize=10)
    return figure


def _derived(
    table: FactorTableName, quantity: Quantity, how: str, derive: Callable[[float, int], float]
) -> Derived:
    item = "Table 4" if table == "sintap" else "Table 5"
    # Table 5 prints its factors on stress to two decimals, zeros included.
    tolerance = 0.005 if (item, quantity) == ("Table 5", "stress") else None
    return {
        (quantity, cov, column): compare(
            item,
            f"{_NAMES[quantity]}, COV {cov:g}, {format_number(TARGETS[column])}, {how}",
            printed,
            derive(cov, column),
            tolerance=tolerance,
            inferred=True,
        )
        for cov, column, printed in cells(table, quantity)
        # The first column is the same in both tables, and on toughness it is only a floor of 1.
        if column or quantity == "size"
    }


def _quoted(derived: Derived) -> Derived:
    return {place: as_quoted(check) for place, check in derived.items()}
