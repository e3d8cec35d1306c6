"""Tables 1, 4 and 5, and Figures 7 to 11: how far the printed factors can be derived."""

from collections.abc import Iterator
from itertools import product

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
from fracrel.validation.checks import Check

SHIFT = 7.0  # Table 5 is Table 4 read at this many times the target: inferred
_NAMES: dict[Quantity, str] = {
    "stress": "Stress",
    "size": "Flaw size",
    "toughness": "Toughness K",
    "ctod": "CTOD",
    "yield_strength": "Yield strength",
}
_SHIFTED: tuple[Quantity, ...] = ("stress", "toughness")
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


def printed_table(name: FactorTableName) -> Table:
    table = TABLES[name]
    rows = [(q, cov, row) for q, covs in table.rows.items() for cov, row in covs.items()]
    scatter = [
        f"s.d. {cov:g} mm" if table.size_by_sd and quantity == "size" else f"{cov:g}"
        for quantity, cov, _ in rows
    ]
    factors = [
        Column(str(pf), format_number(pf), [f"{row[i]:g}" if row[i] else "NP" for *_, row in rows])
        for i, pf in enumerate(table.targets)
    ]
    return Table(
        f"{table.title}: the factors for each target",
        [
            Column("quantity", "Factor on", [_NAMES[quantity] for quantity, *_ in rows]),
            Column("cov", "COV", [text.replace("inf", "any") for text in scatter]),
            *factors,
        ],
    )


def quantile_factor(beta: float, cov: float) -> float:
    """The factor on toughness that reaches the Weibull quantile at 0.8 beta; at least 1."""
    design = float(Weibull(mean=1.0, cov=cov).from_normal(-0.8 * beta))
    return max(1.0, characteristic_toughness(1.0, cov) / design)


def calibrated_toughness_factor(cov: float, target: float) -> float:
    covs = product(STRESS_COVS, SIZE_COVS)
    return calibrated([Design(THROUGH, 800, *pair, cov, target) for pair in covs], "toughness")


def calibrated_size_factor(cov: float, target: float) -> float:
    designs = [d for d in grid([THROUGH], (800,)) if (d.size_cov, d.target) == (cov, target)]
    return calibrated(designs, "size")


def quantile_checks() -> list[Check]:
    return [
        _cell("Table 4", "toughness", *cell, quantile_factor(BETAS[cell[1]], cell[0]), "quantile")
        for cell in cells("sintap", "toughness")
    ]


def calibration_checks(quantity: Quantity) -> list[Check]:
    derive = calibrated_size_factor if quantity == "size" else calibrated_toughness_factor
    return [
        _cell("Table 4", quantity, cov, column, printed, derive(cov, TARGETS[column]), "calibrated")
        for cov, column, printed in cells("sintap", quantity)
        # A factor on toughness of 1 is a floor, and not the result of a calibration.
        if column or quantity == "size"
    ]


def ctod_checks(table: FactorTableName) -> list[Check]:
    item, on_k = ("Table 4" if table == "sintap" else "Table 5"), TABLES[table].rows["toughness"]
    return [
        _cell(item, "ctod", cov, column, printed, (on_k[cov / 2][column] or 0) ** 2, "squared")
        for cov, column, printed in cells(table, "ctod")
        if column
    ]


def chosen_table() -> Table:
    """The rows that the report chose, beside the closed forms."""
    rows = {f"Stress, COV {cov:g}": ("stress", cov, load_factor(BETAS, cov)) for cov in STRESS_COVS}
    rows["Yield strength"] = ("yield_strength", 0.1, resistance_factor(BETAS, 0.1, deviations=2))
    printed = {str(quantity): covs for quantity, covs in TABLES["sintap"].rows.items()}
    columns = [
        Column(
            str(pf),
            format_number(pf),
            [f"{printed[q][cov][i]:g} ({form[i]:.2f})" for q, cov, form in rows.values()],
        )
        for i, pf in enumerate(TARGETS)
    ]
    return Table("As printed (by the closed form)", [Column("row", "Row", list(rows)), *columns])


def stored_checks() -> list[Check]:
    chosen = "Chosen by the authors to match Eurocode 3 at β = 3.8. Stored as printed."
    needed = [format_number(calibrated_toughness_factor(0.3, pf), 2) for pf in TARGETS[2:]]
    return [
        REPORT.quoted("Table 1", "The factors of PD 6493:1991", "From that document, not seen."),
        REPORT.quoted("Table 4", "The stress rows", chosen),
        REPORT.quoted("Table 4", "The yield strength row", chosen),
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


def shift_checks() -> list[Check]:
    return [
        _cell("Table 5", quantity, cov, column, printed, ours, "shifted")
        for quantity, cov, column, printed, ours in _shifted_cells(SHIFT)
    ]


def fitted_shift() -> float:
    """The shift that fits Table 5 best, by least squares on the logarithms of the factors."""

    def misfit(shift: float) -> float:
        return float(
            sum(np.log(ours / printed) ** 2 for *_, printed, ours in _shifted_cells(shift))
        )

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
    title = "Reserve factors that would explain Table 5, on through cracks (the first is none)"
    return Table(title, [Column(name, name, values, digits=3) for name, values in columns])


def shift_figures() -> tuple[Chart, list[Check]]:
    basis = "Table 4 with and without the sevenfold shift; the original was not available."
    checks = [
        REPORT.redrawn(item, f"{_NAMES[quantity]}, COV {cov:g}", basis, inferred=True)
        for item, (quantity, cov) in _FIGURES.items()
    ]
    return Chart("After Figures 7 to 11. The credit for wide-plate tests.", _draw_shift), checks


def _draw_shift() -> Figure:
    figure, panels = new_figure(3, 2, height=4.8)
    targets = np.geomspace(TARGETS[-1], TARGETS[0] / SHIFT, 100)
    for axes, (item, (quantity, cov)) in zip(panels, _FIGURES.items(), strict=False):
        axes.plot(TARGETS, np.array(TABLES["sintap"].rows[quantity][cov]), label="Table 4")
        axes.plot(targets, shifted(quantity, cov, targets), label="Table 4 at 7 times the target")
        printed = np.array(TABLES["sintap_wide_plate"].rows[quantity][cov])
        axes.plot(TARGETS, printed, "o", color=COLOURS[2], markersize=4, label="Table 5")
        axes.set(xscale="log", xticks=(1e-7, 1e-4, 1e-1))
        axes.set_title(f"{item[7:]}. {_NAMES[quantity]}, COV {cov:g}", fontsize=10)
    panels[-1].axis("off")
    handles, labels = panels[0].get_legend_handles_labels()
    legend(panels[-1], handles=handles, labels=labels, loc="center")
    figure.supxlabel("Target probability of failure", fontsize=10)
    figure.supylabel("Partial factor", fontsize=10)
    return figure


def _shifted_cells(shift: float) -> Iterator[tuple[Quantity, float, int, float, float]]:
    for quantity in _SHIFTED:
        for cov, column, printed in cells("sintap_wide_plate", quantity):
            if column:
                ours = shifted(quantity, cov, floats(TARGETS[column]), shift)
                yield quantity, cov, column, printed, float(ours)


def _cell(
    item: str, quantity: Quantity, cov: float, column: int, printed: float, ours: float, how: str
) -> Check:
    label = f"{_NAMES[quantity]}, COV {cov:g}, {format_number(TARGETS[column])}, {how}"
    # Table 5 prints its factors on stress to two decimals, zeros included.
    tolerance = 0.005 if (item, quantity) == ("Table 5", "stress") else None
    return compare(item, label, printed, ours, tolerance=tolerance, inferred=True)
