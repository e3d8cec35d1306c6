"""A form speaks in an engineer's words, and offers only what applies."""

import html
import re

import ipywidgets
import pytest

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.assessments.reading import validate
from fracrel.inputs.glossary import caption
from fracrel.inputs.random import FAMILIES, parameter_names, parameter_words
from fracrel.widgets.controls import markup
from fracrel.widgets.form.slots import slots_of, tag_captions, tags_of
from fracrel.widgets.form.wording import Wording
from fracrel.widgets.panels import starting_case
from fracrel.widgets.result_view import in_panel_words
from tests.widgets.driving import form_of, in_view, text_of

RAW = re.compile(
    r"\b[a-z0-9]+_[a-z0-9_]+\b|\b[a-z]{2,}\.[a-z]{2,}\b|\[[a-z]{4,}\]|\w = [\"{]"
    r"|\b(lefm|uls|sls|cov|sd|pod|scfs?|sintap|jcss|bs7910|api579|option\d|level2a|weibull3|pd6493|t27j|2d)\b"
)
# The boxes, lists and switches in the form of release 0.1.0 for its flaw starter, as it opened.
FLAW_CONTROLS_OF_0_1_0 = 48


def every_slot(model, path=""):
    for slot in slots_of(model, path).values():
        yield slot
        inner = slot.item(0) if slot.is_list else slot
        for member in inner.sections:
            yield from every_slot(member, inner.path)


def starter(kind, changes=None):
    return form_of(fracrel.load(starting_case(kind), changes).to_dict(), find_kind(kind).model)


def refusals(form):
    with pytest.raises(fracrel.InputError) as raised:
        validate(form.read(), "case", files=form.files)
    return form.mark(raised.value.faults)


def shown(form):
    return html.unescape(text_of(form.widget))


@pytest.mark.parametrize("kind", kind_names())
def test_no_label_choice_or_help_holds_a_raw_key(kind):
    """If this fails, add the word to inputs/glossary.py, or reword the declaration."""
    model = find_kind(kind).model
    wording, texts = Wording(model, {}), set()
    for slot in every_slot(model):
        texts |= {slot.about.label, wording.help_for(slot)}
        if len(slot.captions) > 1 or not slot.required:
            texts |= set(slot.captions.values())
        if len(slot.sections) > 1 and tags_of(slot.sections)[0]:
            texts |= set(tag_captions(slot.sections).values())
    for family in FAMILIES:
        words = [word for group in parameter_words(family).values() for word in group]
        texts |= set(map(caption, (family, *parameter_names(family), *words)))
    assert sorted(filter(RAW.search, texts)) == []


@pytest.mark.parametrize("kind", kind_names())
def test_a_declaration_names_only_inputs_of_its_own_section(kind):
    paths = {slot.path: slot for slot in every_slot(find_kind(kind).model)}
    for path, slot in paths.items():
        for key in filter(None, (slot.about.replaces, slot.about.beside)):
            assert path.removesuffix(slot.key) + key in paths


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (
            'Near a weld, give stress.residual = "as_welded" or "heat_treated".',
            "Near a weld, set “Residual stress” to “as welded” or “heat treated”.",
        ),
        (
            'With restraint = "pinned", it fails.',
            "With “Bending restraint” set to “pinned”, it fails.",
        ),
        ("Give assessment.target_pf.", "Give “Target probability of failure”."),
        ("Assess it as a weld_toe_crack.", "Assess it as a “Surface crack at a weld toe”."),
        (
            "The option2 curve needs [material].",
            "The “Option 2, stress-strain curve” curve needs “Material”.",
        ),
        ('target_pf.csv has a column "yield_strength" of 1.5e3 at k_m.', None),
    ],
)
def test_keys_become_labels_and_a_users_own_text_stays(typed, said):
    case = starting_case("flaw")
    assert Wording(type(case), case.to_dict()).say(typed) == (said or typed)


def test_a_verdict_names_the_box_in_a_panel_and_the_key_elsewhere():
    result = fracrel.assess(fracrel.load(starting_case("flaw"), {"assessment.target_pf": None}))
    assert "Give assessment.target_pf" in result.verdict.reason
    assert "Give “Target probability of failure”" in in_panel_words(result)[0].reason


