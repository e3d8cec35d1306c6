"""A reader can copy the visible calculation of any chapter, and get the chapter's numbers."""

import ast
import importlib
import re

import nbformat
import pytest
from pytest import approx

from fracrel._base.resources import resource_folder

CHAPTERS = sorted((resource_folder("notebooks") / "validation").glob("*.ipynb"))
# A sampled probability is met within 10%, which is five standard errors at the default accuracy.
SAMPLED = 0.1
# Every number that the calculation prints, from the publication unless a comment says otherwise.
PRINTED = {
    # The report prints no design: these are from a second program.
    "burdekin2002": [21.87, approx(6.06e-5, rel=SAMPLED)],
    "burdekin2002_flaws": [25, 25.67],
    "dnv_os_c501": [1.40, 1.5],
    # These two are by the equations that their chapters show.
    "experiments_bursts": [11.8],
    "experiments_toughness": [87.5, 55.2],
    # These three are by a quadrature, and by SciPy's minimiser and its integrator.
    "experiments_crack_paths": [approx(0.379, rel=SAMPLED)],
    "experiments_detection": [1.97, 3.23],
    "experiments_weld_lives": [1.2e5],
    # Maddox's equation, and then finite elements, which the raised factor must cover.
    "finite_elements": [1.51, approx(1.70, abs=0.03)],
    # The thesis's lives in years are by the binomial distribution, and ours are their targets.
    "markov_sn": [6.52e6, 1.04e7, 19.8, 37.4, 20, 32],
    "puatatsananon2006": [approx(0.01515, rel=SAMPLED)],
    # The paper's life cannot be reproduced: this is a second program's, for our constants.
    "puatatsananon2006_fatigue": [approx(5697, rel=0.03)],
    "puatatsananon2006_programs": [approx(0.00976, rel=SAMPLED)],
    # FORM's answers are those of a plane at a distance of sqrt(7.75).
    "reliability_benchmarks": [approx(5.43e-3, rel=SAMPLED), 2.78, 2.69e-3],
    # The life is a second program's, and is 5% above the printed 5.14e6.
    "walbridge2007": [5.4e6, approx(0.26, rel=SAMPLED)],
}


def calculation(path):
    cells = nbformat.read(path, as_version=4).cells
    return "\n".join(c.source for c in cells if "calculation" in c.metadata.get("tags", []))


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_the_calculation_runs_alone_and_prints_the_numbers_of_its_chapter(path, capsys):
    exec(calculation(path), {})
    numbers = re.findall(r"(?<= )\d[\d.]*(?:e[-+]\d+)?", capsys.readouterr().out)
    assert [float(number) for number in numbers] == PRINTED[path.stem]


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_the_calculation_imports_only_public_names(path):
    for node in ast.walk(ast.parse(calculation(path))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("fracrel"):
            public = importlib.import_module(node.module).__all__
            assert {name.name for name in node.names} <= set(public)
