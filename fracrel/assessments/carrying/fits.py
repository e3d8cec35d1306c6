"""A fit goes into the input that it describes. The rest of that case stays as it is."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from fracrel.assessments.carrying.route import Carried, Route
from fracrel.assessments.drafts import STARTER, CaseDraft
from fracrel.cases.result import Result
from fracrel.inputs.case_file import parse_setting
from fracrel.inputs.units import J_INTEGRAL, LENGTH, STRESS, STRESS_INTENSITY
from fracrel.sections.fracture.material import MEASURES

Changes = Mapping[str, object]

_NO_TOUGHNESS = dict.fromkeys(
    f"material.{name}" for name in (*MEASURES, "charpy", *(f"{m}_tests" for m in MEASURES))
)
_TRANSITIONS = ("t0", "t27j", "t40j")
# The inputs of a flaw's material that results of each dimension could describe.
_PROPERTIES = {
    STRESS_INTENSITY.name: {"toughness": "toughness"},
    J_INTEGRAL.name: {"j_integral": "toughness as J"},
    LENGTH.name: {"ctod": "CTOD"},
    STRESS.name: {"yield_strength": "yield strength", "tensile_strength": "tensile strength"},
}
_SIZE_EFFECT = (
    "If the flaw's front is longer than the specimens were thick, give the thickness of the test "
    "specimens, which lowers the toughness."
)
_WHICH_SIZE = "Check that the size which this curve reads is the one that the trial measured."


def fit_routes(result: Result) -> list[Route]:
    _, line = parse_setting(f"line={result['case_line']}")
    return list(_BY_DATA[result.case.to_dict()["data"]["type"]](result, line))


def _route(
    result: Result, kind: str, what: str, changes: Callable[[CaseDraft], Changes], *remarks: str
) -> Route:
    def carry(present: CaseDraft) -> Carried:
        source = f' "{result.case.title}"' if result.case.title else ""
        rest = "as they were"
        if present.place == STARTER:
            rest = "those of the example, wherever you have not changed them"
        notes = [f"From the fit{source}: the {what}. The other inputs are {rest}.", *remarks]
        notes += [f"The fit warned: {warning.message}" for warning in result.warnings]
        return Carried(present.changed(changes(present)), notes)

    return Route(f"{kind.capitalize()}: {what}", kind, carry)


def _distribution(result: Result, line: Any) -> Iterator[Route]:
    bound = next(entry for entry in result.entries if entry.name == "characteristic_bound")
    values = {"as a distribution": line}
    # An upper bound on a resistance would be on the unsafe side.
    if vars(result.case)["assessment"].probability < 0.5 and (bound.stored() or 0) > 0:
        values["at its lower bound"] = f"{bound.stored():.5g} {bound.dimension.si}"
    for name, words in _PROPERTIES.get(bound.dimension.name, {}).items():
        for how, value in values.items():
            yield _property(result, name, f"{words}, {how}", value)


def _property(result: Result, name: str, what: str, value: object) -> Route:
    changes = {f"material.{name}": value}
    if name not in MEASURES:
        return _route(result, "flaw", what, lambda _: changes)
    return _route(result, "flaw", what, lambda _: _NO_TOUGHNESS | changes, _SIZE_EFFECT)


def _transition(result: Result, line: Any) -> Iterator[Route]:
    def in_flaw(present: CaseDraft) -> Changes:
        charpy = (present.at("material.charpy") or {}) | dict.fromkeys(_TRANSITIONS) | line
        return _NO_TOUGHNESS | {"material.specimen_thickness": None, "material.charpy": charpy}

    what = "reference temperature T0" if "t0" in line else "Charpy transition"
    yield _route(result, "flaw", what, in_flaw)
    if "t27j" in line:
        changes = {
            "material.subgrade": None,
            "material.toughness": None,
            "material.t27j": line["t27j"],
        }
        yield _route(result, "steel", what, lambda _: changes)


def _sn_curve(result: Result, line: Any) -> Iterator[Route]:
    def changes(present: CaseDraft) -> Changes:
        kept = {name: present.at(f"sn_curve.{name}") for name in ("thickness", "partial_factor")}
        return {"sn_curve": line | kept}

    yield _route(result, "sn", "S-N curve", changes)


def _growth_law(result: Result, line: Any) -> Iterator[Route]:
    remark = "The fitted law has no threshold, and holds for the tests' stress ratio."
    for kind in ("fatigue", "joint", "inspection"):
        yield _route(result, kind, "Paris constants", lambda _: {"growth": line}, remark)


def _detection(result: Result, line: Any) -> Iterator[Route]:
    name = result.case.title or "From the trial"

    def further(present: CaseDraft) -> Changes:
        others = [t for t in present.at("inspection.techniques") or () if t.get("name") != name]
        return {"inspection.techniques": [*others, {"name": name, "detection": line}]}

    usual = {"inspection.detection": line}
    remark = "Records that name no other technique are now read with this curve."
    yield _route(result, "inspection", "usual detection", lambda _: usual, remark, _WHICH_SIZE)
    yield _route(result, "inspection", "further technique", further, _WHICH_SIZE)


_BY_DATA = {
    "results": _distribution,
    "results_file": _distribution,
    "master_curve_file": _transition,
    "charpy_file": _transition,
    "sn_file": _sn_curve,
    "crack_growth_file": _growth_law,
    "hit_miss": _detection,
    "hit_miss_file": _detection,
    "signal_file": _detection,
}
