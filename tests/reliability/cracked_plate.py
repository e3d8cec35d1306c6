"""A through crack on a failure assessment diagram, in MPa and m, for us and for OpenTURNS."""

import numpy as np

from fracrel.reliability import LogNormal, Normal, Problem, Weibull

FORMULA = "(1 - 0.14*(s/fy)^2) * (0.3 + 0.7*exp(-0.65*(s/fy)^6)) - s*sqrt(pi_*a)/k"


def margin(s, a, k, fy):
    lr2 = (s / fy) ** 2
    curve = (1 - 0.14 * lr2) * (0.3 + 0.7 * np.exp(-0.65 * lr2 * lr2 * lr2))
    return curve - s * np.sqrt(np.pi * a) / k


def plate(stress=250.0, correlation=None):
    variables = {
        "s": Normal(mean=stress, cov=0.14),
        "a": Normal(mean=0.010, sd=0.0015),
        "k": Weibull(mean=130, sd=20),
        "fy": LogNormal(mean=420, sd=30),
    }
    return Problem(margin, variables, correlation)


def peer_marginals(stress=250.0):
    import openturns as ot

    return [
        ot.Normal(stress, 0.14 * stress),
        ot.Normal(0.010, 0.0015),
        ot.WeibullMinMuSigma(130, 20, 0).getDistribution(),
        ot.LogNormalMuSigma(420, 30, 0).getDistribution(),
    ]


def peer_event(distribution, formula=FORMULA, names=("s", "a", "k", "fy")):
    import openturns as ot

    function = ot.SymbolicFunction(list(names), [formula])
    output = ot.CompositeRandomVector(function, ot.RandomVector(distribution))
    return ot.ThresholdEvent(output, ot.Less(), 0.0)


def peer_analysis(method, event, tolerance=None):
    """The result of OpenTURNS's FORM or SORM with Cobyla, from the means."""
    import openturns as ot

    solver = ot.Cobyla()
    solver.setStartingPoint(event.getAntecedent().getDistribution().getMean())
    if tolerance:
        solver.setMaximumCallsNumber(100_000)
        for error in ("Absolute", "Relative", "Residual", "Constraint"):
            getattr(solver, f"setMaximum{error}Error")(tolerance)
    analysis = method(solver, event)
    analysis.run()
    return analysis.getResult()
