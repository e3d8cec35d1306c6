import pytest

from fracrel import InputError
from fracrel._base.resources import resource_folder
from fracrel.inputs import limits
from fracrel.reliability import Normal, Problem, monte_carlo

MANUAL = (resource_folder("book") / "manual/data-files.md").read_text("utf-8")


@pytest.mark.parametrize("name", [n for n in vars(limits) if n.isupper() and n != "MEGABYTE"])
def test_the_manual_states_each_limit(name):
    value = getattr(limits, name)
    stated = f"{value // limits.MEGABYTE} MB" if name.endswith("BYTES") else f"{value:,}"
    assert f"| {stated} " in MANUAL


def test_a_hopeless_number_of_samples_is_refused_at_once():
    with pytest.raises(InputError, match="limit of 100,000,000,000"):
        monte_carlo(Problem(lambda x: x, {"x": Normal(mean=1, sd=1)}), samples=10**15, seed=1)
    assert "| 100,000,000,000 |" in MANUAL
