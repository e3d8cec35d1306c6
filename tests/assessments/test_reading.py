import pickle

import pytest

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.inputs.case_file import parse_case

NORMAL = {"distribution": "normal", "mean": "25 mm"}


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("geometry.thicknes", "9 mm", 'thicknes = "9 mm" is not a known key. Did you mean "thickn'),
        ("geometry.thickness", None, "geometry.thickness is missing"),
        ("geometry.thickness", "-2 mm", '= "-2 mm" is impossible. Give a value above 0 mm.'),
        ("geometry.thickness", "25 MPa", 'has a unit of stress, not of length. Write "25 mm"'),
        ("geometry.thickness", "25 furlong", "has no known unit of length"),
        ("geometry.thickness", "25-", "ends in a minus sign. If it is negative, write -25."),
        ("geometry.thickness", "2,5 mm", "has a comma"),
        ("geometry.thickness", float("nan"), "= nan is not a usable number"),
        ("geometry.thickness", True, "= true is not a usable number"),
        ("geometry.length", "60 mm", '= "60 mm" leaves no section. Give a length below 50 mm.'),
        ("geometry.type", "cruciform", 'type = "cruciform" is not known. Did you mean "cruciform_'),
        ("geometry.type", None, "geometry.type is missing"),
        ("geometry", 3, "geometry = 3 must be a section"),
        ("material.toughness", 120, 'toughness = 120 has no unit. Write "120 MPa*m^0.5" or'),
        ("stress.bending", "5 MPa", "has no solution for cruciform_root"),
        ("assessment.curve", "lefn", 'Did you mean "lefm"?'),
        ("assessment.target_pf", 2, "Give a value below 1."),
        ("assessment.seed", -1, "assessment.seed = -1"),
        ("geometry.thickness", NORMAL, "sd or cov"),
        ("geometry.thickness", NORMAL | {"sd": 2}, "geometry.thickness.sd = 2 has no unit"),
        ("geometry.thickness", NORMAL | {"cov": -0.1}, "cov = -0.1 must be above zero"),
        ("geometry.length.distribution", "normall", 'Did you mean "normal"?'),
        ("format", 2, "format = 2 is not a format that this version reads"),
        ("kind", "flow", 'Did you mean "flaw"?'),
    ],
)
def test_bad_input_gives_one_message_with_place_value_and_fix(data, path, value, message):
    with pytest.raises(fracrel.InputError) as caught:
        fracrel.load(data / "flaw_cruciform.toml", {path: value})
    (line,) = str(caught.value).splitlines()
    assert line.startswith(f"{data / 'flaw_cruciform.toml'}: ")
    assert message in line


@pytest.mark.parametrize("kind", kind_names())
def test_a_starter_survives_saving_and_sending_to_another_process(kind, tmp_path):
    path = tmp_path / "case.toml"
    path.write_text(find_kind(kind).starter(), "utf-8")
    case = fracrel.load(path)
    path.write_text(pickle.loads(pickle.dumps(case)).to_toml(), "utf-8")
    assert fracrel.load(path).to_dict() == case.to_dict()


@pytest.mark.parametrize("line", ["# {}", 'title = "{}"', "title = '''\n{}'''", "x = 1 # it's {}"])
def test_dots_in_a_comment_or_a_text_are_not_nesting(line):
    assert parse_case(f"format = 1\n{line.format('.' * 500)}\n".encode(), "case")["format"] == 1
    with pytest.raises(fracrel.InputError, match="nested beyond"):
        parse_case(('"#".' * 500 + "a = 1").encode(), "case")
