"""What a user must know about the toughness in a case that gives a probability."""

from fracrel.reliability import Notice
from fracrel.sections.fracture.material import Material


def toughness_notices(steel: Material) -> list[Notice]:
    """Warns where a cautious estimate of toughness stands in for its distribution."""
    charpy, fix = steel.charpy, "Give a distribution for it; the fit kind finds one."
    if charpy is not None:
        if charpy.fractile.distribution:
            return []
        fix = (
            "To sample the master curve, give the Charpy data a transition temperature and "
            'fractile = { distribution = "uniform", lower = 0, upper = 1 }.'
        )
    elif steel.source == steel.measure:
        return []
    message = (
        "The toughness is a cautious estimate, but its scatter is not sampled. A real one is "
        f"sometimes lower, so a small probability of failure may be too small. {fix}"
    )
    return [Notice("toughness_scatter_ignored", message)]
