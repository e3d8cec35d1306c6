"""What every way of carrying a result forward has."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fracrel.assessments.drafts import CaseDraft


@dataclass(frozen=True)
class Carried:
    """The next case. `notes` say what was set, assumed, kept and left behind."""

    draft: CaseDraft
    notes: Sequence[str]


@dataclass(frozen=True)
class Route:
    """`carry` takes the user's present draft of that `kind`, or else its starter."""

    caption: str
    kind: str
    carry: Callable[[CaseDraft], Carried]
