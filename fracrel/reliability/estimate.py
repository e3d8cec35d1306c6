"""A probability of failure, with the record of how it was obtained."""

from dataclasses import dataclass

from fracrel.reliability.conversions import beta_from_pf


@dataclass(frozen=True)
class Notice:
    """A warning: a stable `code` for programs and a plain-text `message` for people."""

    code: str
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """A probability of failure and its 95% `interval`.

    Attributes
    ----------
    is_upper_bound : No failure was seen, so `pf` is the top of the interval.
    """

    pf: float
    interval: tuple[float, float]
    method: str
    evaluations: int
    is_upper_bound: bool = False
    warnings: tuple[Notice, ...] = ()

    @property
    def beta(self) -> float:
        return float(beta_from_pf(self.pf))
