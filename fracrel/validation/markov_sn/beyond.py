"""Where fracrel departs from the thesis, side by side with it. Nothing here is published."""

from fracrel.assessments import Result, assess
from fracrel.cases.exhibits import Column, Table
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
        f"Lives by eqs 4.3 and 4.4, over the S-N lives: category {category}, {states} states",
        [
            Column("stress", "S / F", [stress for stress, _ in loadings]),
            Column("cycles", "N / N₀", [count for _, count in loadings]),
            Column("move", "q", moves, digits=3),
            Column("design", "Design life", ratios(DESIGN_PF), digits=3),
            Column("median", "Median", ratios(0.5), digits=3),
        ],
        note="A ratio above 1 is unsafe. A q above 1 is not a probability, and gives no life.",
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
            Column("target", "Target median", medians),
        ],
    )


def crack_depth_example() -> Result:
    """An invented surface crack in a 25 mm plate, which fails at half the wall."""

    def lognormal(mean: str | float, cov: float) -> dict[str, object]:
        return {"distribution": "lognormal", "mean": mean, "cov": cov}

    plate = {"length": "10 mm", "thickness": "25 mm", "width": "400 mm"}
    paris = {"law": "paris", "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"}
    chain = {
        "type": "crack_depth",
        "sizes": ["1 mm", "1.5 mm", "2.5 mm", "4 mm", "7 mm"],
        "geometry": {"type": "surface_crack", "depth": lognormal("0.7 mm", 0.4), **plate},
        "loading": {"stress_range": lognormal("60 MPa", 0.1), "cycles_per_year": 1e5},
        "growth": {"c": lognormal(2.5e-13, 0.5), **paris},
        "failure": {"size": "12.5 mm"},
    }
    return assess({"format": 1, "kind": "markov", "chain": chain, "assessment": {"years": 50}})


def crack_depth_table(result: Result) -> Table:
    return Table(
        "The chain against its simulation",
        [
            Column("pf", "Failed by year 50, chain", [result["pf"]], digits=3),
            Column("simulated", "Simulated", [result["pf_simulated"]], digits=3),
            Column(
                "interval", "Its 95% interval", [tuple(result["pf_simulated_interval"])], digits=3
            ),
            Column("error", "Largest error in any share", [result["chain_error"]], digits=2),
        ],
    )
