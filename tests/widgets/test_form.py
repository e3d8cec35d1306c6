"""The expected value of a form is what went into it, or what was typed into its controls."""

from pathlib import Path

import pytest

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.inputs.data_file import FileSource
from fracrel.inputs.random import FAMILIES, parameter_forms, parameter_words
from fracrel.widgets.form.case_form import Form
from fracrel.widgets.form.groups import UnionGroup
from fracrel.widgets.form.lists import NumbersEditor
from fracrel.widgets.form.number import NumberEditor
from fracrel.widgets.form.quantity import split
from fracrel.widgets.form.simple import TomlEditor
from fracrel.widgets.panels import starting_case
from tests.widgets.driving import form_of, press, text_of, unfolded, upload
from tests.widgets.every_field import LEAST, MOST, Everything

CASES = sorted((Path(__file__).parents[1] / "data").rglob("*.toml"))


def same_quantity(first, second, dimension):
    (a, unit_a), (b, unit_b) = split(first, dimension), split(second, dimension)
    return (a and float(a), dimension.find(unit_a)) == (b and float(b), dimension.find(unit_b))


def assert_round_trip(typed, model):
    form = form_of(typed, model)
    assert form.read() == typed
    for editor in unfolded(form):
        # An unchanged value keeps its spelling, so look also at what the controls themselves hold.
        if isinstance(editor, NumberEditor):
            parameters = editor.parameters.numbers.values() if editor.parameters else ()
            for quantity in (editor.fixed, *parameters):
                assert same_quantity(quantity.entered(), quantity.read(), quantity._dimension)
        elif isinstance(editor, NumbersEditor):
            for pair in zip(editor.entered() or (), editor.read() or (), strict=True):
                assert same_quantity(*pair, editor._dimension)
        elif isinstance(editor, TomlEditor):
            path = editor.slot.path
            assert editor.slot.types == (int,) or path.endswith(".where"), f"{path} has no editor"
    assert form.read() == typed
    assert not form.edits


@pytest.mark.parametrize("source", [*kind_names(), *CASES], ids=lambda s: getattr(s, "name", s))
def test_a_case_comes_back_from_its_form_unchanged(source):
    case = starting_case(source)
    assert_round_trip(case.to_dict(), find_kind(case.kind).model)


@pytest.mark.parametrize("typed", [LEAST, MOST])
def test_every_type_of_field_comes_back_unchanged(typed):
    Everything.model_validate(typed, context=FileSource({"loads.csv": b""}, None))
    assert_round_trip(typed, Everything)


@pytest.mark.parametrize("family", FAMILIES)
def test_every_way_to_give_a_distribution_comes_back_unchanged(family):
    for keys in parameter_forms(family):
        plain = ("cov", "shape", "log_sd")
        size = {key: 0.5 if key in plain else "2 mm" for key in (*keys, "upper")}
        assert_round_trip({"size": {"distribution": family, **size}}, Everything)


@pytest.mark.parametrize("kind", kind_names())
def test_every_member_of_every_union_has_a_form(kind):
    form = form_of(starting_case(kind).to_dict(), find_kind(kind).model)
    before = form.read()
    for path in [e.slot.path for e in unfolded(form) if isinstance(e, UnionGroup)]:
        union = form.find(path)
        first = union.menu.value
        for _, tag in union.menu.options:
            union.menu.value = tag
            assert all(e.widget.comm for e in union.parts().values())
        union.menu.value = first
    assert form.read() == before


def test_a_unit_may_be_typed_or_chosen():
    form = form_of(LEAST)
    size = form.find("size").fixed
    size.entry.value = "0.5 in"
    assert (size.entry.value, size.unit.menu.label, len(form.edits)) == ("0.5", "in", 1)
    assert form.read() == {"size": "0.5 in"}
    size.unit.menu.label = "cm"
    assert form.read() == {"size": "0.5 cm"}
    size.entry.value = "1,5"
    assert form.read() == {"size": "1,5"}


def test_a_default_names_its_unit_when_another_is_chosen():
    heat = form_of(LEAST).find("usual.heat").fixed
    assert heat.entry.placeholder == "20"
    heat.unit.menu.label = "°F"
    assert heat.entry.placeholder == "20 degC"


def test_the_mean_and_spread_survive_a_change_of_distribution():
    form = form_of(LEAST)
    size = form.find("size")
    size.mode.value = "lognormal"
    assert form.read()["size"] == {"distribution": "lognormal", "mean": "2 mm"}
    size.parameters.numbers["cov"].entry.value = "0.2"
    size.mode.value = "weibull"
    assert form.read()["size"] == {"distribution": "weibull", "mean": "2 mm", "cov": 0.2}
    size.parameters.form.label = "mean, s.d."
    size.parameters.numbers["sd"].entry.value = "1"
    press(size.widget, "limits…")
    size.parameters.numbers["upper"].entry.value = "9"
    expected = {"distribution": "weibull", "mean": "2 mm", "sd": "1 mm", "upper": "9 mm"}
    assert form.read()["size"] == expected
    size.mode.value = "fixed"
    assert form.read() == LEAST


