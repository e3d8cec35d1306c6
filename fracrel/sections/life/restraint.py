"""Whether the answer for a growing crack depends on its bending restraint."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fracrel.cases.result import Result
from fracrel.reliability import Notice
from fracrel.sections.growth.inputs import GrowthInputs


def with_restraint_checked(assess: Callable[[Any], Result], case: Any) -> Result:
    """What `assess` gives, with a warning if pinned ends would change its verdict or its answer."""
    result, pinned = assess(case), _pinned(case)
    verdict = result.verdict
    # Pinned ends only shorten life, so a plain refusal stands.
    if pinned is None or (verdict.acceptable is False and not verdict.heading):
        return result
    other = assess(pinned).verdict
    if (other.acceptable, other.heading) == (verdict.acceptable, verdict.heading):
        return result
    message = (
        'The answer depends on the bending restraint: with restraint = "pinned" it would be '
        f'"{other.summary}". Make sure that the structure around the flaw restrains it.'
    )
    return replace(result, warnings=[*result.warnings, Notice("restraint_matters", message)])


def _pinned(section: Any) -> Any:
    """The case, or its chain, with no restraint. None if that would change no reference stress."""
    if not isinstance(section, GrowthInputs):
        chain = _pinned(section.chain) if hasattr(section, "chain") else None
        return chain and section.model_copy(update={"chain": chain})
    restrained = getattr(section.geometry, "restraint", None) == "restrained"
    if not restrained or section.fracture is None or section.fracture.curve == "lefm":
        return None
    changes = {"geometry": section.geometry.model_copy(update={"restraint": "pinned"})}
    if studies := getattr(section, "studies", None):
        changes["studies"] = type(studies)()  # they are slow, and move no verdict
    return section.model_copy(update=changes)
