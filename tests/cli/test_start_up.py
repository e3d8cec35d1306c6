import subprocess
import sys

CASE = """format = 1
kind = "flaw"
geometry = {type = "surface_crack", depth = "3 mm", length = "60 mm", thickness = "25 mm", \
width = "500 mm"}
assessment = {curve = "option1"}
stress = {membrane = "150 MPa", residual = "as_welded"}
material = {yield_strength = "355 MPa", tensile_strength = "510 MPa", toughness = "180 MPa*m^0.5"}
"""


def test_a_deterministic_flaw_imports_no_heavy_library(tmp_path):
    (tmp_path / "case.toml").write_text(CASE)
    command = [sys.executable, "-X", "importtime", "-m", "fracrel", "run", "case.toml"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"scipy", "pandas", "matplotlib", "IPython", "openpyxl", "pypdf"}
