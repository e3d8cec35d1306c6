"""The rules of DNV-OS-C501, Section 8, for choosing each factor of a composite component."""

from typing import Literal, TypeAlias, get_args

from fracrel._base.errors import suggest
from fracrel.codes import dnv_tables as tables
from fracrel.codes.dnv_tables import ByClass, Criterion, FailureType, SafetyClass
from fracrel.codes.factor import ROUNDING, Factor, NoFactorError, first_at_or_above, require_scatter

LoadSet: TypeAlias = Literal["general", "known_maximum", "riser", "tlp"]
StaticLimitState: TypeAlias = Literal["uls", "sls"]

# For each set of loads: the brittle table, the ductile table and their clause.
_TABLES: dict[LoadSet, tuple[tuple[str, ByClass], tuple[str, ByClass], str]] = {
    "general": (("B1", tables.B1_BRITTLE), ("B1", tables.B1_DUCTILE), "B305"),
    "known_maximum": (("B2", tables.B2_BRITTLE), ("B2", tables.B2_DUCTILE), "B403"),
    "riser": (("B4", tables.B4), ("B5", tables.B5), "B602"),
    "tlp": (("B8", tables.B8), ("B9", tables.B9), "B703"),
}
# Appendix E, Tables A1 and A2: the ductile class with the same target as each service class.
_SLS_AS_DUCTILE: dict[SafetyClass, SafetyClass] = {"normal": "low", "high": "normal"}


def composite_factor(
    loads: LoadSet,
    safety_class: SafetyClass,
    failure_type: FailureType,
    strength_cov: float,
    limit_state: StaticLimitState = "uls",
) -> Factor:
    """The tabulated factor on the strength of a composite, taken at its 2.5% quantile.

    For "general" and "known_maximum" loads it is the combined factor γFM. For "riser" and "tlp" it
    is γM, and the loads have factors of their own. Nothing is interpolated.

    Parameters
    ----------
    loads : "general" holds for a 100-year load effect whose COV is at most 0.2.
    safety_class : "low", "normal" or "high".
    failure_type : "brittle", "plastic" or "ductile".
    strength_cov : Up to 0.15. A value on the edge of two bands takes the higher.
    limit_state : "uls" or "sls". Only risers have a table for "sls". General and known maximum
        loads take the row with the same target level, and the notes of the result say so.

    References
    ----------
    DNV-OS-C501, Section 8, Tables B1, B2, B4 to B6, B8 and B9.
    """
    _require_choice("loads", loads, LoadSet)
    row, brittle = _row(safety_class, failure_type, limit_state)
    brittle_table, ductile_table, clause = _TABLES[loads]
    name, table = brittle_table if brittle else ductile_table
    cell = f"{row} class, {'brittle' if brittle else 'ductile or plastic'}"
    notes = []
    if limit_state == "sls" and loads == "tlp":
        raise NoFactorError(
            "limit_state", 'B700 has no serviceability factors for TLPs. Use "uls", which is safer.'
        )
    if limit_state == "sls" and loads == "riser":
        name, table, clause, row = "B6", tables.B6, "B603", safety_class
        cell = f"{row} class"
    elif limit_state == "sls":
        notes.append(
            f"Table {name} has no serviceability rows. The one for {cell} is used, which has "
            "the same target level in Appendix E."
        )
    column, heading = _column(name, strength_cov)
    if name == "B2" and strength_cov < tables.B2_COVS[column] - ROUNDING and column:
        notes.append(f"Table B2 has no column for this COV, so the safer {heading} is taken.")
    source = f"{clause}, Table {name}: {cell}, strength COV {heading}"
    return Factor(table[row][column], source, tuple(notes))


def inferred_target(
    safety_class: SafetyClass, failure_type: FailureType, limit_state: StaticLimitState = "uls"
) -> float:
    """The annual probability of failure behind a row. Inferred: it reproduces Table B2."""
    row, brittle = _row(safety_class, failure_type, limit_state)
    return (1e-3, 1e-4, 1e-5, 1e-6)[get_args(SafetyClass).index(row) + brittle]


def require_simplified_set(load_cov: float) -> None:
    """B303 bars Table B1 above a load COV of 20%."""
    if load_cov > tables.LARGEST_LOAD_COV + ROUNDING:
        raise NoFactorError(
            "load_cov",
            f"B303 bars the simplified factors above a load COV of {tables.LARGEST_LOAD_COV:g}.",
        )


