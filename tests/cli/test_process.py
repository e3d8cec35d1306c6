import codecs
import json
import sys

import pytest

from fracrel.cli import commands, process


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("cp1252", "60 MPa*m^0.5, beta >= 3, Deltasigma, Pont-l'Évêque at 5 °C"),
        ("ascii", "60 MPa*m^0.5, beta >= 3, Deltasigma, Pont-l'Eveque at 5 degC"),
    ],
)
def test_signs_that_a_console_lacks_are_spelt_out(encoding, expected):
    codecs.register_error("spell_out", process._spell_out)
    text = "60 MPa√m, β ≥ 3, Δσ, Pont-l'Évêque at 5 °C"
    assert text.encode(encoding, "spell_out").decode(encoding) == expected


@pytest.mark.parametrize("setting", [["--set", "geometry.depth=4"], ["--set=geometry.depth=4"]])
def test_a_setting_needs_no_quotes(here, data, setting):
    status, printed = here("run", "--json", *setting, "mm", data / "flaw_surface.toml")
    assert (status, json.loads(printed)["inputs"]["geometry"]["depth"]) == (0, "4 mm")
    status, printed = here("run", *setting, data / "flaw_surface.toml")
    assert (status, "has no unit" in printed) == (2, True)


def test_running_out_of_memory_gives_advice(here, data, monkeypatch):
    monkeypatch.setattr(commands, "load_case", lambda *_: bytearray(sys.maxsize // 2))
    status, printed = here("run", data / "flaw_surface.toml")
    assert (status, "not enough memory" in printed) == (1, True)
