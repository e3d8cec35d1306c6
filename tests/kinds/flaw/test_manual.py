import re
import tomllib

import fracrel
from fracrel._base.resources import resource_folder


def test_the_girth_weld_example_gives_the_numbers_that_the_page_quotes():
    page = (resource_folder("book") / "kinds" / "flaw.md").read_text("utf-8")
    girth, sampled, factored = map(tomllib.loads, re.findall(r"```toml\n(.*?)```", page, re.DOTALL))
    result = fracrel.assess(girth)
    for quoted in (
        f"$L_r = {result['lr']:.3f}$, $K_r = {result['kr']:.3f}$",
        f"{result['toughness_mpa_sqrt_m']:.0f} MPa√m",
        f"{result['load_reserve_factor']:.2f} times",
        f"{result['critical_depth_mm']:.1f} mm deep",
    ):
        assert quoted in page
    assert result.acceptable and not result.warnings
    assert (
        fracrel.assess(fracrel.load(girth, {"material.charpy": sampled["material"]["charpy"]}))[
            "pf"
        ]
        > 0
    )
    assert fracrel.assess(girth | factored)["factored_kr"] > result["kr"]
