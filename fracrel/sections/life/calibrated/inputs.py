"""The sections of a growing crack, with those that let an S-N curve stand in for its growth law."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Value
from fracrel.sections.growth.inputs import GrowthInputs, Uncertainty
from fracrel.sections.growth.laws import CalibratedInputs, StatedLaw
from fracrel.sections.life.calibrated.jcss import with_jcss_defaults
from fracrel.sections.sn.curve import SnCurveInputs
from fracrel.sections.sn.loading import MinerSum, SnLoading, has_sn_curve

_SN_ALONE = ("sn_curve", "loading.design_life_years", "loading.greatest_range")


class ServiceUncertainty(Uncertainty):
    miner_sum: MinerSum = None


class ServiceInputs(GrowthInputs):
    """Mixed into the case of a kind that can calibrate its crack.

    That case also has a `time_unit`, its `service` in that unit, and `time_of` some cycles.
    """

    loading: Annotated[SnLoading, About("Loading")]
    growth: Annotated[  # type: ignore[assignment]
        StatedLaw | CalibratedInputs, Field(discriminator="law"), About("Growth law")
    ]
    uncertainty: Annotated[ServiceUncertainty | None, About("Model uncertainty", advanced=True)] = (
        None
    )
    sn_curve: Annotated[
        SnCurveInputs | None,
        About(
            "S-N curve",
            help="The calibrated growth law is fitted to this curve.",
            applies=has_sn_curve,
        ),
    ] = None
    defaults: Annotated[
        Literal["jcss"] | None,
        About(
            "Named defaults",
            help="jcss takes the first flaw, the model factors and the growth law in air from the "
            "JCSS Probabilistic Model Code, wherever the case gives none.",
            advanced=True,
        ),
    ] = None

    @property
    def is_calibrated(self) -> bool:
        """Whether its growth constant has yet to be fitted."""
        return isinstance(self.growth, CalibratedInputs)

    @property
    def sn_wall(self) -> Value | None:
        """The thickness for the size effect of the S-N curve."""
        own = self.sn_curve and self.sn_curve.thickness
        return own or getattr(self.geometry, "thickness", None)

    def dated(self, time: float) -> float:
        """A time in service, as the results give it."""
        return time

    @model_validator(mode="before")
    @classmethod
    def with_defaults(cls, data: Any) -> Any:
        named = isinstance(data, Mapping) and data.get("defaults") == "jcss"
        return with_jcss_defaults(data) if named else data

    def _check_source(self) -> None:
        super()._check_source()
        self._check_calibration()

    def _check_calibration(self) -> None:
        if not self.is_calibrated:
            for path in (*_SN_ALONE, "uncertainty.miner_sum"):
                if any(f"{leaf}.".startswith(f"{path}.") for leaf in self.leaves()):
                    raise Fault(path, 'is used only with growth.law = "calibrated". Remove it.')
            return
        if self.sn_curve is None:
            fix = (
                'Add [sn_curve], such as family = "dnv_2016", category = "D", environment = "air".'
            )
            raise Fault("sn_curve", f"is missing, and the calibrated law is fitted to it. {fix}")
        self.sn_curve.check_wall(self.sn_wall)
        self.sn_curve.check_scatter()
        if not self.failure.size and self.geometry.build().geometry.section == float("inf"):
            fix = "Give the size at which the S-N curve counts the detail as failed."
            raise Fault("failure.size", f"is missing, and the body has no edge. {fix}")
