"""Tables 4.1 to 4.4 of the thesis."""

import math

from fracrel.cases.exhibits import Column, Table
from fracrel.inputs.units import STRESS
from fracrel.markov import CSA_S16, thesis
from fracrel.markov.calibration import uniform_chain
from fracrel.markov.sn_curves import DESIGN_PF
from fracrel.markov.thesis import DESIGN_YEARS
from fracrel.validation.checks import ROUNDING, Check, as_quoted
from fracrel.validation.layout import Cell, Layout
from fracrel.validation.markov_sn import SOURCE

# Stress range in MPa, cycles for 97.7% and 50% survival (Table 4.3), and service life (Table 4.4).
_PRINTED = {
    "A": (165, 1.82e6, 5.10e6, 9.12e6),
    "B": (110, 2.95e6, 5.91e6, 1.48e7),
    "B1": (83, 3.50e6, 8.39e6, 1.75e7),
    "C": (69, 4.38e6, 5.70e6, 2.19e7),
    "C1": (83, 2.52e6, 3.27e6, 1.26e7),
    "D": (48, 6.52e6, 1.04e7, 3.26e7),
    "E": (31, 1.21e7, 1.94e7, 6.06e7),
    "E1": (18, 2.19e7, 5.49e7, 1.10e8),
}
_RECALLED = "recalled by a model, and not confirmed"
_PINNED_MOVES = {
    5: (0.0628, 0.0828, 0.0709, 0.1219, 0.1219, 0.1013, 0.1013, 0.0688),
    10: (0.1779, 0.2188, 0.1944, 0.3003, 0.3003, 0.2561, 0.2561, 0.1899),
}


def constants_table() -> Table:
    curves = CSA_S16.values()
    return Table(
        f"In place of Tables 4.1 and 4.2: constants {_RECALLED}",
        [
            Column("category", "Category", list(CSA_S16)),
            Column("constant", "γ [10⁹ MPa³]", [curve.constant / 1e9 for curve in curves]),
            Column("limit", "Fatigue limit F", [curve.fatigue_limit for curve in curves], STRESS),
            Column("ratio", "Median over design life", [curve.median_ratio for curve in curves]),
        ],
    )


def constant_checks() -> list[Check]:
    missing = f"The body of the table is missing from the excerpt. Our values were {_RECALLED}."
    return [
        SOURCE.not_reproducible("Table 4.1", "The S-N constants", missing),
        SOURCE.not_reproducible("Table 4.2", "The ratios of median to design life", missing),
    ]


def table_4_3() -> Layout:
    rows: list[list[Cell]] = []
    for category, (stress, design, median, _) in _PRINTED.items():
        curve = CSA_S16[category]
        lives = [
            _three_digits("Table 4.3", f"{category}: cycles, {survival}", printed, float(computed))
            for survival, printed, computed in (
                ("97.7% survival", design, curve.design_cycles(stress)),
                ("50% survival", median, curve.median_cycles(stress)),
            )
        ]
        rows.append([category, str(stress), *lives])
    headings = ("Category", "Stress [MPa]", "Cycles, 97.7% survive", "Cycles, 50% survive")
    return Layout("Table 4.3: cycles at the fatigue limit", headings, rows)


def table_4_4() -> Layout:
    rows: list[list[Cell]] = []
    for category, (stress, *_, cycles) in _PRINTED.items():
        ours = thesis.SERVICE_YEARS * thesis.base_cycles_per_year(CSA_S16[category])
        # It is five times a value of Table 4.3, and so is no further evidence.
        life = _three_digits("Table 4.4", f"{category}: cycles in the service life", cycles, ours)
        limit = SOURCE.quoted("Table 4.4", f"{category}: fatigue limit [MPa]", "An input.", stress)
        moves = [_move(category, states) for states in _PINNED_MOVES]
        rows.append([category, *moves, limit, as_quoted(life)])
    headings = ("Category", "q, 5 states", "q, 10 states", "Stress [MPa]", "Service life [cycles]")
    return Layout("Table 4.4: the calibrated probabilities", headings, rows)


def _three_digits(item: str, label: str, published: float, computed: float) -> Check:
    return SOURCE.compare(
        item,
        label,
        published=published,
        computed=computed,
        tolerance=10 ** math.floor(math.log10(published)) / 200,
        basis=f"{ROUNDING} The constants were {_RECALLED} other than by these printed values.",
        inferred=True,
    )


def _move(category: str, states: int) -> Check:
    return SOURCE.compare(
        "Table 4.4",
        f"{category}: q, {states} states",
        published=thesis.PRINTED_MOVES[states][category],
        computed=thesis.least_squares_move(CSA_S16[category].median_ratio, states, "averaged"),
        tolerance=5e-5,
        basis=f"{ROUNDING} The stated method cannot give this table: it depends on the ratio of "
        "the two lives alone, yet categories with one ratio have different printed values.",
        inferred=True,
        pinned=_PINNED_MOVES[states][list(_PRINTED).index(category)],
    )


def printed_lives_table() -> Table:
    """What the printed probabilities do give."""
    columns = [
        Column("category", "Category", list(CSA_S16)),
        Column(
            "target", "Target median", [DESIGN_YEARS * c.median_ratio for c in CSA_S16.values()]
        ),
    ]
    for states, moves in thesis.PRINTED_MOVES.items():
        chains = [uniform_chain(states, move) for move in moves.values()]
        columns += [
            Column(name, f"{name}, {states} states", [chain.life(pf) for chain in chains], digits=3)
            for name, pf in (("Design life", DESIGN_PF), ("Median", 0.5))
        ]
    note = "The target for the design life is 20 years in every category."
    return Table("Lives in years from the printed probabilities", columns, note=note)
