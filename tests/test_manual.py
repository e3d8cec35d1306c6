"""The examples in the README and the book run as they are written."""

import re
import shlex
import sys
import tomllib
from functools import cache
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner
from papermill.cli import papermill
from typer.testing import CliRunner as TyperRunner

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.cli.commands import commands

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "book").glob("*/*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# Installing, serving, clusters and the book have tests of their own.
RUNNABLE = re.compile(
    r"(fracrel (new|run|report|verify|batch|notebooks)|papermill) (?!.*--scheduler)"
)


def run(line):
    """Commands run in this process, since tests/cli covers how ours start."""
    program, *arguments = shlex.split(line, comments=True)
    runner, command = (TyperRunner, commands) if program == "fracrel" else (CliRunner, papermill)
    done = runner().invoke(command, arguments, catch_exceptions=False)
    assert done.exit_code == 0, f"{line}\n{done.output}"


@cache
def assessed(text):
    return fracrel.assess(tomllib.loads(text))


def blocks(page):
    return BLOCK.findall(page.read_text("utf-8"))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda p: p.stem)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())  # papermill adds the current folder
    # The pages that make the starter themselves run it whole.
    flaw = fracrel.load(tomllib.loads(find_kind("flaw").starter()), {"acceptance": None}).to_toml()
    if "fracrel new flaw flaw.toml" not in page.read_text("utf-8"):
        (tmp_path / "flaw.toml").write_text(flaw, "utf-8")
    if "listing.xlsx" in page.read_text("utf-8"):
        (tmp_path / "pipe.toml").write_text(flaw, "utf-8")
        listing = {"Feature no.": [1, 2], "Event": ["Crack-like", "Dent"], "Peak depth [%]": [9, 0]}
        pd.DataFrame(listing).to_excel(tmp_path / "listing.xlsx", index=False)
    program = ""
    for language, text in blocks(page):
        if language == "toml" and "format" in tomllib.loads(text):
            assert assessed(text).verdict.reason
        elif language == "text" and text.startswith("id,"):
            (tmp_path / "flaws.csv").write_text(text, "utf-8")
        elif language == "sh":
            for line in filter(RUNNABLE.match, text.replace("\\\n", " ").splitlines()):
                run(line)
        elif language == "python":
            program += text
    exec(program, {})


def test_the_peened_detail_and_its_plan_give_the_numbers_in_the_text():
    texts = [blocks(ROOT / "book/kinds" / name)[0][1] for name in ("fatigue.md", "inspection.md")]
    fatigue, plan = map(tomllib.loads, texts)
    life = assessed(texts[0])
    assert (round(life["life_at_target_years"]), round(life["life_years"], -1)) == (27, 500)
    assert 9 < 1 + life["gain_percent"] / 100 < 10
    years = fracrel.assess(fatigue | plan | {"kind": "inspection"})["inspection_years"]
    assert years[:3] == pytest.approx([16, 19, 22], abs=1)
    assert len(years) <= 4
