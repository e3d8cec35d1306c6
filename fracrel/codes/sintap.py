"""Partial factors for flaw assessment, looked up in Burdekin and Hamour (2002)."""

import math
from dataclasses import dataclass
from typing import Literal

from fracrel._base.errors import suggest
from fracrel._base.numbers import format_number
from fracrel.codes.factor import ROUNDING, Factor, NoFactorError, first_at_or_above, require_scatter
from fracrel.codes.sintap_tables import (
    ANY_SCATTER,
    BETAS,
    TABLES,
    TARGETS,
    FactorTable,
    FactorTableName,
    Quantity,
)

_WIDE_PLATE_NOTE = (
    "SINTAP Table 5 takes credit for the margin seen in wide-plate tests. It holds only where "
    "the service conditions are shown to resemble those tests."
)
_PD6493_NOTE = (
    "The factor of 1.3 on K is as Burdekin and Hamour (2002) quote it from PD 6493, and is "
    "unconfirmed. The factor of 2.6 on CTOD beside it would imply 1.61, which is safer."
)
_ARGUMENTS: dict[Quantity, tuple[str, str]] = {
    "stress": ("stress_cov", "stress"),
    "size": ("size_cov", "flaw size"),
    "toughness": ("toughness_cov", "toughness"),
    "ctod": ("toughness_cov", "CTOD"),
    "yield_strength": ("yield_cov", "yield strength"),
}
# A column is headed by both a pf and a rounded beta, and either reading selects it.
_PF_OF_BETA = {pf: math.erfc(beta / 2**0.5) / 2 for pf, beta in zip(TARGETS, BETAS, strict=True)}


@dataclass(frozen=True)
class PartialFactors:
    """The four factors of one column of a table.

    Attributes
    ----------
    stress : Multiplies the mean stress.
    size : Multiplies the mean flaw height.
    toughness : Divides the mean less one standard deviation, or the lowest of three, of the
        measure that was asked for: K or CTOD.
    yield_strength : Divides the specified minimum, or the mean less two standard deviations.
    table : The title of the table.
    target_pf : The target at the head of the column that was used.
    notes : Every place where a safer row or column was taken, and the table's own conditions.
    """

    stress: Factor
    size: Factor
    toughness: Factor
    yield_strength: Factor
    table: str
    target_pf: float
    notes: tuple[str, ...]


def partial_factors(
    table: FactorTableName = "sintap",
    *,
    target_pf: float,
    stress_cov: float,
    size_cov: float,
    toughness_cov: float,
    yield_cov: float = 0.1,
    toughness_measure: Literal["k", "ctod"] = "k",
    size: float | None = None,
) -> PartialFactors:
    """The published partial factors for a target and for the scatter of the inputs.

    Nothing is interpolated: between rows or columns the safer one is taken, and `notes` says so.

    Parameters
    ----------
    table : "sintap" (Table 4), "sintap_wide_plate" (Table 5) or "pd6493" (Table 1).
    target_pf : Down to 1e-7, or 1e-5 for PD 6493.
    stress_cov, size_cov, yield_cov : Up to 0.3, 0.5 and 0.1.
    toughness_cov : Up to 0.3 for K and 0.6 for CTOD. PD 6493 takes no account of it.
    size : Mean flaw size, mm. PD 6493 needs it, as its rows go by standard deviation, to 10 mm.

    Raises
    ------
    NoFactorError : Beyond the table, or where it prints NP.

    References
    ----------
    Burdekin and Hamour (2002), Tables 1, 4 and 5.
    """
    if table not in TABLES:
        raise NoFactorError("table", f'There is no table "{table}". {suggest(table, TABLES)}')
    if toughness_measure not in ("k", "ctod"):
        message = f'toughness_measure = "{toughness_measure}" must be "k" or "ctod".'
        raise NoFactorError("toughness_measure", message)
    chosen = TABLES[table]
    column = _column(chosen, target_pf)
    if chosen.size_by_sd and size is None:
        message = f"{chosen.title} goes by the standard deviation of flaw size: give size in mm."
        raise NoFactorError("size", message)
    size_scatter = size_cov * size if chosen.size_by_sd and size is not None else size_cov
    factors = (
        _factor(chosen, column, "stress", stress_cov),
        _factor(chosen, column, "size", size_scatter),
        _factor(chosen, column, "toughness" if toughness_measure == "k" else "ctod", toughness_cov),
        _factor(chosen, column, "yield_strength", yield_cov),
    )
    heading = chosen.targets[column]
    notes = [note for factor in factors for note in factor.notes]
    if not any(math.isclose(target_pf, pf) for pf in (heading, _PF_OF_BETA[heading])):
        notes.insert(
            0,
            f"{chosen.title} has no column for a target of {format_number(target_pf)}, so the "
            f"safer one for {format_number(heading)} is taken.",
        )
    if table == "sintap_wide_plate":
        notes.append(_WIDE_PLATE_NOTE)
    if (table, heading, toughness_measure) == ("pd6493", 1e-5, "k"):
        notes.append(_PD6493_NOTE)
    return PartialFactors(*factors, chosen.title, heading, tuple(notes))


