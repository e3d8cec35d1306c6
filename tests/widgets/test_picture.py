import io

import nbformat
from pypdf import PdfReader

from fracrel.reporting.execution import execute
from fracrel.reporting.heading import Heading
from fracrel.reporting.html import to_page
from fracrel.reporting.pdf import to_pdf


def test_a_panel_in_a_report_is_a_picture(tmp_path):
    cell = nbformat.v4.new_code_cell('import fracrel\nfracrel.panel("composite")')
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), notebook := tmp_path / "own.ipynb")
    executed, heading = execute(notebook), Heading(title="Own")
    assert 'src="data:image/png;base64,' in to_page(executed, heading)
    assert any(page.images for page in PdfReader(io.BytesIO(to_pdf(executed, heading))).pages)
