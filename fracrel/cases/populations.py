"""What to tell the user of any case that takes a published flaw population as an input."""

from fracrel.cases.case import Case
from fracrel.inspection import Population
from fracrel.reliability import Notice, Truncated

_THROUGH_WALL = ("depth", "height")


def population_notices(case: Case) -> list[Notice]:
    """What is unconfirmed about each population, and whether it is of the wrong dimension."""
    notices: list[Notice] = []
    # The length of an unfused root is its extent through the wall.
    is_root = getattr(getattr(case, "geometry", None), "type", "") == "cruciform_root"
    for path, distribution in case.random_inputs().items():
        population = distribution.parent if isinstance(distribution, Truncated) else distribution
        if not isinstance(population, Population):
            continue
        notices += population.notices
        name = path.rpartition(".")[2]
        taken = "depth" if name in _THROUGH_WALL or (is_root and name == "length") else name
        if taken in ("depth", "length") and taken != population.dimension:
            message = (
                f"{path} is drawn from a population of flaw {population.dimension}s, but is a "
                f"{taken}. Choose a population of {taken}s, or give a distribution of your own."
            )
            notices.append(Notice("population_dimension", message))
    return list(dict.fromkeys(notices))
