import doctest

import pytest

import fracrel


@pytest.mark.parametrize("name", ["load", "assess", "report", "panel"])
def test_the_example_in_a_docstring_runs(name, data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "flaw.toml").write_bytes((data / "flaw_surface.toml").read_bytes())
    text = getattr(fracrel, name).__doc__
    example = doctest.DocTestParser().get_doctest(text, {"fracrel": fracrel}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)
