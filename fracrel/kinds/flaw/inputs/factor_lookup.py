"""The `assessment.partial_factors` section, and the factors that it selects for a case."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Annotated, NamedTuple

from fracrel._base.numbers import format_number
from fracrel.codes import NoFactorError, PartialFactors, partial_factors
from fracrel.codes.factor import ROUNDING, Factor
from fracrel.codes.sintap import characteristic_toughness, characteristic_yield_strength
from fracrel.codes.sintap_tables import FactorTableName
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER
from fracrel.mechanics.diagram.stresses import PRIMARY
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.stress import Stress

_PATH = "assessment.partial_factors"
# The tables' own rows for residual stress and for yield strength.
_RESIDUAL_COV, _YIELD_COV = 0.2, 0.1


def _cov(label: str, help: str) -> Number:
    return Number(NUMBER, f"COV of {label}", help=help, at_least=0, random=False)


class FactorRequest(Section):
    """A COV that is left out is that of the random input."""

    table: Annotated[
        FactorTableName,
        About("Table of factors", help="sintap_wide_plate takes credit for wide-plate tests."),
    ] = "sintap"
    stress_cov: Annotated[
        Value | None,
        _cov(
            "stress",
            "The tables use 0.1 for an extreme load, 0.2 for dead load and 0.3 for live load.",
        ),
    ] = None
    size_cov: Annotated[
        Value | None, _cov("flaw size", "Give it unless the size is a random input.")
    ] = None
    toughness_cov: Annotated[
        Value | None,
        _cov(
            "toughness", "That of J or CTOD if one of them was measured, and otherwise that of K."
        ),
    ] = None


class Multipliers(NamedTuple):
    """What takes each input, or its mean, to its design value. That of toughness acts on K."""

    stress: float
    residual: float
    size: float
    toughness: float
    strength: float


@dataclass(frozen=True)
class Factoring:
    """The factors of a case.

    Attributes
    ----------
    residual : The factor on a residual stress given as a number, if there is one.
    unsampled : The fixed inputs whose scatter the factors cover but a probability does not.
    """

    factors: PartialFactors
    residual: Factor | None
    multipliers: Multipliers
    size_cov: float
    notes: tuple[str, ...]
    unsampled: tuple[str, ...]


def look_up(
    request: FactorRequest, target: float, stress: Stress, size: Value, steel: Material
) -> Factoring:
    """Raises a `Fault` where the table has no factor, or a COV is unknown."""
    source = getattr(steel, steel.source)
    loads = [*(getattr(stress, name) for name in PRIMARY), stress.profile and stress.profile.factor]
    tearing = (steel.tearing.j_at_1_mm, steel.tearing.j_factor) if steel.tearing else ()
    sampled = {
        "stress": _largest_cov(*loads),
        "size": _largest_cov(size),
        "toughness": _largest_cov(source, *tearing),
    }
    random_charpy = bool(steel.charpy and steel.charpy.random_inputs())
    covs, notes = {}, []
    for name, found in sampled.items():
        given = getattr(request, f"{name}_cov")
        needed = name != "toughness" or request.table != "pd6493" or random_charpy
        if given is None and found is None and needed:
            fix = f"Give it, or give the {name} as a distribution."
            raise Fault(f"{_PATH}.{name}_cov", f"is missing. The factors depend on it. {fix}")
        covs[name] = (found or 0.0) if given is None else float(given)
        if found is not None and covs[name] < found - ROUNDING:
            notes.append(
                f"The factor on {name} is for the COV given, {format_number(covs[name])}, which "
                f"is below that of the random input, {format_number(found)}."
            )

    squared = steel.measure in ("ctod", "j_integral", "tearing")
    yield_cov = _largest_cov(steel.yield_strength)
    table = partial(
        partial_factors,
        request.table,
        target_pf=target,
        size_cov=covs["size"],
        toughness_cov=covs["toughness"],
        yield_cov=yield_cov or _YIELD_COV,
        toughness_measure="ctod" if squared else "k",
        size=float(size),
    )
    thermal = stress.secondary and stress.secondary.factor
    residuals = [
        x for x in (stress.residual, stress.residual_bending, thermal) if isinstance(x, Value)
    ]
    try:
        factors, residual = table(stress_cov=covs["stress"]), None
        if residuals:
            residual = table(stress_cov=max(_largest_cov(*residuals) or 0, _RESIDUAL_COV)).stress
    except NoFactorError as error:
        raise Fault(_PATH, f"cannot be used. {error}") from None

    # A fixed toughness or yield strength is taken to be the characteristic value already.
    scatter = covs["toughness"] if random_charpy else sampled["toughness"] or 0.0
    toughness = max(characteristic_toughness(1, scatter), 0) / factors.toughness.value
    strength = max(characteristic_yield_strength(1, yield_cov or 0), 0)
    multipliers = Multipliers(
        factors.stress.value,
        residual.value if residual else 1.0,
        factors.size.value,
        math.sqrt(toughness) if squared else toughness,
        strength / factors.yield_strength.value,
    )
    fixed = [name for name, found in sampled.items() if found is None]
    unsampled = tuple(name for name in fixed if name != "toughness" or not random_charpy)
    all_notes = (*factors.notes, *notes)
    return Factoring(factors, residual, multipliers, covs["size"], all_notes, unsampled)


def _largest_cov(*inputs: object) -> float | None:
    """Among those that are random, if any is."""
    random = [x.distribution for x in inputs if isinstance(x, Value) and x.distribution]
    return max((float(d.sd / abs(d.mean)) if d.mean else math.inf for d in random), default=None)
