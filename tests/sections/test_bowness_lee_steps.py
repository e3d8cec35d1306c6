"""The printed terms of Bowness and Lee's Mk, worked from the page as a checker would."""

import math
import re

import pytest

from fracrel.mechanics import WeldToeCrack
from fracrel.sections.geometries.bowness_lee_steps import bowness_lee_working


def by_hand(text, **known):
    text = re.sub(r"\s*\\times\s*10\^\{(-?\d+)\}", r"e\1", text)
    for old, new in ((r"\,", "*"), (r"\exp", "*exp"), ("^", "**"), ("{", "("), ("}", ")")):
        text = text.replace(old, new)
    return eval(text.replace("f_1 f_2 f_3", "f_1*f_2*f_3"), {"exp": math.exp}, known)


@pytest.mark.parametrize(("depth", "angle"), [(0.05, None), (2.0, 60.0), (14.0, None)])
def test_the_printed_terms_give_the_factor_that_is_used(depth, angle):
    sizes = {"depth": depth, "length": 5 * depth, "thickness": 20.0, "attachment_length": 25.0}
    crack = WeldToeCrack(**sizes, mk="bowness_lee", weld_angle=angle, mk_floor=False)
    used = [mk for point in crack.points for mk in crack.mk_at(point)]
    for equation, mk in zip(bowness_lee_working(crack), used, strict=True):
        known = {"x": by_hand(re.search(r"x &= (.+?) \\quad", equation)[1])}
        rows = re.findall(r"(f_\d|M_k) &= (.+?) = ", equation.replace(r"\\ &\quad", ""))
        for name, formula in rows:
            known[name] = by_hand(formula, **known)
        assert known["M_k"] == pytest.approx(mk, rel=1e-3)
