"""Lives against closed forms, and against growth cycle by cycle."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fracrel.mechanics import (
    CruciformRoot,
    EmbeddedCrack,
    LongSurfaceCrack,
    SurfaceCrack,
    TButtToe,
    ThroughCrack,
    WeldToeCrack,
)
from fracrel.mechanics.growth import (
    ClosureLaw,
    ConstantAmplitude,
    Crack,
    Ending,
    Forman,
    Histogram,
    Paris,
    PeenedProfile,
    Shape,
    TabulatedLaw,
    TabulatedProfile,
    TwoStage,
    Walker,
    WeldingProfile,
    grow,
    life,
    steel_law,
)

C = 2.5e-13
WELD = WeldingProfile(yield_strength=355.0, thickness=20.0)
TOE = WeldToeCrack(
    depth=0.2,
    length=0.5,
    thickness=20,
    attachment_length=20.6,
    weld_angle=43,
    mk="bowness_lee",
    mk_floor=False,
)


def centre(law, stress=100.0, length=1.0):
    cycle = ConstantAmplitude(stress_range=stress, lift=1 / 0.9)
    return Crack(geometry=ThroughCrack(length=length), law=law, spectrum=cycle)


def paris_life(a0, a, c=C, m=3.0, stress=100.0):
    power = 1 - m / 2
    return (a**power - a0**power) / (power * c * (stress * np.pi**0.5) ** m)


def tubular(stress=143.0, intensity=None, threshold=0.0, ratio=0.1):
    peened = PeenedProfile(before=WELD, yield_strength=355.0, intensity=intensity, imprint=1.5)
    return Crack(
        geometry=TOE,
        law=ClosureLaw(c=2e-13, m=3, threshold=threshold),
        spectrum=ConstantAmplitude(stress_range=stress, lift=1 / (1 - ratio)),
        membrane=0.16,
        bending=0.84,
        residual=WELD if intensity is None else peened,
        shape=Shape(aspect_ratio=0.2, reached=5.0),
        weight_function="albrecht_yamada",
    )


def cycle_by_cycle(crack, final, cycles=12_000):
    """Adds one cycle's growth at a time, with the rate scaled up so that about `cycles` are needed.

    The rate of a crack with one size comes from a fine table, which only saves time.
    """
    first = float(crack.geometry.size)
    sizes = first + (final - first) * np.linspace(0, 1, 40_000) ** 3
    geometry = crack.grown(sizes)
    rates = np.minimum(crack.rate(geometry) * sizes / geometry.a, 1.0)
    scale = np.trapezoid(1 / rates, sizes) / cycles
    size, count = first, 0
    while size < final:
        size += scale * np.interp(size, sizes, rates)
        count += 1
    return count * scale


@pytest.mark.parametrize("m", [1.3, 3.0, 5.1, 8.16])
def test_paris_closed_form(m):
    lengths = np.geomspace(0.01, 50, 7)
    found = life(centre(Paris(c=C, m=m), length=lengths), 100)
    assert found / paris_life(lengths / 2, 50, m=m) == pytest.approx(1, rel=1e-6)


def test_two_stage_closed_form_across_the_knee():
    law = TwoStage(c_a=4.8e-18, m_a=5.1, c_b=5.86e-13, m_b=2.88)
    knee = ((law.c_b / law.c_a) ** (1 / 2.22) / 100) ** 2 / np.pi
    exact = paris_life(0.5, knee, law.c_a, 5.1) + paris_life(knee, 50, law.c_b, 2.88)
    assert life(centre(law), 100) == pytest.approx(exact, rel=1e-6)
    ranges = (50.0, 100 * np.sqrt(np.pi * knee), 900.0)
    table = TabulatedLaw(ranges=ranges, rates=tuple(law.rate(ranges)))
    assert life(centre(table), 100) == pytest.approx(exact, rel=1e-6)


@pytest.mark.parametrize("closeness", [0.5, 1e-3, 1e-7])
def test_closure_closed_form_near_the_threshold(closeness):
    start = 100**2 * np.pi * 0.5
    squared = start * (1 - closeness)
    crack = replace(centre(ClosureLaw(c=C, m=2, threshold=squared**0.5)), residual=400.0)
    exact = np.log((100**2 * np.pi * 50 - squared) / (start - squared)) / (C * 100**2 * np.pi)
    assert life(crack, 100) == pytest.approx(exact, rel=1e-6)


def test_walker_and_forman_closed_forms():
    walker = paris_life(0.5, 50, stress=100 / 0.9**0.4)
    assert life(centre(Walker(c=C, m=3, gamma=0.6)), 100) == pytest.approx(walker, rel=1e-6)
    critical = (0.9 * 1000 / 100) ** 2 / np.pi
    forman = 900 * paris_life(0.5, critical) - np.log(critical / 0.5) / (C * 100**2 * np.pi)
    assert life(centre(Forman(c=C, m=3, toughness=1000)), 100) == pytest.approx(forman, rel=1e-6)


def test_the_history_follows_the_closed_form():
    lengths = np.array([0.4, 1.0, 3.0])
    history = grow(centre(Paris(c=C, m=3), length=lengths), 100, tolerance=1e-3)
    sizes = np.array([[4.0], [17.0], [90.0]])
    cycles = paris_life(lengths / 2, sizes / 2)
    assert history.cycles_to(sizes) == pytest.approx(cycles, rel=1e-4)
    assert history.size_after(cycles) == pytest.approx(sizes + 0 * lengths, rel=2e-4)
    assert history.size_after([[0], [np.inf]]) == pytest.approx(np.array([lengths, [100] * 3]))
    assert history.cycles_to([[0.1], [500]]) == pytest.approx(np.array([[0] * 3, history.life]))


LAWS = [
    Paris(c=C, m=3, threshold=63),
    steel_law(),
    Forman(c=5e-10, m=3, toughness=2000, threshold=63),
    Walker(c=C, m=3, gamma=0.6, threshold=63),
    TabulatedLaw(ranges=(60, 100, 200, 900), rates=(1e-9, 1e-7, 2e-6, 2e-4), threshold=63),
    ClosureLaw(c=C, m=3, threshold=63),
]
SPECTRA = [
    ConstantAmplitude(stress_range=33.0, lift=2.0),
    Histogram(ranges=(60, 25, 18, 12), counts=(1, 20, 100, 500), lift=2.0),
]


@pytest.mark.parametrize("spectrum", SPECTRA, ids=["near the threshold", "classes switch on"])
@pytest.mark.parametrize("law", LAWS, ids=lambda law: type(law).__name__)
def test_every_law_cycle_by_cycle(law, spectrum):
    crack = Crack(geometry=LongSurfaceCrack(depth=1, thickness=25), law=law, spectrum=spectrum)
    assert life(crack, 8) == pytest.approx(cycle_by_cycle(crack, 8), rel=1e-3)


@pytest.mark.parametrize(
    "geometry",
    [
        CruciformRoot(length=3, thickness=20, leg=10),
        TButtToe(
            depth=0.15, length=1, thickness=20, attachment_length=25, weld_angle=45, toe_radius=1
        ),
        WeldToeCrack(depth=0.2, length=2, thickness=20, attachment_length=25),
    ],
    ids=lambda geometry: type(geometry).__name__,
)
def test_geometries_with_kinks_cycle_by_cycle(geometry):
    crack = replace(centre(steel_law()), geometry=geometry)
    if crack.grows_freely:
        crack = replace(crack, shape=Shape(aspect_ratio=0.2, reached=0.0))
    assert life(crack, 12) == pytest.approx(cycle_by_cycle(crack, 12), rel=1e-3)


def test_a_peened_toe_near_its_threshold_cycle_by_cycle():
    crack = tubular(intensity=0.5, threshold=62.0)
    assert life(crack, 10) == pytest.approx(cycle_by_cycle(crack, 10, 40_000), rel=1e-3)


def test_tubular_lives_of_a_separate_implementation():
    found = [life(tubular(), 10), life(tubular(-86.0), 7.6), life(tubular(intensity=0.5), 10)]
    assert np.ravel(found) == pytest.approx([1.2606e6, 5.401e6, 9.73e6], rel=1e-3)


def test_a_crack_arrested_at_its_deepest_point_only_has_a_finite_life():
    law = Paris(c=C, m=3, threshold=63)
    crack = replace(centre(law, 51.0), geometry=SurfaceCrack(depth=1, length=2, thickness=25))
    assert crack.rate(crack.geometry, 0) == 0 < crack.rate(crack.geometry, 1)

    a = c = 1.0
    cycles, step = 0, 2500
    while a < 12.5:
        k = SurfaceCrack(depth=a, length=2 * c, thickness=25).stress_intensity(51.0)
        deeper, longer = (step * float(law.rate(value)) for value in k.values())
        a, c, cycles = a + deeper, c + longer, cycles + step
    history = grow(crack, 12.5)
    assert history.life == pytest.approx(cycles, rel=1e-3)
    assert history.final_length == pytest.approx(2 * c, rel=2e-3)
    assert grow(replace(crack, membrane=0.9), 12.5).arrested


def test_a_deepest_point_that_creeps_along_its_threshold_in_bending():
    law, a, c, cycles, pauses = Paris(c=C, m=3, threshold=63), 8.0, 15.0, 0.0, 0
    flaw = SurfaceCrack(depth=a, length=2 * c, thickness=20)
    while a < 9:
        k = replace(flaw, depth=a, length=2 * c).stress_intensity(0, 22.0)
        deeper, longer = (float(law.rate(value)) for value in k.values())
        step = 1e-4 / (deeper / a + longer / c)
        a, c, cycles = a + step * deeper, c + step * longer, cycles + step
        pauses += a > 8.5 and deeper == 0
    history = grow(replace(centre(law, 22.0), geometry=flaw, membrane=0.0, bending=1.0), 9.5)
    assert pauses > 100 and len(history.path.s) < 2000
    assert history.length_after(cycles) == pytest.approx(2 * c, rel=1e-3)


def test_a_small_embedded_circle_grows_as_a_penny_crack():
    flaw = EmbeddedCrack(height=1, length=1, ligament=500, thickness=1001)
    history = grow(replace(centre(Paris(c=C, m=3)), geometry=flaw), 10)
    assert history.life == pytest.approx(paris_life(0.5, 5, stress=200 / np.pi), rel=3e-3)
    assert history.final_length == pytest.approx(10, rel=1e-4)


def test_a_crack_that_runs_into_compression_stops_where_it_meets_the_threshold():
    profile = TabulatedProfile(depths=(0, 4), stresses=(200, -400))
    crack = Crack(
        geometry=LongSurfaceCrack(depth=0.5, thickness=50),
        law=ClosureLaw(c=C, m=3, threshold=63),
        spectrum=ConstantAmplitude(stress_range=80.0),
        residual=profile,
    )
    history = grow(crack, 20)
    assert history.arrested and np.isinf(life(crack, 20)) and np.isinf(history.cycles_to(10))
    before, after = crack.rate(crack.grown(history.final_size * [0.999, 1.001]))
    assert before > 0 == after
    assert history.cycles_to(1.5) == pytest.approx(life(crack, 1.5), rel=1e-5)


def test_the_ends_of_life():
    plate = SurfaceCrack(depth=1, length=30, thickness=25, width=[40, 400, 400])
    history = grow(replace(centre(Paris(c=C, m=3)), geometry=plate), [24, 30, 0.5])
    assert history.ending.tolist() == [Ending.SECTION, Ending.SECTION, Ending.SIZE]
    assert (history.final_length[0], history.final_size[1]) == pytest.approx((40, 25))
    assert 0 < history.cycles_in_range[0] < history.life[0]
    assert history.life[2] == 0


def test_a_life_does_not_depend_on_the_other_samples():
    stresses = np.linspace(60, 200, 9)
    together = life(tubular(stresses, 0.4, 60.0), 10, tolerance=1e-3)
    alone = [life(tubular(stress, 0.4, 60.0), 10, tolerance=1e-3)[0] for stress in stresses]
    assert np.isinf(together[0]) and together == pytest.approx(alone, rel=1e-9)


@settings(max_examples=25)
@given(st.floats(-300, 300), st.floats(0, 1), st.floats(0, 120), st.floats(-1, 0.7))
def test_peening_never_shortens_life(stress, intensity, threshold, ratio):
    before, after = (life(tubular(stress, i, threshold, ratio), 10) for i in (None, intensity))
    assert after >= before * (1 - 1e-5)


@settings(max_examples=25)
@given(st.sampled_from(LAWS), st.floats(20, 200), st.floats(0.1, 1))
def test_a_deeper_start_at_a_fixed_shape_never_lengthens_life(law, stress, aspect):
    depths = np.geomspace(0.1, 9, 12)
    flaw = WeldToeCrack(
        depth=depths, length=2 * depths / aspect, thickness=20, attachment_length=25
    )
    crack = replace(centre(law, stress), geometry=flaw, shape=Shape(aspect_ratio=aspect, reached=0))
    lives = life(crack, 10)
    assert (lives[1:] <= lives[:-1]).all()
