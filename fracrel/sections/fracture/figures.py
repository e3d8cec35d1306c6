"""What the figures of a failure assessment diagram share."""

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.mechanics import Diagram


def outline(diagram: Diagram) -> tuple[FloatArray, FloatArray]:
    """Lr and Kr along the curve and down its cut-off, for a single steel."""
    lr_max = float(diagram.lr_max)
    # The pair of nodes about Lr = 1 draws the drop of a yield plateau upright.
    lr = np.union1d(np.linspace(0, lr_max, 300), np.minimum([1 - 1e-9, 1], lr_max))
    return np.append(lr, lr_max), np.append(diagram.allowed_kr(lr), 0)