def test_the_words_of_a_flaw_population_are_kept_and_chosen():
    size = {"distribution": "townend", "dimension": "depth"}
    assert_round_trip({"size": size}, Everything)
    form = form_of({"size": size})
    form.find("size").parameters.words["flaws"].index = 1
    assert form.read()["size"] == size | {"flaws": parameter_words("townend")["flaws"][1]}
    assert "townend" not in dict(form.find("scatter").mode.options)


def test_fixing_a_distribution_with_no_typed_mean_gives_its_mean():
    form = form_of({"size": {"distribution": "uniform", "lower": "1 mm", "upper": "4 mm"}})
    form.find("size").mode.value = "fixed"
    assert form.read() == {"size": "2.5 mm"}


def test_an_optional_random_input_is_left_out_in_one_step():
    form = form_of(LEAST | {"maybe": MOST["maybe"]})
    form.find("maybe").mode.value = "not given"
    assert form.read() == LEAST
    assert "not given" not in dict(form.find("size").mode.options)


def test_a_default_word_is_never_used_behind_an_empty_box():
    form = form_of(LEAST)
    form.find("residual").mode.value = "fixed"
    assert form.read()["residual"] == ""
    form.find("residual").mode.value = "none"
    assert form.read()["residual"] == "none"


def test_choices_texts_and_whole_numbers():
    form = form_of(LEAST)
    form.find("curve").menu.value = "b"
    form.find("grade").menu.value = 1
    form.find("flag").menu.label = "no"
    form.find("count").entry.value = "12"
    form.find("remark").entry.value = "12"
    edited = {"curve": "b", "grade": 1, "flag": False, "count": 12, "remark": "12"}
    assert form.read() == LEAST | edited


def test_an_optional_section_keeps_its_values_while_it_is_off():
    form = form_of(LEAST | {"extra": {"heat": "5 degC"}})
    form.find("extra").switch.value = False
    assert form.read() == LEAST
    form.find("extra").switch.value = True
    assert form.read()["extra"] == {"heat": "5 degC"}
    form.find("other").switch.value = True
    assert form.read()["other"] == {"type": "round"}


def test_a_change_of_type_keeps_shared_values_and_remembers_the_rest():
    form = form_of(MOST)
    form.find("shape").menu.label = "A round bar"
    form.find("shape.size").fixed.entry.value = "7"
    assert form.read()["shape"] == {"type": "round", "size": "7 mm"}
    form.find("shape").menu.label = "flat"
    assert form.read()["shape"] == {"type": "flat", "size": "7 mm", "width": "2.50 m"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1\r\n2.5\n3e1\n", ["1 mm", "2.5 mm", "3e1 mm"]),
        ("1, 2;3\t4 -5", ["1 mm", "2 mm", "3 mm", "4 mm", "-5 mm"]),
        ("1 0.5 in", ["1 mm", "0.5 in"]),
        ("1,5 2", ["1,5", "2 mm"]),
    ],
)
def test_a_column_of_numbers_can_be_pasted(text, expected):
    form = form_of(LEAST)
    form.find("depths").entry.value = text
    assert form.read()["depths"] == expected


def test_an_uploaded_file_never_replaces_another_of_its_name():
    form = Form(Everything, MOST, {"loads.csv": b"B\n1"}, lambda: None)
    upload(form.find("record.file").chooser, {"loads.csv": b"B\n2"})
    assert form.files == {"loads.csv": b"B\n1", "loads-2.csv": b"B\n2"}
    assert form.read()["record"] == MOST["record"] | {"file": "loads-2.csv"}


def test_a_fault_unfolds_its_field_and_is_cleared_again():
    form = form_of(MOST)
    sites = form.find("sites")
    sites.toggle.value = False
    faults = {"sites.2.size": 'sites.2.size = "3 mm" is wrong.', "depths.1": "depths.1 is odd."}
    assert form.mark(faults) == ["Sites, row 3, Size: 3 mm is wrong.", "Depths, row 2 is odd."]
    assert sites.toggle.value
    assert "is wrong" in text_of(sites.widget)
    form.mark({})
    assert "is wrong" not in text_of(sites.widget)


def test_an_unknown_word_is_refused_with_the_kinds():
    with pytest.raises(fracrel.InputError, match='Did you mean "flaw"'):
        fracrel.panel("flaws")
