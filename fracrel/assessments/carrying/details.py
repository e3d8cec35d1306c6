"""A flaw or a detail goes on to the next question about it.

What the next case needs beyond that is kept from the user's present one, or else left empty to be
asked for. It is never taken from a starter, whose examples would give a verdict on nothing.
"""

from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import PureWindowsPath
from typing import Any

from fracrel._base.errors import InputError
from fracrel.assessments.carrying.route import Carried, Route
from fracrel.assessments.catalogue import find_kind
from fracrel.assessments.drafts import CaseDraft
from fracrel.cases.result import Result
from fracrel.inputs.section import about
from fracrel.inputs.shape import shape_at, shape_of
from fracrel.sections.life.calibrated.jcss import with_jcss_defaults
from fracrel.sections.tubular_joint import TubularJoint

_INTO_FRACTURE = {
    "stress": "fracture.stress",
    "material": "fracture.material",
    "assessment.curve": "fracture.curve",
}
_OF_SERVICE = (
    "loading",
    "growth",
    "sn_curve",
    "uncertainty",
    "assessment.years",
    "assessment.cycles",
    "assessment.design_fatigue_factor",
)
# Without one of these a case could pass that should not, so a note would be too little.
_NEVER_DROPPED = ("assessment.lr_max",)
_FIRST_FLAW_IS_ASSUMED = (
    "An S-N curve has no crack, so one is assumed: a surface crack with the first depth and "
    "shape of the JCSS model code, which fails at the far face. Its growth is calibrated to the "
    "curve. A smaller first flaw makes inspections worth less."
)


def detail_routes(result: Result) -> list[Route]:
    if result.case.kind not in _NEXT:
        return []
    caption, kind, carry = _NEXT[result.case.kind]
    return [Route(caption, kind, partial(carry, result))]


def flaw_to_fatigue(result: Result, present: CaseDraft) -> Carried:
    flaw = CaseDraft.of(result.case)
    moved = {new: flaw.at(old) for old, new in _INTO_FRACTURE.items()}
    pairs = [
        pair | {end: _in_fracture(pair[end]) for end in ("first", "second")}
        for pair in flaw.at("assessment.correlation") or ()
    ]
    changes = dict.fromkeys(_INTO_FRACTURE) | moved | {"assessment.correlation": pairs or None}
    changes |= {"loading": {}, "growth": {"law": "steel"}}
    note = (
        "The flaw is now the first crack, and its stresses are the greatest in service. Its life "
        "ends when it no longer passes that assessment. It also needs the "
        "cyclic loading, a growth law and the time in service."
    )
    return _completed(flaw.changed(changes), present, _OF_SERVICE, [note])


def _in_fracture(path: str) -> str:
    return f"fracture.{path}" if path.partition(".")[0] in _INTO_FRACTURE else path


def fatigue_to_inspection(result: Result, present: CaseDraft) -> Carried:
    note = "The crack, its loading and its growth are those of the fatigue case."
    return _inspected(CaseDraft.of(result.case), present, [note])


def sn_to_inspection(result: Result, present: CaseDraft) -> Carried:
    detail, notes = CaseDraft.of(result.case), [_FIRST_FLAW_IS_ASSUMED]
    if joint := vars(result.case)["tubular_joint"]:
        detail = detail.changed(_at_hot_spot(result, joint))
        notes.append(
            f"The stress and wall are those of the governing hot spot, "
            f"{result['governing_hot_spot']}, at the joint's mean dimensions and loads."
        )
        notes += [f"The joint warned: {notice.message}" for notice in joint.notices()]
    wall = {"geometry.thickness": detail.at("sn_curve.thickness"), "sn_curve.thickness": None}
    jcss = with_jcss_defaults({"geometry": {"type": "surface_crack"}})
    crack = {"geometry": jcss["geometry"], "shape": jcss["shape"], "growth": {"law": "calibrated"}}
    return _inspected(detail.changed(crack | wall), present, notes)


def _at_hot_spot(result: Result, joint: TubularJoint) -> Mapping[str, object]:
    spot = next(s for s in joint.hot_spots() if s.name == result["governing_hot_spot"])
    stress, scf = abs(float(spot.stress)), vars(result.case)["loading"].scf
    changes = {"tubular_joint": None, "sn_curve.thickness": f"{float(spot.wall):.6g} mm"}
    if joint.ranges:
        return changes | {"loading.stress_range": f"{stress:.6g} MPa"}
    if scf.distribution is not None:
        raise InputError(
            "A random SCF cannot be joined with that of the hot spot. Fix it, and give its scatter "
            "under Model uncertainty."
        )
    return changes | {"loading.scf": float(f"{stress * float(scf):.6g}")}


def _inspected(crack: CaseDraft, present: CaseDraft, notes: list[str]) -> Carried:
    if crack.at("assessment.target_annual_pf") is None:
        notes.append("For a plan, give a target for the annual probability of failure.")
    crack = crack.changed({"inspection": {"detection": {"model": "eddy_current"}}})
    paths = [f"inspection.{key}" for key in present.at("inspection") or ()]
    return _completed(crack, present, paths, notes)


def _completed(
    source: CaseDraft, present: CaseDraft, wanted: Iterable[str], notes: list[str]
) -> Carried:
    """`source` as the kind of `present`, with the user's own entries there at `wanted`."""
    kept = {p: own for p in wanted if (own := present.own(p)) not in (None, source.at(p))}
    dropped = _unknown_to(present.kind, source.typed)
    if vital := [path for path in dropped if path in _NEVER_DROPPED and source.at(path)]:
        raise InputError(
            f"The {present.kind} case has no place for {_labels(source, vital)}, and would be on "
            "the unsafe side without it. Allow for it in the other inputs, and remove it first."
        )
    if kept:
        notes.append(
            f"Kept from the {present.kind} case that was here: {_labels(present, kept)}. "
            "Check that they belong to this detail."
        )
    if dropped:
        notes.append(
            f"Not carried, since this assessment has no place for it: {_labels(source, dropped)}."
        )
    typed = source.changed(dict.fromkeys(dropped) | kept | {"kind": present.kind}).typed
    files = {**present.files, **source.files}
    for name, content in present.files.items():
        if files[name] != content and any(name in repr(own) for own in kept.values()):
            raise InputError(f"Both cases have a data file called {name}. Rename one of them.")
    path = PureWindowsPath(source.place)
    place = f"{path.stem}-{present.kind}.toml" if path.suffix else "case"
    return Carried(CaseDraft(typed, files, place), notes)


def _unknown_to(kind: str, typed: Mapping[str, Any]) -> list[str]:
    known = shape_of(find_kind(kind).model).fields({})
    settings = known["assessment"].fields({})
    unknown = [f"assessment.{key}" for key in typed.get("assessment", ()) if key not in settings]
    return [key for key in typed if key not in known] + unknown


def _labels(draft: CaseDraft, paths: Iterable[str]) -> str:
    labels, whole = [], shape_of(find_kind(draft.kind).model)
    for parent, _, name in (path.rpartition(".") for path in paths):
        holder = shape_at(whole, draft.typed, parent) if parent else whole
        labels.append(f'"{about(holder.sections[0].model_fields[name], name).label}"')
    return ", ".join(labels)


_NEXT = {
    "flaw": ("Grow this flaw", "fatigue", flaw_to_fatigue),
    "fatigue": ("Plan inspections", "inspection", fatigue_to_inspection),
    "sn": ("Plan inspections", "inspection", sn_to_inspection),
}
