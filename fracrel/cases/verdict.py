"""The answer to a case's question, and the rule for judging a probability."""

from collections.abc import Collection
from dataclasses import dataclass

from fracrel._base.markup import Markup, escape
from fracrel._base.numbers import format_probability
from fracrel.reliability import Estimate

VERDICT_WORDS = {True: "Acceptable", False: "Not acceptable", None: "Undecided"}


@dataclass(frozen=True)
class Verdict:
    """Whether the case is acceptable, or None when that is undecided or was not asked.

    Attributes
    ----------
    reason : Plain text that says why, in a sentence or two.
    heading : For a case that asks for a number and not for a judgement, its answer in a few words.
    """

    acceptable: bool | None
    reason: str
    heading: str = ""

    @property
    def summary(self) -> str:
        return self.heading or VERDICT_WORDS[self.acceptable]

    def markup(self) -> Markup:
        undecided = "answer" if self.heading else "undecided"
        tone = {True: "pass", False: "fail", None: undecided}[self.acceptable]
        text = f"> **{escape(self.summary)}**\n>\n> {escape(self.reason)}"
        return Markup(text, role=f"verdict {tone}")


def meets(estimate: Estimate, target: float) -> bool | None:
    """Whether the whole interval lies on one side of the target; None if it straddles it."""
    lower, upper = estimate.interval
    return True if upper <= target else False if lower > target else None


def all_met(answers: Collection[bool | None]) -> bool | None:
    """One miss settles it. Otherwise one undecided answer leaves it undecided."""
    return False if False in answers else None if None in answers else True


def describe(estimate: Estimate) -> str:
    """A probability with its interval, for the middle of a sentence."""
    if estimate.is_upper_bound:
        return f"at most {format_probability(estimate.pf)}"
    lower, upper = map(format_probability, estimate.interval)
    return f"{format_probability(estimate.pf)} (95% interval {lower} to {upper})"


def judge(estimate: Estimate, target: float | None, period: str = "") -> Verdict:
    """The verdict on a probability of failure alone. `period` reads as "in 30 years"."""
    found = f"{f'The probability of failure {period}'.rstrip()} is {describe(estimate)}"
    if target is None:
        return Verdict(None, f"{found}. Give assessment.target_pf to have it judged.")
    met = meets(estimate, target)
    relation = {True: "which meets", False: "which misses", None: "too close to tell from"}[met]
    return Verdict(met, f"{found}, {relation} the target of {format_probability(target)}.")


def annual_reason(year: int, annual: Estimate, target: float, met: bool | None, period: str) -> str:
    """What to say of the worst year. `period` reads as "in 30 years"."""
    relation = {True: "meets", False: "misses", None: "is too close to tell from"}[met]
    return (
        f"The annual probability {period} is highest in year {year}, at {describe(annual)}, "
        f"which {relation} the annual target of {format_probability(target)}."
    )