def riser_load_factors(
    functional: float, environmental: float, limit_state: Literal["uls", "fls"] = "uls"
) -> tuple[Factor, Factor]:
    """γF and γE of Table B3, for load effects that are negative where they reduce the total."""
    source = f"B601, Table B3: {limit_state.upper()}"
    first, second = (
        Factor(1 / value, f"{source}, inverted for a load effect that reduces the total")
        if effect < 0 and limit_state == "uls"
        else Factor(value, source)
        for effect, value in zip((functional, environmental), tables.B3[limit_state], strict=True)
    )
    return first, second


def tlp_load_factors(permanent: float, *, well_defined: bool) -> dict[str, tuple[Factor, ...]]:
    """Factors on permanent, environmental and deformation loads, for each combination of B7."""
    combinations = {
        name: tuple(Factor(value, f"B701, Table B7: combination {name}") for value in values)
        for name, values in tables.B7.items()
    }
    first, *others = combinations["a"]
    if permanent < 0:
        first = Factor(1.0, "B702: combination a, for a permanent load that reduces the total")
    elif not well_defined:
        first = Factor(tables.B7_ILL_DEFINED, f"{first.source}, for a load not well defined")
    return {**combinations, "a": (first, *others)}


def resistance_model_factor(criterion: Criterion, chosen: float | None = None) -> Factor:
    """γRd of Table C1. Where the table gives a range, the value must be `chosen`."""
    row = tables.C1[criterion]
    says = f"Table C1 gives {row.printed} for {criterion.replace('_', ' ')}"
    if chosen is None and row.lower < row.upper:
        raise NoFactorError("chosen", f"{says}. Choose the value by Section 6 {row.clause}.")
    if chosen is None or chosen == row.lower == row.upper:
        return Factor(row.lower, f"C302, Table C1: {criterion.replace('_', ' ')}")
    if not chosen >= row.lower:
        raise NoFactorError("chosen", f"{says}. Give at least {row.lower:g}.")
    notes = (f"{says}, and the larger value given is used.",) if chosen > row.upper else ()
    return Factor(chosen, f"As given, by Section 6 {row.clause}. {says}", notes)


def system_factor(system: str | float, analysis: str = "") -> Factor:
    """γS for a "single" component, a "chain", or as given. Below 1 it needs an `analysis`."""
    if isinstance(system, str):
        meaning = "no system effect" if system == "single" else "first estimate for a chain"
        return Factor(tables.D102[system], f"D102: {meaning}")
    if system >= 1:
        return Factor(system, "As given, by D102")
    if not analysis.strip():
        raise NoFactorError(
            "analysis", "D103 allows a system factor below 1 only on a reliability analysis."
        )
    note = f"The system factor is below 1, and rests on this analysis: {analysis}"
    return Factor(system, "As given, by D103", (note,))


def fatigue_factor(safety_class: SafetyClass) -> Factor:
    """γfat of Table E1, for cyclic fatigue and for long-term static load."""
    return Factor(tables.E1[safety_class], f"E101, Table E1: {safety_class} class")


def _row(
    safety_class: SafetyClass, failure_type: FailureType, limit_state: StaticLimitState
) -> tuple[SafetyClass, bool]:
    """The class to read in an ultimate table, and whether on its brittle side."""
    _require_choice("safety_class", safety_class, SafetyClass)
    _require_choice("failure_type", failure_type, FailureType)
    _require_choice("limit_state", limit_state, StaticLimitState)
    if limit_state == "uls":
        return safety_class, failure_type == "brittle"
    if safety_class not in _SLS_AS_DUCTILE:
        raise NoFactorError(
            "safety_class",
            'Serviceability has no low class. Use "normal", the lowest that it has.',
        )
    return _SLS_AS_DUCTILE[safety_class], False


def _column(table: str, cov: float) -> tuple[int, str]:
    require_scatter("strength_cov", cov)
    point = first_at_or_above(cov, tables.B2_COVS)
    if point is None:
        raise NoFactorError(
            "strength_cov", f"Table {table} ends at a strength COV of {tables.B2_COVS[-1]:g}."
        )
    if table == "B2":
        return tables.B2_COVS.index(point), f"{100 * point:g}%"
    column = sum(cov >= lower - ROUNDING for lower, _ in tables.BANDS[1:])
    lower, upper = (f"{100 * edge:g}%" for edge in tables.BANDS[column])
    return column, f"{lower} to {upper}" if column else f"below {upper}"


def _require_choice(argument: str, value: str, choices: object) -> None:
    if value not in get_args(choices):
        fix = suggest(str(value), get_args(choices))
        raise NoFactorError(argument, f'{argument} = "{value}" is not known. {fix}')
