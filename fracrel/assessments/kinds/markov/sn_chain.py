"""A chain calibrated to an S-N curve of CSA S16."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator
from scipy.special import ndtr, ndtri

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.numbers import format_number
from fracrel.assessments.case import Case
from fracrel.assessments.exhibits import Entry
from fracrel.assessments.kinds.markov.model import ChainInputs, Groups, Model, Reference
from fracrel.assessments.kinds.markov.sn_exhibits import sn_chart, sn_notices, sn_steps
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import NUMBER, STRESS
from fracrel.markov import CSA_S16, Chain, Forecast, SNCurve, thesis
from fracrel.markov.calibration import MOST_STATES, calibrate_to_lives, uniform_chain
from fracrel.markov.sn_curves import DESIGN_PF

if TYPE_CHECKING:
    from fracrel.assessments.kinds.markov.inputs import MarkovCase


class SNChain(ChainInputs):
    description = "From an S-N curve"

    type: Literal["sn_curve"]
    category: Annotated[
        Literal["A", "B", "B1", "C", "C1", "D", "E", "E1"],
        About("Detail category", help="Of CSA S16."),
    ]
    stress_range: Annotated[
        Value,
        Number(
            STRESS,
            "Stress range",
            symbol="S",
            help="The equivalent range. A distribution is its spread from detail to detail.",
            at_least=0.01,
            at_most=2000,
        ),
    ]
    cycles_per_year: Annotated[
        Value, Number(NUMBER, "Cycles a year", symbol="n", above=0, at_most=1e11)
    ]
    states: Annotated[
        int | None,
        Field(ge=2, le=MOST_STATES, strict=True),
        About("Number of states", help="With failure. Left out, two_point chooses it."),
    ] = None
    calibration: Annotated[
        Literal["two_point", "absolute", "relative", "averaged", "printed"],
        About(
            "Calibration",
            help="two_point meets the design and the median life. The others are the thesis's: "
            "three least-squares fits, and its Table 4.4.",
            advanced=True,
        ),
    ] = "two_point"
    rescaling: Annotated[
        Literal["steps", "probability"],
        About(
            "Rescaling",
            help="steps keeps the scatter. probability is eqs 4.3 and 4.4 of the thesis, which "
            "do not.",
            advanced=True,
        ),
    ] = "steps"
    median_ratio: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Median over design life",
            symbol="R_R",
            help="In place of the category's own.",
            at_least=1.05,
            at_most=25,
            random=False,
            advanced=True,
        ),
    ] = None

    @model_validator(mode="after")
    def _options_go_together(self) -> Self:
        if self.calibration != "two_point" and self.states is None:
            raise Fault("states", f"is missing. Add it for the {self.calibration} calibration.")
        if self.calibration == "printed" and self.states not in thesis.PRINTED_MOVES:
            raise Fault("states", "has no printed probabilities. Write 5 or 10.")
        if self.calibration == "printed" and self.median_ratio is not None:
            raise Fault("median_ratio", "cannot change the printed probabilities. Remove it.")
        if self.rescaling == "probability" and self.calibration == "two_point":
            raise Fault("rescaling", 'needs a calibration of the thesis, such as "averaged".')
        if self.rescaling == "probability" and self.random_inputs():
            raise Fault("rescaling", 'takes no random loading. Write "steps".')
        return self

    @property
    def state_count(self) -> int | None:
        return self.states

    @property
    def curve(self) -> SNCurve:
        curve = CSA_S16[self.category]
        return replace(curve, median_ratio=float(self.median_ratio)) if self.median_ratio else curve

    def damage(self) -> FloatArray:
        """The part of the design life that one year uses."""
        cycles = np.maximum(self.cycles_per_year.value, 0)
        return floats(cycles / self.curve.design_cycles(self.stress_range.value))

    def build(self, case: "MarkovCase") -> Model:
        base, groups = self._calibrated(case), self.loading_groups(case, SNChain.damage)
        chain, design_life = self._rescaled(case, base), 1 / float(self.damage())
        at = " at the mean loading" if self.random_inputs() else ""
        median_life = design_life * self.curve.median_ratio
        return Model(
            chain=chain,
            names=[*(f"State {i}" for i in range(1, chain.states)), "Failed"],
            groups=groups,
            reference=self._lognormal(chain, groups, float(case.assessment.years)),
            entries=[
                Entry(
                    "sn_design_life_years", f"Design life by the S-N curve{at} [years]", design_life
                ),
                Entry(
                    "sn_median_life_years", f"Median life by the S-N curve{at} [years]", median_life
                ),
            ],
            steps=sn_steps(self, base, chain),
            figures=[sn_chart(self, base, case.units)],
            warnings=sn_notices(self, chain, inspected=case.inspection is not None),
        )

    def _calibrated(self, case: Case) -> Chain:
        """The chain for the fatigue limit, with the design life at 20 years."""
        ratio, design_life = self.curve.median_ratio, thesis.DESIGN_YEARS
        if self.calibration == "two_point" or self.states is None:
            try:
                return calibrate_to_lives(design_life, design_life * ratio, self.states)
            except InputError as error:
                raise case.refusal("chain.states", f"cannot give the scatter. {error}") from None
        if self.calibration == "printed":
            return uniform_chain(self.states, thesis.PRINTED_MOVES[self.states][self.category])
        move = thesis.least_squares_move(ratio, self.states, self.calibration)
        return uniform_chain(self.states, move)

    def _rescaled(self, case: Case, base: Chain) -> Chain:
        if self.rescaling == "steps":
            return base.rescaled(float(self.damage()) * thesis.DESIGN_YEARS)
        loading = float(self.stress_range), float(self.cycles_per_year)
        move = thesis.rescaled_move(base.transitions[0, 1], self.curve, *loading)
        if move > 1:
            reason = f'gives a probability of {format_number(move, 3)} here. Write "steps".'
            raise case.refusal("chain.rescaling", reason)
        return uniform_chain(base.states, move)

    def _lognormal(self, chain: Chain, groups: Groups, years: float) -> Reference:
        """Two points do not fix a tail. The usual reading of an S-N curve is a second opinion."""
        alone, ratio = groups.forecast(chain, years, None), self.curve.median_ratio
        used = np.outer(alone.years, self.damage() * groups.damage_ratios) / ratio
        with np.errstate(divide="ignore"):
            z = np.log(used) * -ndtri(DESIGN_PF) / np.log(ratio)
        shares = np.column_stack([ndtr(-z) @ groups.weights, ndtr(z) @ groups.weights])
        usual = Forecast(years=alone.years, shares=shares, repairs=alone.repairs)
        pf, annual = float(usual.pf[-1]), float(usual.annual_pf.max())
        name = "a lognormal life through the two S-N points"
        return Reference(name, alone, (pf, pf), (annual, annual))
