"""Where fracrel departs from the thesis, side by side with it. Nothing here is published."""

from fracrel.assessments.exhibits import Column, Table
from fracrel.markov import CSA_S16, calibrate_to_lives, thesis
from fracrel.markov.calibration import uniform_chain
from fracrel.markov.sn_curves import DESIGN_PF


def rescaling_table(category: str, states: int) -> Table:
    """Each life after rescaling, over the life that moving along the S-N curve would give."""
    curve, move = CSA_S16[category], thesis.PRINTED_MOVES[states][category]
    base, loadings = uniform_chain(states, move), [(0.5, 1), (1.5, 1), (2, 1), (1, 0.2), (1, 5)]
    cycles, limit = thesis.base_cycles_per_year(curve), curve.fatigue_limit
    moves = [thesis.rescaled_move(move, curve, s * limit, n * cycles) for s, n in loadings]
    damages = [n * s ** float(curve.slope(s * limit)) for s, n in loadings]

    def ratios(pf: float) -> list[float | None]:
        return [
            uniform_chain(states, q).life(pf) / base.rescaled(damage).life(pf) if q <= 1 else None
            for q, damage in zip(moves, damages, strict=True)
        ]

    return Table(
        f"Lives by eqs 4.3 and 4.4 over those along the S-N curve: {category}, {states} states",
        [
            Column("stress", "Stress over F", [stress for stress, _ in loadings]),
            Column("cycles", "Cycles over those calibrated", [count for _, count in loadings]),
            Column("move", "q", moves, digits=3),
            Column("design", "Design life", ratios(DESIGN_PF), digits=3),
            Column("median", "Median", ratios(0.5), digits=3),
        ],
        note="Above 1 is unsafe. A q above 1 gives no chain.",
    )


def two_point_table() -> Table:
    medians = [thesis.DESIGN_YEARS * curve.median_ratio for curve in CSA_S16.values()]
    chains = [calibrate_to_lives(thesis.DESIGN_YEARS, median) for median in medians]
    return Table(
        "The two-point calibration, with lives in years",
        [
            Column("category", "Category", list(CSA_S16)),
            Column("states", "States", [chain.states for chain in chains]),
            Column("move", "q", [chain.transitions[0, 1] for chain in chains]),
            Column("rate", "Steps a year", [chain.steps_per_year for chain in chains]),
            Column("design", "Design life", [chain.life(DESIGN_PF) for chain in chains], digits=6),
            Column("median", "Median", [chain.life(0.5) for chain in chains], digits=6),
            Column("target", "Median sought", medians),
        ],
    )
