import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats
from scipy.special import ndtr

from fracrel.service.calendar import Calendar
from fracrel.service.lives import KnownLives
from fracrel.service.proposals import Cloud, Modes, standard_normal
from fracrel.service.risk import Risk
from fracrel.service.sampling import Sample
from fracrel.service.updating import update


def lognormal_lives(u):
    """ln(life) is normal, and is measured in year 1 as 4 with an error of 0.3."""
    log_life = 5 + u.sum(axis=0) / math.sqrt(len(u))
    life = np.exp(log_life)
    return SimpleNamespace(
        life=life,
        life_unrepaired=life,
        life_in_range=np.full_like(life, np.inf),
        log_missed_then=[np.full_like(life, -np.inf)],
        sizing_errors={0: (4 - log_life) / 0.3},
    )


def test_intervals_cover_a_closed_form_near_one_in_a_million():
    variance = 1 / (1 + 1 / 0.3**2)
    exact = ndtr((math.log(15) - variance * (5 + 4 / 0.3**2)) / math.sqrt(variance))
    assert 5e-7 < exact < 2e-6
    calendar = Calendar(records=[1.0], outcomes=["found"], now=1.0, end=15.0)
    risks = [
        update(lognormal_lives, 6, calendar, seed=seed)[0].ensemble.present.risk(1, 15)
        for seed in range(25)
    ]
    assert sum(risk.lower <= exact <= risk.upper for risk in risks) >= 22
    assert [risk.pf for risk in risks] == pytest.approx([exact] * 25, rel=0.1)
    assert np.mean([risk.pf for risk in risks]) == pytest.approx(exact, rel=0.015)


def test_a_cloud_has_the_density_of_a_multivariate_t():
    axes, spreads = stats.ortho_group.rvs(3, random_state=1), np.array([0.1, 1, 2])
    cloud, u = Cloud(np.ones(3), axes, spreads), np.random.default_rng(1).normal(size=(3, 5))
    peer = stats.multivariate_t(np.ones(3), axes @ np.diag(spreads**2) @ axes.T, df=7)
    assert cloud.density(u) == pytest.approx(peer.pdf(u.T) * (2 * np.pi) ** 1.5)


def test_a_bent_cloud_follows_a_curved_sheet_and_keeps_the_weights_true():
    stream = np.random.default_rng(2)
    x = stream.normal(size=500)
    cloud = Cloud.fitted(np.array([x, 0.05 * x**2 + stream.normal(0, 1e-3, 500)]), np.ones(500))
    assert cloud.spreads[0] < 3e-3
    mixture = Sample(np.empty((2, 0)))
    mixture.extend({cloud: 40_000, Modes(standard_normal(2)): 40_000}, stream)
    weight, (x, y) = mixture.weight, mixture.u
    # The standard normal probability of a thin strip about the sheet.
    strip = 0.002 * np.mean(stats.norm.pdf(0.05 * stream.normal(size=10**5) ** 2))
    assert weight @ (np.abs(y - 0.05 * x**2) < 1e-3) / weight.sum() == pytest.approx(strip, 0.04)


def test_equal_weights_give_the_binomial_interval():
    lives = KnownLives.of(np.arange(1, 10_001.0), np.zeros(10_000))
    risk = lives.risk(2000, 2400)
    assert risk.pf == pytest.approx(400 / 8000)
    exact = stats.binomtest(400, 8000).proportion_ci()
    assert (risk.lower, risk.upper) == pytest.approx(tuple(exact), rel=0.005)
    unseen = lives.risk(0, 0.5)
    assert unseen.is_upper_bound
    assert unseen.pf == pytest.approx(3 / 10_000)  # the rule of three
    assert math.isnan(lives.risk(9990, 9995).pf)


def test_part_of_a_year_is_scaled_to_a_whole_one():
    assert Risk(10, 10.5, 0.1, 0.0, 1.0).annual().pf == pytest.approx(0.19)


def test_the_calendar_splits_at_records_and_leaves_no_slivers():
    calendar = Calendar(records=[1.5, 2.99], now=2.99, end=6.5, step=2)
    assert calendar.past == [(0, 1), (1, 1.5), (1.5, 2), (2, 2.99)]
    assert calendar.future == [(2.99, 4), (4, 5), (5, 6), (6, 6.5)]
    assert calendar.dates == [4, 6]
    assert Calendar(records=[1], now=2.5, end=4).dates == [2.5, 3]
