"""FORM, SORM and the Nataf model against OpenTURNS, on smooth problems."""

import numpy as np
import openturns as ot
import pytest

from fracrel.reliability import Frechet, Gamma, Gumbel, Normal, Problem, Truncated, Uniform, sorm
from tests.reliability.cracked_plate import peer_analysis, peer_event, peer_marginals, plate


def assert_agree(problem, event):
    ours, theirs = sorm(problem), peer_analysis(ot.SORM, event, tolerance=1e-8)
    assert ours.form.beta == pytest.approx(theirs.getHasoferReliabilityIndex(), abs=1e-4)
    point = list(theirs.getPhysicalSpaceDesignPoint())
    assert list(ours.form.design_point.values()) == pytest.approx(point, rel=1e-3)
    assert ours.beta == pytest.approx(theirs.getGeneralisedReliabilityIndexHohenbichler(), abs=1e-3)
    assert ours.pf_breitung == pytest.approx(theirs.getEventProbabilityBreitung(), rel=2e-3)


@pytest.mark.parametrize("stress", [150.0, 250.0, 300.0])
def test_the_cracked_plate(stress):
    assert_agree(plate(stress), peer_event(ot.JointDistribution(peer_marginals(stress))))


def test_the_other_families():
    variables = {
        "a": Gamma(shape=60, scale=0.5),
        "b": Gumbel(location=4, scale=1),
        "c": Frechet(shape=9, scale=3),
        "d": Uniform(lower=0.9, upper=1.1),
        "e": Truncated(Normal(mean=1, sd=1), lower=0),
    }
    marginals = [
        ot.Gamma(60, 2),
        ot.Gumbel(1, 4),
        ot.Frechet(3, 9),
        ot.Uniform(0.9, 1.1),
        ot.TruncatedNormal(1, 1, 0, 12),
    ]
    problem = Problem(lambda a, b, c, d, e: a * d - b - c - e, variables)
    assert_agree(problem, peer_event(ot.JointDistribution(marginals), "a*d-b-c-e", variables))


@pytest.mark.parametrize("normal", [0.6, -0.4])
def test_nataf(normal):
    """OpenTURNS takes the correlation in normal space, so Pearson's comes from its density."""
    marginals, matrix = peer_marginals(), ot.CorrelationMatrix(4)
    matrix[2, 3] = normal
    pair = ot.JointDistribution(marginals, ot.NormalCopula(matrix)).getMarginal([2, 3])
    grid = np.stack(np.meshgrid(np.linspace(5, 230, 150), np.linspace(250, 700, 150)), -1).reshape(
        -1, 2
    )
    covariance = np.cov(grid.T, aweights=np.ravel(pair.computePDF(grid)), ddof=0)
    pearson = covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])
    problem = plate(correlation={("k", "fy"): pearson})
    assert problem.factor[3, 2] == pytest.approx(normal, abs=1e-4)
    assert_agree(problem, peer_event(ot.JointDistribution(marginals, ot.NormalCopula(matrix))))
