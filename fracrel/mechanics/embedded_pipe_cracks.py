"""Embedded cracks in the wall of a pipe, which take the solution for a plate."""

from dataclasses import dataclass

import numpy as np

from fracrel.mechanics.elliptical_cracks import EmbeddedCrack, SemiEllipse
from fracrel.mechanics.geometry import Limit
from fracrel.mechanics.pipes import (
    Pipe,
    PipeAxialSurfaceCrack,
    PipeCircumferentialSurfaceCrack,
    Side,
)


@dataclass(frozen=True, kw_only=True)
class _PipeEmbeddedCrack(Pipe, EmbeddedCrack):
    side: Side

    @property
    def wetted(self) -> bool:
        return False

    def as_surface_flaw(self) -> SemiEllipse:
        """The pipe's own surface crack, on the nearer face. It bulges, and may be wetted."""
        size = super().as_surface_flaw()
        return (PipeAxialSurfaceCrack if self.axial else PipeCircumferentialSurfaceCrack)(
            depth=size.depth,
            length=size.length,
            thickness=self.thickness,
            outer_diameter=self.outer_diameter,
            side=self.side,
            on_other_side=self.shorter_ligament < self.ligament,
            is_raised=self.is_raised,
        )

    def limits(self) -> list[Limit]:
        return [*super().limits(), self.wall_limit()]


@dataclass(frozen=True, kw_only=True)
class PipeAxialEmbeddedCrack(_PipeEmbeddedCrack):
    """An embedded crack along a pipe, whose `ligament` is measured from the `side` given."""

    axial = True


@dataclass(frozen=True, kw_only=True)
class PipeCircumferentialEmbeddedCrack(_PipeEmbeddedCrack):
    """An embedded crack around a pipe, whose `ligament` is measured from the `side` given.

    Its `width` is always the mean circumference.
    """

    axial = False

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "width", 2 * np.pi * self.mean_radius)
