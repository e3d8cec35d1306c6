"""The method and figure of a chain calibrated to crack growth."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.numbers import format_number, tex_number
from fracrel.cases.exhibits import Chart, Step
from fracrel.markov import Chain
from fracrel.markov.size_states import Passages, chain_beyond

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def calibration_step(samples: int, window: float, error: float) -> Step:
    return Step(
        f"That growth is repeated for {samples:,} samples of the random inputs. Their first sizes "
        "give the shares of new details. Each state's probability $q_i$ of moving on is fitted to "
        f"the share $G_i$ of cracks beyond it, over {format_number(window, 3)} years. The same "
        "inspections are also applied to the simulated cracks, and a verdict must hold for both.",
        [
            r"\min_q \sum_{i, t} \left(\arcsin \sqrt{G_i^\mathrm{chain}(t)}"
            r" - \arcsin \sqrt{G_i(t)}\right)^2",
            r"\max_{i, t} \left|G_i^\mathrm{chain}(t) - G_i(t)\right| = " + tex_number(error, 2),
        ],
        model="markov_crack_depth",
    )


def comparison_chart(chain: Chain, passages: Passages, years: float, names: Sequence[str]) -> Chart:
    def draw() -> "Figure":
        from fracrel.plots.states import chain_against_simulation

        times = np.linspace(0, years, 101)
        shares = chain_beyond(chain, times), passages.beyond(times)
        return chain_against_simulation(times, *shares, names)

    caption = (
        "The chain (lines) against the simulation that it came from (markers), for new details "
        "with no inspection, and the chain's error."
    )
    return Chart(caption, draw)
