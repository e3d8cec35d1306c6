"""What the engineer adds to a sheet, and where an acceptance table stands on it."""

import pytest

import fracrel

REPORT = {
    "approved_by": "An approver",
    "assumptions": ["No <b>overload</b> *ever*."],
    "sources": [{"input": "material.toughness", "source": "Test report | 7"}],
}
CASE = {
    "format": 1,
    "kind": "flaw",
    "geometry": {"type": "surface_crack", "depth": "2 mm", "length": "30 mm", "thickness": "25 mm"},
    "stress": {"membrane": "170 MPa"},
    "material": {"toughness": "40 MPa*m^0.5"},
    "assessment": {"curve": "lefm"},
    "acceptance": {"lengths": ["30 mm", "60 mm"]},
    "report": REPORT,
}


def test_the_table_leads_and_the_engineers_words_are_printed_as_typed(tmp_path):
    fracrel.report(CASE, tmp_path / "sheet.html")
    page = (tmp_path / "sheet.html").read_text("utf-8")
    assert "<dt>Approved by</dt><dd>An approver</dd>" in page
    assert "No &lt;b&gt;overload&lt;/b&gt; *ever*." in page
    assert page.index("Material: ") < page.index("Test report | 7")
    assert page.count("Acceptable flaws") == 1
    assert (
        page.index("Acceptable flaws") < page.index("on or below the line") < page.index("As typed")
    )


@pytest.mark.parametrize(
    ("path", "fix"), [("toughness", "material.toughness"), ("stress.membrain", "stress.membrane")]
)
def test_a_source_must_name_an_input(path, fix):
    with pytest.raises(fracrel.InputError, match=f"is not in this case.*{fix}"):
        fracrel.load(CASE | {"report": {"sources": [{"input": path, "source": "A drawing"}]}})
