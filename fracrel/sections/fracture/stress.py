"""The `stress` section: what acts on a flaw when it is checked for fracture."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import PrivateAttr, model_validator

from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER, STRESS
from fracrel.mechanics import Stresses
from fracrel.mechanics.diagram.stresses import PRIMARY
from fracrel.sections.fracture.profiles import (
    PrimaryProfile,
    Profile,
    ProofTestInputs,
    ResidualProfile,
)
from fracrel.sections.geometries.conditions import IN_A_PIPE, ROUND_A_PIPE, TAKES_BENDING

PARTS = ("profile", "secondary", "residual_profile", "proof_test")


def acts(given: Value | str | None, neutral: float = 0.0) -> bool:
    """Whether an input is given, and is random or other than `neutral`."""
    if not isinstance(given, Value):
        return given is not None
    return given.distribution is not None or bool(np.count_nonzero(given.value != neutral))


class Stress(Section):
    """Stresses at the flaw's place in the unflawed body, normal to the flaw."""

    checks_columns = True

    membrane: Annotated[
        Value,
        Number(
            STRESS,
            "Membrane stress",
            symbol="P_m",
            help="The mean stress through the wall from applied loads, as if there were no flaw. "
            "Tension is positive.",
        ),
    ] = default("0 MPa")
    bending: Annotated[
        Value,
        Number(
            STRESS,
            "Bending stress",
            symbol="P_b",
            help="The surface stress from bending through the wall. It is positive if it opens "
            "the flaw.",
            applies=TAKES_BENDING,
        ),
    ] = default("0 MPa")
    residual: Annotated[
        Value | str | None,
        Number(
            STRESS,
            "Residual stress",
            symbol="Q_m",
            help="as_welded is the yield strength, relaxed by the load; heat_treated is 0.3 of "
            "yield. If left out there is none, which is unsafe at a weld.",
            words=("as_welded", "heat_treated"),
        ),
    ] = None
    pressure: Annotated[
        Value | None,
        Number(
            STRESS,
            "Internal pressure",
            symbol="p",
            help="The pipe is taken to have closed ends. The stress from the pressure is added "
            "to the membrane stress.",
            applies=IN_A_PIPE,
        ),
    ] = None
    global_bending: Annotated[
        Value | None,
        Number(
            STRESS,
            "Pipe bending stress",
            symbol="P_g",
            help="The greatest axial stress from a moment on the whole pipe. It acts only on a "
            "circumferential flaw.",
            applies=ROUND_A_PIPE,
        ),
    ] = None
    residual_bending: Annotated[
        Value | None,
        Number(
            STRESS,
            "Residual bending stress",
            symbol="Q_b",
            help="The part of the residual stress that varies linearly through the wall. It is "
            "never relaxed.",
            advanced=True,
            applies=TAKES_BENDING,
        ),
    ] = None
    concentration: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Stress concentration",
            symbol="k_t",
            help="The factor of a local notch. It multiplies the K from applied loads, and has "
            "no effect on collapse.",
            advanced=True,
            at_least=1,
        ),
    ] = None
    misalignment: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Misalignment factor",
            symbol="k_m",
            help="It adds (km - 1) times the membrane stress to the bending stress. [alignment] "
            "finds it from a measured step or kink instead.",
            advanced=True,
            at_least=1,
            applies=TAKES_BENDING,
        ),
    ] = None
    profile: Annotated[
        PrimaryProfile | None,
        About(
            "Primary stress through the wall",
            help="A table of stress from applied loads. It adds to the membrane and bending "
            "stress.",
            advanced=True,
            applies=TAKES_BENDING,
        ),
    ] = None
    secondary: Annotated[
        Profile | None,
        About(
            "Thermal stress through the wall",
            help="A table of thermal or other secondary stress. It adds to K, is never relaxed, "
            "and has no effect on collapse.",
            advanced=True,
            applies=TAKES_BENDING,
        ),
    ] = None
    residual_profile: Annotated[
        ResidualProfile | None,
        About(
            "Published residual stress profile",
            help="For a weld that is as welded. Its K is used where it is lower than that of the "
            "uniform residual stress.",
            advanced=True,
            applies=when("residual", "as_welded"),
        ),
    ] = None
    proof_test: Annotated[
        ProofTestInputs | None,
        About(
            "Proof test",
            help="An overload since welding, which relaxes the residual stress of a weld that is "
            "as welded.",
            advanced=True,
            applies=when("residual", "as_welded"),
        ),
    ] = None

    _pulls_either_face: bool = PrivateAttr(default=False)
    _from_far_face: bool = PrivateAttr(default=False)

    def for_another_flaw(self, *, opposite: bool) -> Self:
        """For a flaw that the sign of the bending was not given for, so that it is taken to pull.

        An `opposite` one lies on the face where the profiles end.
        """
        other = self.model_copy()
        other._pulls_either_face, other._from_far_face = True, opposite
        return other

    @property
    def has_bending(self) -> bool:
        if self.profile or self.secondary or self.residual_profile:
            return True
        return acts(self.bending) or acts(self.residual_bending) or acts(self.misalignment, 1)

    @property
    def has_residual(self) -> bool:
        return self.residual is not None or self.residual_bending is not None

    @property
    def has_secondary(self) -> bool:
        return self.has_residual or self.secondary is not None

    def build(self) -> Stresses:
        plain: dict[str, Any] = {name: getattr(given, "value", given) for name, given in self}
        for name in PARTS:
            plain[name] = plain[name] and plain[name].build()
        plain["profile_includes_toe"] = self.profile is not None and self.profile.includes_toe
        for name in ("bending", "residual_bending") if self._pulls_either_face else ():
            plain[name] = None if plain[name] is None else np.abs(plain[name])
        return Stresses(**plain, from_far_face=self._from_far_face)

    @model_validator(mode="after")
    def _something_acts(self) -> Self:
        if not (self.model_fields_set.intersection(PRIMARY) or self.profile):
            raise Fault("membrane", 'is missing. Give a primary stress, even if it is "0 MPa".')
        for name in ("residual_profile", "proof_test"):
            if getattr(self, name) and self.residual != "as_welded":
                fix = f'Write "as_welded", or remove {name}.'
                raise Fault("residual", f"must be as welded for {name} to apply. {fix}")
        if self.residual_profile and self.residual_bending:
            raise Fault("residual_bending", "would count twice beside residual_profile. Remove it.")
        return self