def test_a_message_names_the_empty_box():
    form = starter("flaw")
    depth = form.find("geometry.depth").parameters
    depth.numbers["cov"].entry.value = ""
    assert refusals(form) == ["Flaw depth: COV is needed."]
    depth.numbers["cov"].entry.value = "-1"
    assert not RAW.search(refusals(form)[0])
    depth.numbers["cov"].entry.value = "0.1"
    form.find("geometry.length").fixed.entry.value = ""
    assert refusals(form) == ["Flaw length is needed."]


def test_a_message_names_the_row_and_the_column():
    form = starter("inspection")
    form.find("inspection.records.1.year").widget.value = ""
    assert refusals(form) == ["Records, row 2, Year is needed."]


def test_pressure_is_offered_for_a_pipe_and_never_dropped_unseen():
    form = starter("flaw")
    assert "Internal pressure" not in shown(form)
    form.find("geometry").menu.value = "pipe_axial_surface"
    assert "Internal pressure" in shown(form)
    assert "Pipe bending stress" not in shown(form)
    form.find("stress.pressure").fixed.entry.value = "10"
    form.find("geometry").menu.value = "surface_crack"
    assert "Internal pressure" in shown(form)
    assert "needs a pipe, and “Surface crack in a plate” is not one" in refusals(form)[0]


def test_a_histogram_replaces_the_constant_range_which_comes_back():
    form = starter("inspection")
    before = form.read()
    way = form.find("loading").fields.ways["stress_range"].widget
    way.label = "Histogram"
    form.find("loading.histogram").paste.value = "20\t1000\n40\t10\n"
    assert "stress_range" not in form.read()["loading"]
    assert validate(form.read(), "case", files={}).loading.sources == ["histogram"]
    way.value = "stress_range"
    assert form.read() == before


def test_one_of_a_pair_is_asked_for_in_place_of_the_other():
    form = starter("flaw")
    more = form.find("assessment").fields.more.widget
    more.label = "Target reliability index, in place of “Target probability of failure”"
    form.find("assessment.target_beta").fixed.entry.value = "3.8"
    assert form.read()["assessment"] == {"curve": "option1", "target_beta": 3.8}


def test_a_rare_input_is_in_view_only_if_it_is_given_or_asked_for():
    assert "Elastic modulus" in shown(starter("flaw", {"material.elastic_modulus": "200 GPa"}))
    form = starter("flaw")
    assert "Elastic modulus" not in shown(form)
    form.find("material").fields.more.widget.label = "Elastic modulus"
    assert "Elastic modulus" in shown(form)


def test_random_inputs_are_picked_by_their_labels():
    form = starter("flaw")
    form.find("assessment.correlation").add.click()
    form.find("assessment.correlation.0.first").menu.label = "Geometry, Flaw depth"
    assert form.read()["assessment"]["correlation"] == [{"first": "geometry.depth"}]
    form = starter("joint")
    form.find("assessment.shared").ticks["geometry.depth"].value = True
    assert form.read()["assessment"]["shared"] == "growth, uncertainty.load, geometry.depth"


def test_a_simple_flaw_needs_no_more_boxes_than_in_the_first_release():
    controls = (ipywidgets.Text, ipywidgets.Textarea, ipywidgets.Dropdown, ipywidgets.Checkbox)
    form = starter("flaw", {"acceptance": None})  # which leaves the starter of that release
    count = sum(isinstance(widget, controls) for widget in in_view(form.widget))
    assert count <= FLAW_CONTROLS_OF_0_1_0


def test_the_records_come_first():
    paths = [editor.slot.path for editor in starter("inspection").editors()]
    assert paths[:3] == ["title", "inspection", "inspection.records"]


def test_a_number_is_kept_on_one_line_but_tags_and_maths_are_left_alone():
    kept = r'<a title="1e-3">\(2e-4\)</a> '
    assert markup("", f"{kept}2.5e-13").value == f'{kept}<span class="fr-whole">2.5e-13</span>'


def test_the_classes_on_offer_are_those_of_the_family():
    form = starter("sn")
    category = form.find("sn_curve.category").menu
    form.find("sn_curve.family").menu.label = "EN 1993-1-9 (2005)"
    category.label = "90"
    assert "D" not in dict(category.options)
    assert form.read()["sn_curve"]["category"] == "90"


def test_no_list_goes_blank_at_its_empty_choice():
    form = starter("steel")
    more, grade = form.find("assessment").fields.more.widget, form.find("material.subgrade").menu
    more.index, grade.index = 1, 0
    assert (more.label, grade.label) == ("Add an input…", "not given")
    assert "subgrade" not in form.read()["material"]
