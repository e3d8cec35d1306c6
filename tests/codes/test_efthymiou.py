"""The worked values come from a separate implementation of the equations."""

from dataclasses import astuple

import numpy as np
import pytest

from fracrel import InputError
from fracrel.codes import efthymiou_scfs

JOINT = {"beta": 0.6, "gamma": 15, "tau": 0.7, "alpha": 16, "angle": 50}


def scfs(joint, **changes):
    return efthymiou_scfs(joint, **JOINT | ({"zeta": 0.1} if joint == "K" else {}) | changes)


@pytest.mark.parametrize(
    ("joint", "chord", "brace"),
    [
        ("Y", (4.0399, 7.7471, 2.6490, 6.0591), (2.6594, 5.0060, 2.9851, 4.6089)),
        ("X", (2.2381, 10.8686, 2.6490, 5.7018), (2.2226, 6.1842, 2.9851, 4.3372)),
        ("K", (4.0653, 4.0653, 2.6490, 7.4740), (3.0859, 3.0859, 2.9851, 5.6852)),
    ],
)
def test_worked_values(joint, chord, brace):
    found = scfs(joint)
    assert astuple(found.chord) == pytest.approx(chord, abs=6e-5)
    assert astuple(found.brace) == pytest.approx(brace, abs=6e-5)
    assert found.in_range


@pytest.mark.parametrize(
    ("joint", "fixity", "name", "relief"),
    [
        ("X", 0.5, "axial_saddle", 0.9004),
        ("X", 0.7, "axial_saddle", 0.9750),
        ("T", 0.7, "out_of_plane", 0.9472),
        ("K", 0.7, "out_of_plane", 0.8920),
    ],
)
def test_a_short_chord_lowers_the_saddle(joint, fixity, name, relief):
    found = scfs(joint, alpha=[8, 16], fixity=fixity)
    for toe in (found.chord, found.brace):
        short, long = getattr(toe, name)
        assert short / long == pytest.approx(relief, abs=6e-5)


def test_unlike_braces():
    found = scfs("K", other_beta=0.3, other_tau=0.5, other_angle=90).chord
    sine = np.sin(np.radians(50))
    assert found.axial_crown == pytest.approx(4.0653 * (2 / sine) ** 0.3, rel=1e-4)
    x, other = 1 + 0.1 * sine / 0.6, scfs("T", beta=0.3, tau=0.5, angle=90).chord.out_of_plane
    own, carried = 1 - 0.08 * np.sqrt([0.3 * 15, 0.6 * 15]) * np.exp(-0.8 * x)
    by_hand = 6.0591 * own + other * carried * 2.05 * 0.6**0.5 * np.exp(-1.3 * x)
    assert found.out_of_plane == pytest.approx(by_hand, rel=1e-4)


def test_stresses_add_with_their_signs():
    found = scfs("Y").chord.stress([0, 45, 90, 180], 10, 5, 2)
    between = 5 * (4.0399 + 7.7471) + (5 * 2.6490 - 2 * 6.0591) / 2**0.5
    by_hand = [40.399 + 13.245, between, 77.471 - 12.1182, 40.399 - 13.245]
    assert found == pytest.approx(by_hand, rel=1e-4)


@pytest.mark.parametrize(
    "change",
    [
        *({name: value} for name in ("beta", "tau", "other_beta") for value in (0.19, 1.01)),
        *({"gamma": 7.9}, {"gamma": 33}, {"alpha": 3.9}, {"alpha": 41}, {"angle": 19}),
        *({"zeta": -0.1}, {"zeta": 1.1}, {"other_angle": 15}),
    ],
)
def test_each_range_is_known(change):
    assert not scfs("K", **change).in_range


def test_only_a_k_joint_has_a_gap():
    for joint, gap in (("K", None), ("Y", 0.1)):
        with pytest.raises(InputError, match="zeta"):
            scfs(joint, zeta=gap)
