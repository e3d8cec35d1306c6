"""Distributions of the size of weld flaws, in mm.

They are those that Burdekin and Hamour (2002) review in section 4.3, with the parameters that it
quotes; the original papers were not consulted. Each is of the flaws that were reported in one
survey, so its small sizes are under-represented and its upper tail is an extrapolation.
"""

from collections.abc import Mapping
from typing import ClassVar, Literal

from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import suggest
from fracrel.inspection.model import FlawDimension
from fracrel.reliability import Distribution, Exponential, Frechet, Normal, Notice, Weibull

# (scale, shape). The report prints 3.41 for 341, and the text 7.38 for the table's 7.35.
TOWNEND = {
    "all": {"depth": (7.38, 2.39), "length": (348.0, 2.41)},
    "lack_of_fusion": {"depth": (7.00, 2.18), "length": (341.0, 2.14)},
    "lack_of_penetration": {"depth": (8.13, 2.76), "length": (361.0, 3.65)},
}
# (shape, location, scale)
ROGERSON_WONG = {
    "all": (0.95, 0.1, 3.2),
    "planar": (1.4, 0.1, 5.0),
    "non_planar": (0.70, 0.1, 0.83),
    "after_repair": (0.80, 0.1, 1.12),
}
_INCH = 25.4


class Population(Distribution):
    """A published distribution of flaw size, which serves as any other random variable.

    Attributes
    ----------
    dimension : "depth", for the through-wall extent, or "length".
    notices : What is unconfirmed about it.
    """

    forms: ClassVar[tuple[tuple[str, ...], ...]] = ((),)
    words: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    dimension: FlawDimension = "depth"
    notices: tuple[Notice, ...] = ()

    def __init__(self, sizes: Distribution) -> None:
        self._sizes, self.mean, self.sd = sizes, sizes.mean, sizes.sd

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return self._sizes.from_normal(u)

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return self._sizes.to_normal(x)

    def _check_words(self, **given: str) -> None:
        for name, word in given.items():
            if word not in self.words[name]:
                fix = suggest(str(word), self.words[name])
                raise self._error(f'{name} = "{word}" is not known. {fix}')


class Townend(Population):
    """Townend (1981): Weibull depths or lengths, from ultrasonics on 1.9 km of tubular node welds.

    `flaws` is "all", "lack_of_fusion" or "lack_of_penetration". From the report's Table 2.
    """

    words: ClassVar = {"flaws": tuple(TOWNEND), "dimension": ("depth", "length")}

    def __init__(
        self, *, flaws: str = "all", dimension: Literal["depth", "length"] = "depth"
    ) -> None:
        self._check_words(flaws=flaws, dimension=dimension)
        scale, shape = TOWNEND[flaws][dimension]
        super().__init__(Weibull(shape=shape, scale=scale))
        self.dimension = dimension
        if (flaws, dimension) == ("all", "depth"):
            doubt = "is printed as both 7.35 and 7.38 mm. The larger is used."
            self.notices = (
                Notice("unconfirmed_equation", f"The scale of Townend's depths {doubt}"),
            )
        if (flaws, dimension) == ("lack_of_fusion", "length"):
            doubt = "is taken as 341 mm, where Burdekin and Hamour (2002) print 3.41."
            self.notices = (Notice("inferred_equation", f"The scale of Townend's lengths {doubt}"),)


class RogersonWong(Population):
    """Rogerson and Wong (1982): Weibull heights of embedded flaws in 1 km of offshore node welds.

    `flaws` is "all", "planar" or "non_planar" as fabricated (0.7 flaws a metre in all), or
    "after_repair" (0.2 a metre). Heights begin at 0.1 mm. From the report's Table 3.
    """

    words: ClassVar = {"flaws": tuple(ROGERSON_WONG)}

    def __init__(self, *, flaws: str = "all") -> None:
        self._check_words(flaws=flaws)
        shape, location, scale = ROGERSON_WONG[flaws]
        super().__init__(Weibull(shape=shape, scale=scale, location=location))
        if flaws == "after_repair":
            doubt = (
                "Rogerson and Wong's heights are taken to begin at 0.1 mm, as Burdekin and Hamour "
                "(2002) tabulate. Their text has 1.0 mm."
            )
            self.notices = (Notice("inferred_equation", doubt),)


class BecherPedersen(Population):
    """Becher and Pedersen (1974): crack depths in new pressure vessels, from 0.1 in (2.54 mm) up.

    The density is 2.56 exp(-2.56 (a - 0.1)) with a in inches. They proposed it; it is not a fit.
    """

    def __init__(self) -> None:
        super().__init__(Exponential(scale=_INCH / 2.56, location=0.1 * _INCH))


class Marshall(Population):
    """Marshall (1982): crack depths in pressure vessels as made, before any inspection.

    The number in each mm of depth is 0.57 exp(-0.16 depth), which is `per_vessel` in all.
    """

    per_vessel: ClassVar[float] = 0.57 / 0.16

    def __init__(self) -> None:
        super().__init__(Exponential(scale=1 / 0.16))


class R6Largest(Population):
    """R6 (1986): the depth of the largest flaw, P(depth < a) = exp(-(a / scale)^-shape).

    `scale`, in mm, and `shape` are its A and B for one litre of weld metal; the report gives no
    values. With many flaws and scattered toughness, the largest is not always the one that fails,
    so this form alone is unsafe there. R6 pairs it with a three-parameter `Weibull` for l/2a.
    """

    forms = (("shape", "scale"),)

    def __init__(self, *, shape: float, scale: float) -> None:
        super().__init__(Frechet(shape=shape, scale=scale))


class R6Exponential(Population):
    """R6 (1986): exponential depths with this `mean`, its 1/γ, in mm. The report gives no value."""

    forms = (("mean",),)

    def __init__(self, *, mean: float) -> None:
        super().__init__(Exponential(mean=mean))


class R6Single(Population):
    """R6 (1986): one flaw measured as `mean` deep, with a normal error of `sd`, both in mm."""

    forms = (("mean", "sd"),)

    def __init__(self, *, mean: float, sd: float) -> None:
        super().__init__(Normal(mean=mean, sd=sd))


POPULATIONS: dict[str, type[Population]] = {
    "townend": Townend,
    "rogerson_wong": RogersonWong,
    "becher_pedersen": BecherPedersen,
    "marshall": Marshall,
    "r6_largest": R6Largest,
    "r6_exponential": R6Exponential,
    "r6_single": R6Single,
}
