"""Expected values are read from Burdekin and Hamour (2002), Tables 1, 4 and 5."""

import math

import pytest

from fracrel.codes import NoFactorError, load_factor, partial_factors, resistance_factor
from fracrel.codes.sintap import characteristic_toughness, characteristic_yield_strength
from fracrel.codes.sintap_tables import TABLES

USUAL = {"target_pf": 7e-5, "stress_cov": 0.2, "size_cov": 0.3, "toughness_cov": 0.2}
# Table, quantity, scatter, then a factor for each target.
PRINTED = """
sintap stress .1 1.05 1.2 1.25 1.3 1.4
sintap stress .2 1.1 1.25 1.35 1.4 1.55
sintap stress .3 1.12 1.4 1.5 1.6 1.8
sintap size .1 1 1.4 1.5 1.7 2.1
sintap size .2 1.05 1.45 1.55 1.8 2.2
sintap size .3 1.08 1.5 1.65 1.9 2.3
sintap size .5 1.15 1.7 1.85 2.1 2.5
sintap K .1 1 1.3 1.5 1.7 2
sintap K .2 1 1.8 2.6 3.2 5.5
sintap K .3 1 2.85 NP NP NP
sintap ctod .2 1 1.69 2.25 2.89 4
sintap ctod .4 1 3.2 6.75 10 30
sintap ctod .6 1 8 NP NP NP
sintap yield .1 1 1.05 1.1 1.2 1.5
sintap_wide_plate stress .1 1.05 1.14 1.2 1.25 1.36
sintap_wide_plate stress .2 1.1 1.2 1.28 1.35 1.48
sintap_wide_plate stress .3 1.12 1.3 1.41 1.5 1.72
sintap_wide_plate size .5 1.15 1.7 1.85 2.1 2.5
sintap_wide_plate K .1 1 1.2 1.4 1.5 1.9
sintap_wide_plate K .2 1 1.5 2.2 2.6 4.1
sintap_wide_plate K .3 1 2.2 NP NP NP
sintap_wide_plate ctod .2 1 1.44 1.96 2.25 3.61
sintap_wide_plate ctod .4 1 2.25 4.84 6.76 16.8
sintap_wide_plate ctod .6 1 4.84 NP NP NP
sintap_wide_plate yield .1 1 1.05 1.1 1.2 1.5
pd6493 stress .05 1.1 1.4 2
pd6493 stress .3 1.2 1.6 2.4
pd6493 size .1 1 1.2 1.7
pd6493 size .5 1.1 1.4 1.8
pd6493 K .9 1 1.2 1.3
pd6493 ctod .9 1 1.4 2.6
pd6493 yield .1 1 1 1
"""


def lookup(table="sintap", **changes):
    return partial_factors(table, **{**USUAL, **changes})


@pytest.mark.parametrize("line", PRINTED.strip().splitlines())
def test_every_printed_cell(line):
    table, quantity, cov, *cells = line.split()
    targets = (0.23, 1e-3, 1e-5) if table == "pd6493" else (0.23, 1e-3, 7e-5, 1e-5, 1e-7)
    name = "toughness" if quantity in ("K", "ctod") else quantity
    given = {f"{name}_cov": float(cov), "size": 20.0}
    given["toughness_measure"] = "ctod" if quantity == "ctod" else "k"
    for target, cell in zip(targets, cells, strict=True):
        if cell == "NP":
            with pytest.raises(NoFactorError, match=r"prints NP.*more tests") as refusal:
                lookup(table, target_pf=target, **given)
            assert refusal.value.argument == "toughness_cov"
        else:
            factors = lookup(table, target_pf=target, **given)
            assert getattr(factors, name.replace("yield", "yield_strength")).value == float(cell)


@pytest.mark.parametrize("line", PRINTED.strip().splitlines())
def test_every_printed_row_heading(line):
    table, quantity, cov, *_ = line.split()
    if table != "pd6493" or quantity in ("stress", "size"):
        name = {"K": "toughness", "yield": "yield_strength"}.get(quantity, quantity)
        size = 20 if (table, name) == ("pd6493", "size") else 1
        assert float(cov) * size in TABLES[table].rows[name]


def test_between_rows_and_columns_the_safer_is_taken_and_said():
    factors = lookup(target_pf=9e-4, stress_cov=0.11, size_cov=0.0)
    assert (factors.target_pf, factors.stress.value, factors.size.value) == (7e-5, 1.35, 1.5)
    assert [note.count("safer") for note in factors.notes] == [1, 1, 1]


def test_tabulated_values_need_no_note_whatever_their_last_digit():
    assert lookup(stress_cov=0.1 + 0.2, size_cov=0.3 - 0.1).notes == ()


@pytest.mark.parametrize(
    ("beta", "heading"), [(0.739, 0.23), (3.09, 1e-3), (3.8, 7e-5), (4.27, 1e-5), (5.2, 1e-7)]
)
def test_a_printed_beta_selects_its_own_column(beta, heading):
    factors = lookup(target_pf=math.erfc(beta / math.sqrt(2)) / 2)
    assert (factors.target_pf, factors.notes) == (heading, ())


@pytest.mark.parametrize(
    ("table", "argument", "value"),
    [
        ("sintap", "stress_cov", 0.31),
        ("sintap", "size_cov", 0.51),
        ("sintap", "toughness_cov", 0.31),
        ("sintap", "toughness_cov", 0.21),
        ("sintap", "yield_cov", 0.11),
        ("sintap", "stress_cov", -0.1),
        ("sintap", "stress_cov", math.nan),
        ("sintap", "target_pf", 9e-8),
        ("sintap", "target_pf", 1.0),
        ("sintap", "toughness_measure", "J"),
        ("pd6493", "size", None),
        ("pd6493", "target_pf", 1e-6),
    ],
)
def test_beyond_a_table_is_refused_by_name(table, argument, value):
    with pytest.raises(NoFactorError) as refusal:
        lookup(table, **{argument: value})
    assert refusal.value.argument == argument


def test_table_5_carries_its_condition():
    assert "wide-plate" in lookup("sintap_wide_plate").notes[-1]


def test_the_doubtful_cell_of_table_1_says_so():
    def doubted(**changes):
        return any("unconfirmed" in note for note in lookup("pd6493", size=5, **changes).notes)

    assert doubted(target_pf=1e-5)
    assert not doubted(target_pf=1e-3) and not doubted(target_pf=1e-5, toughness_measure="ctod")


def test_characteristic_values_follow_the_notes_to_table_4():
    assert characteristic_toughness(800, 0.2) == pytest.approx(640)
    assert characteristic_yield_strength(350, 0.1) == pytest.approx(280)


def test_closed_forms_by_hand():
    assert load_factor(3.8, 0.2) == pytest.approx(1.532)
    assert load_factor(3, 0.1, alpha=1, deviations=2) == pytest.approx(1.3 / 1.2)
    assert resistance_factor(3.8, [0.1, 0.2]) == pytest.approx([1.29310, 2.04082], abs=1e-5)
    assert resistance_factor(3, 0.1, alpha=1, deviations=2) == pytest.approx(0.8 / 0.7)
    assert list(resistance_factor(5, [0.25, 0.3])) == [math.inf, math.inf]
