"""What finite elements and physical tests show of each model, as a report quotes it."""

from fracrel.validation.evidence import Cited

_RAISED = "so a verdict must also hold with K raised."


def _elements(finding: str, *items: str) -> Cited:
    return Cited("finite_elements", items, finding)


def _tests(item: str, finding: str) -> Cited:
    return Cited("experiments", (item,), finding)


FINITE_ELEMENTS = {
    "through_crack": _elements(
        "It is within 2% in tension. Bending is not tested.", "Straight cracks"
    ),
    "edge_crack": _elements(
        "It is within 1% in its plane, and high for bending through the thickness.",
        "Straight cracks",
    ),
    "newman_raju": _elements(
        f"For a/c up to 1, it is up to 15% low for some long, deep cracks, {_RAISED}",
        "Surface cracks",
    ),
    "embedded_crack": _elements("For a/c up to 1, it is at most 3% low.", "Embedded cracks"),
    "long_pipe_cracks": _elements(
        f"An axial crack on the inside is up to 7% low, {_RAISED} The others are at most 3% low.",
        "Long cracks in pipes",
    ),
    "weld_toe_mk": _elements(
        f"At the deepest point, it is up to 19% low in bending with one attachment, {_RAISED}",
        "Weld toe factors",
    ),
    "bowness_lee_mk": _elements(
        f"At the deepest point, it is up to 25% low in bending, {_RAISED}", "Weld toe factors"
    ),
    "cruciform_root": _elements(
        "It is from 2% low to 6% high. Shear at the root is not counted.", "Welded joints"
    ),
    "t_butt_toe": _elements(f"It is up to 25% low, {_RAISED}", "Welded joints"),
    "weight_function": _elements(
        "Over its range, it is low by at most 8% of the peak stress times √(πa).",
        "Weight functions",
        "Weight functions in pipes",
    ),
    "residual_weight_function": _elements(
        "At half of the wall it can give a sixth of the true K, so a verdict must also hold with "
        "the default weight function.",
        "Weight functions",
    ),
}

PHYSICAL_TESTS = {
    "master_curve": _tests(
        "Toughness",
        "For one steel, 6% of results near T0 lie below the 5% curve. The step from Charpy data "
        "to T0 is not tested.",
    ),
    "master_curve_fit": _tests("Toughness", "6% of results near T0 lie below the fitted 5% curve."),
    "growth_two_stage": _tests(
        "Weld lives",
        "With the default constants for steel in air and an assumed flaw, 2% of welds broke early.",
    ),
    "growth_closure": _tests(
        "Weld lives", "Peened welds outlast it, except in steel stronger than 500 MPa."
    ),
    "crack_growth": _tests(
        "Weld lives", "It is tested only together with a growth law and an assumed flaw."
    ),
    "sn_curves": _tests(
        "Weld lives",
        "Only EN category 80 is tested. Of the welds that were assumed to be in it, 10% broke "
        "early.",
    ),
    "growth_paris": _tests(
        "Crack paths", "It fits the lives of aluminium panels, but not the shape of their paths."
    ),
    "paris_fit": _tests("Crack paths", "It predicts the mean life of other panels to 1%."),
    "growth_table": _tests("Crack paths", "It follows the paths of aluminium panels."),
    "inspection_updating": _tests(
        "Crack paths",
        "After a sizing, the 90% interval of life holds with a table of measured rates, but not "
        "with a Paris law. The default scatter was taken from these tests.",
    ),
    "reference_stress": _tests(
        "Bursts", "Only an axial surface flaw in a pipe is tested, and no pipe burst early."
    ),
    "hit_miss_fit": _tests(
        "Detection",
        "It predicts about the right number of finds, but more large flaws were missed than it "
        "predicts.",
    ),
    "signal_fit": _tests("Detection", "Fitted to half of one trial, it predicts the other half."),
}
