"""However a case is saved or typed, it is the same case; and no text gives a traceback."""

import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.assessments.reading import validate
from fracrel.inputs.case_file import parse_case, parse_setting


def read(content):
    return validate(parse_case(content, "c.toml"), "c.toml", files={})


@pytest.fixture
def text(data):
    return re.sub("title = .*", 'title = "Brücke É"', (data / "flaw_cruciform.toml").read_text())


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings_and_line_ends(text, encoding, line_end):
    assert read(text.replace("\n", line_end).encode(encoding)).digest == read(text.encode()).digest


def test_letter_case_changes_nothing_but_the_title(text):
    plain, loud = (fracrel.assess(read(t.encode())) for t in (text, text.upper()))
    assert loud.results == plain.results
    assert loud.case.title == "BRÜCKE É"


def test_words_may_have_spaces_and_changes_any_letter_case(text):
    case = read(text.replace("cruciform_root", "Cruciform root").encode())
    changed = fracrel.load(case, {"Geometry.THICKNESS": "1 In", "Report.Units": "US"})
    assert (float(changed.geometry.thickness), changed.report.units) == (25.4, "us")


def test_truth_in_any_letter_case_and_no_break_spaces():
    content = 'a = True\nb\xa0=\xa0[FALSE]\nc = "= True"'.encode()
    assert parse_case(content, "c") == {"a": True, "b": [False], "c": "= True"}
    assert parse_setting("a=TRUE") == ("a", True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'format = 1\nkind = "flaw"\ntitle = "a"\nTitle = "b"', "title is given twice"),
        ("title = “a”".encode(), "straight quotes"),
        (b"a = " + b"[" * 5000, "limit of 12 levels"),
        (b"a = " + b"[" * 20 + b"]" * 20, "limit of 12 levels"),
        (b"a." * 500_000 + b"a = 1", "limit of 12 levels"),
        (b"a = " + b"9" * 5000, "not valid TOML"),
        (b"#" * 2_000_001, "limit of 2 MB"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, message):
    with pytest.raises(fracrel.InputError, match=message):
        read(content)


def test_a_dict_that_holds_itself_is_refused():
    case = {}
    case["geometry"] = case
    with pytest.raises(fracrel.InputError, match="limit of 12 levels"):
        fracrel.load(case)


def gives_a_case_or_a_message(action):
    try:
        case = action()
    except fracrel.InputError as error:
        assert str(error).startswith(("c.toml: ", "case: "))
    else:
        assert read(case.to_toml().encode()).digest == case.digest


@given(
    st.sampled_from(kind_names()), st.integers(0, 3000), st.integers(0, 9), st.binary(max_size=4)
)
def test_a_damaged_file(kind, start, length, noise):
    content = find_kind(kind).starter().encode()
    start %= len(content)
    gives_a_case_or_a_message(lambda: read(content[:start] + noise + content[start + length :]))


def paths(data, prefix=""):
    for key, value in enumerate(data) if isinstance(data, list) else data.items():
        yield f"{prefix}{key}"
        if isinstance(value, dict | list):
            yield from paths(value, f"{prefix}{key}.")


WORDS = st.sampled_from(["distribution", "normal", "mean", "sd", "cov", "type", "0 mm", "1e99 MPa"])
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.dates() | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=5,
)


@pytest.mark.parametrize("kind", kind_names())
@given(choice=st.data(), value=ANYTHING)
def test_any_value_at_any_place(kind, choice, value):
    starter = tomllib.loads(find_kind(kind).starter())
    path = choice.draw(st.sampled_from(list(paths(starter))))
    gives_a_case_or_a_message(lambda: fracrel.load(starter, {path: value}, files={}))


def test_a_missing_section_is_named_though_the_kind_has_its_name(data):
    with pytest.raises(fracrel.InputError, match="toml: inspection is missing"):
        fracrel.load(data / "inspection_through.toml", {"inspection": None})


def test_a_key_outside_its_section_is_given_its_path(data):
    with pytest.raises(fracrel.InputError, match=r'Did you mean "geometry\.depth"'):
        fracrel.load(data / "flaw_surface.toml", {"depth": "4 mm"})
