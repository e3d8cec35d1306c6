"""The targets that a probability of failure is judged against, alike in every kind."""

from typing import Annotated, Self

from pydantic import model_validator

from fracrel.cases.case import Sampling
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.units import NUMBER
from fracrel.reliability import pf_from_beta

TargetAnnualPf = Annotated[
    Value | None,
    Number(
        NUMBER,
        "Target annual probability",
        help="The highest acceptable probability of failure in any one year, given survival to "
        "that year.",
        above=0,
        below=1,
        random=False,
    ),
]


class Targets(Sampling):
    """The base of an `assessment` section with a cumulative target."""

    target_pf: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Target probability of failure",
            symbol=r"p_{f,\mathrm{target}}",
            help="The highest acceptable probability of failure, counted to the end of the "
            "assessment. A case with random inputs needs a target for a verdict.",
            above=0,
            below=1,
            random=False,
        ),
    ] = None
    target_beta: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Target reliability index",
            symbol=r"\beta_\mathrm{target}",
            help="The lowest acceptable reliability index, in place of the target probability.",
            at_least=-3,
            at_most=8,
            random=False,
            replaces="target_pf",
        ),
    ] = None

    @property
    def target(self) -> float | None:
        """The cumulative target, as a probability."""
        if self.target_beta is not None:
            return float(pf_from_beta(self.target_beta.value))
        return float(self.target_pf) if self.target_pf else None

    @model_validator(mode="after")
    def _one_target(self) -> Self:
        if self.target_beta and self.target_pf:
            raise Fault("target_beta", "cannot stand beside target_pf. Remove one of them.")
        return self
