import nbformat
import pytest
from pypdf import PdfReader

from fracrel.cases.case import ReportSettings
from fracrel.reporting.heading import Heading
from fracrel.reporting.reports import publish


@pytest.mark.parametrize("ending", ["html", "pdf"])
def test_a_panel_in_a_report_is_a_picture(tmp_path, ending):
    cell = nbformat.v4.new_code_cell('import fracrel\nfracrel.panel("composite")')
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), notebook := tmp_path / "own.ipynb")
    heading = Heading(title="Own", settings=ReportSettings())
    written = publish(notebook, {}, tmp_path / f"own.{ending}", heading)
    if ending == "html":
        assert 'src="data:image/png;base64,' in written.read_text("utf-8")
    else:
        assert any(page.images for page in PdfReader(written).pages)