def _column(table: FactorTable, target_pf: float) -> int:
    if not 0 < target_pf < 1:
        raise NoFactorError("target_pf", f"target_pf = {target_pf:g} must lie between 0 and 1.")
    for column, heading in enumerate(table.targets):
        if target_pf >= min(heading, _PF_OF_BETA[heading]) * (1 - ROUNDING):
            return column
    raise NoFactorError(
        "target_pf",
        f"A target of {format_number(target_pf)} is beyond {table.title}, which ends at "
        f"{format_number(table.targets[-1])}. Judge the flaw on its computed probability of "
        "failure, or calibrate factors for this target.",
    )


def _factor(table: FactorTable, column: int, quantity: Quantity, scatter: float) -> Factor:
    argument, name = _ARGUMENTS[quantity]
    require_scatter(argument, scatter)
    if quantity not in table.rows:
        return Factor(1.0, f"{table.title} has no factor on {name}")
    rows = table.rows[quantity]
    by_sd = table.size_by_sd and quantity == "size"
    measure, unit = ("standard deviation", " mm") if by_sd else ("COV", "")
    given = f"{name} {measure} of {format_number(scatter)}{unit}"
    row = first_at_or_above(scatter, rows)
    if row is None:
        raise NoFactorError(
            argument,
            f"A {given} is beyond {table.title}, which ends at {max(rows):g}{unit}. Judge the "
            "flaw on its computed probability of failure, or calibrate factors for this scatter.",
        )
    heading = format_number(table.targets[column])
    value = rows[row][column]
    if value is None:
        raise NoFactorError(
            argument,
            f"{table.title} prints NP for a {given} (row {row:g}) at a target of {heading}: it "
            "offers no factor for so much scatter at so high a reliability. Show by more tests "
            f"that the COV is {max(each for each in rows if each < row):g} or less, or judge the "
            "flaw on its computed probability of failure.",
        )
    if row == ANY_SCATTER:
        return Factor(value, f"{table.title}, lowest of three, target {heading}")
    source = f"{table.title}, {measure} {row:g}{unit}, target {heading}"
    if scatter >= row - ROUNDING:
        return Factor(value, source)
    note = f"{table.title} has no row for a {given}, so the safer one for {row:g}{unit} is taken."
    return Factor(value, source, (note,))


def characteristic_toughness(mean: float, cov: float) -> float:
    """The value that the factor on toughness divides: the mean less one standard deviation.

    References
    ----------
    Burdekin and Hamour (2002), notes to Table 4. It stands for the lowest of three tests.
    """
    return mean * (1 - cov)


def characteristic_yield_strength(mean: float, cov: float) -> float:
    """The value that the factor on yield strength divides: the mean less two standard deviations.

    References
    ----------
    Burdekin and Hamour (2002), notes to Table 4. It stands for the specified minimum.
    """
    return mean * (1 - 2 * cov)
