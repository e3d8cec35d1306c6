import tomllib

import pytest
import tomli_w

import fracrel


@pytest.fixture
def random_case(data):
    return tomllib.loads((data / "flaw_cruciform.toml").read_text("utf-8"))


@pytest.fixture
def fixed_case():
    return {
        "format": 1,
        "kind": "flaw",
        "geometry": {
            "type": "cruciform_root",
            "length": "12 mm",
            "thickness": "20 mm",
            "leg": "10 mm",
        },
        "stress": {"membrane": "240 MPa"},
        "material": {"toughness": "70 MPa*m^0.5"},
        "assessment": {"curve": "lefm"},
    }


@pytest.fixture
def assess(tmp_path, fixed_case):
    """Assesses the text of a register in this process, with its case saved beside it."""

    def run(text, output=None, case=fixed_case, **options):
        (tmp_path / "case.toml").write_text(tomli_w.dumps(case), "utf-8")
        (tmp_path / "flaws.csv").write_text(text, "utf-8")
        return fracrel.assess_register(
            tmp_path / "case.toml",
            tmp_path / "flaws.csv",
            output and tmp_path / output,
            **{"summary": False, "workers": 1} | options,
        )

    return run
