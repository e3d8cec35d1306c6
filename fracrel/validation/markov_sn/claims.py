"""The numerical claims in the text of the thesis."""

import numpy as np

from fracrel.markov import CSA_S16, thesis
from fracrel.markov.calibration import uniform_chain
from fracrel.markov.redrawing import cycles_by_probability
from fracrel.markov.sn_curves import DESIGN_PF
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.markov_sn import SOURCE

_D = CSA_S16["D"]


def life_errors(states: int, objective: thesis.Objective) -> tuple[float, float]:
    """The relative errors in the design and the median life of category D."""
    chain = uniform_chain(states, thesis.least_squares_move(_D.median_ratio, states, objective))
    design, median = chain.life(DESIGN_PF), chain.life(0.5) / _D.median_ratio
    return design / thesis.DESIGN_YEARS - 1, median / thesis.DESIGN_YEARS - 1


def round_number_checks() -> list[Check]:
    return [
        as_quoted(
            SOURCE.compare(
                "Text",
                f"Category D: the {name} life, in cycles",
                published=published,
                computed=computed,
                tolerance=tolerance,
                basis="Half of the one printed digit. The text only rounds a value of Table 4.3.",
                inferred=True,
            )
        )
        for name, published, computed, tolerance in (
            ("median", 1e7, float(_D.median_cycles(_D.fatigue_limit)), 5e6),
            ("design", 7e6, float(_D.design_cycles(_D.fatigue_limit)), 5e5),
        )
    ]


def calibration_checks() -> list[Check]:
    checks = []
    for states in thesis.PRINTED_MOVES:
        absolute, relative = life_errors(states, "absolute"), life_errors(states, "relative")
        averaged = life_errors(states, "averaged")
        for label, holds, errors in (
            (
                "Absolute errors: the design life is too short, and further out than the median",
                absolute[0] < -abs(absolute[1]),
                absolute,
            ),
            (
                "Relative errors: the median is too long, and further out than the design life",
                relative[1] > abs(relative[0]),
                relative,
            ),
            (
                "Averaging puts both lives between those of the other two fits",
                all(a < mean < r for a, mean, r in zip(absolute, averaged, relative, strict=True)),
                averaged,
            ),
        ):
            basis = (
                f"The design life is out by {errors[0]:+.0%} and the median by {errors[1]:+.0%}."
            )
            check = SOURCE.claim(
                "Text",
                f"{label} ({states} states)",
                holds=holds,
                basis=basis,
                inferred=True,
                known_false=errors is relative,
            )
            # Any mean of two q gives lives between theirs, so that claim tests nothing.
            checks.append(as_quoted(check) if errors is averaged else check)
    return checks


def _slope(states: int, stress_ratios: tuple[float, float], cycle_ratio: float = 1.0) -> float:
    """Of the design curve of category D, redrawn from the printed q."""
    chain = uniform_chain(states, thesis.PRINTED_MOVES[states]["D"])
    stress, cycles = np.multiply(stress_ratios, _D.fatigue_limit), thesis.base_cycles_per_year(_D)
    low, high = cycles_by_probability(chain, _D, stress, DESIGN_PF, cycle_ratio * cycles)
    return float(np.log(low / high) / np.log(stress[1] / stress[0]))


def slope_checks() -> list[Check]:
    pins = {(10, 3): 2.17}
    return [
        SOURCE.compare(
            "Text",
            f"Slope of the design curve, {span[0]:g}F to {span[1]:g}F, {states} states",
            published=slope,
            computed=_slope(states, span),
            tolerance=0.5,
            basis="Half of the printed digit. Category D is redrawn with the printed q and the "
            "cycles a year of the calibration, since those behind the figure are not printed. The "
            "range ends at 1.5F because the q of 10 states passes 1 soon after.",
            inferred=True,
            pinned=pins.get((states, slope)),
            pin_tolerance=5e-3,
        )
        for states in thesis.PRINTED_MOVES
        for slope, span in ((5, (0.5, 1.0)), (3, (1.0, 1.5)))
    ]


def bending_check() -> Check:
    coarse, fine = _slope(10, (1.0, 1.5)), _slope(10, (1.0, 1.5), cycle_ratio=0.01)
    return SOURCE.claim(
        "Text",
        "The redrawn curve bends because of the cycles chosen for a year",
        holds=abs(fine - 3) < abs(coarse - 3),
        basis=f"With a hundredth of the cycles, the slope goes from {coarse:.2f} to {fine:.2f}. It "
        "bends as q nears 1, and not as q nears 0.",
        inferred=True,
    )


def closeness_checks() -> list[Check]:
    checks = []
    for states, moves in thesis.PRINTED_MOVES.items():
        for name, pf in (("design", DESIGN_PF), ("median", 0.5)):
            ratios = [
                uniform_chain(states, moves[category]).life(pf)
                / (thesis.DESIGN_YEARS * (curve.median_ratio if pf == 0.5 else 1))
                for category, curve in CSA_S16.items()
            ]
            checks.append(
                SOURCE.claim(
                    "Text",
                    f"The printed chains of {states} states follow the {name} curves closely",
                    holds=min(ratios) > 0.5**0.5 and max(ratios) < 2**0.5,
                    basis=f"They give {min(ratios):.2f} to {max(ratios):.2f} times the S-N life. "
                    "We take close to mean within a factor of √2, which is half of the usual step "
                    "between categories.",
                    inferred=True,
                    known_false=(states, name) != (10, "design"),
                )
            )
    return checks


def chosen_values() -> list[Check]:
    return [
        SOURCE.quoted("Text", label, "A value that the thesis takes as given.", value)
        for label, value in (
            ("Survival on the design curve", 0.977),
            ("Slope above the fatigue limit", 3),
            ("Slope below the fatigue limit", 5),
            ("Service life [years]", 100),
            ("Service life over design life", 5),
            ("Share that starts in the first state", 1),
        )
    ]
