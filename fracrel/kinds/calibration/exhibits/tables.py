"""The entries and tables of a calibration."""

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.kinds.calibration.calculation.findings import Findings
from fracrel.kinds.calibration.exhibits.method import characteristic_value
from fracrel.kinds.calibration.inputs.situations import ROLES
from fracrel.reliability import beta_from_pf


def tables_of(found: Findings) -> list[Table]:
    return [_factor_table(found), _situation_table(found), *_design_point_table(found)]


def entries_of(found: Findings) -> list[Entry]:
    betas, target = found.betas, found.case.assessment.target
    return [
        *(
            Entry(
                f"{name}_factor",
                f"Factor on {ROLES[name].label}",
                value,
                symbol=ROLES[name].symbol,
                headline=True,
            )
            for name, value in found.factors.items()
        ),
        Entry("target_pf", "Target probability of failure", target, digits=3),
        Entry("target_beta", "Target index", beta_from_pf(target), symbol=r"\beta_t", digits=3),
        Entry("lowest_beta", "Lowest index", min(betas, default=None), digits=3, headline=True),
        Entry("highest_beta", "Highest index", max(betas, default=None), digits=3),
    ]


def _factor_table(found: Findings) -> Table:
    names, method = list(found.factors), found.case.assessment.method.replace("_", " ")
    return Table(
        "The factors",
        [
            Column("input", "Factor on", [ROLES[name].label for name in names]),
            Column("factor", "Factor", list(found.factors.values())),
            Column("applied_to", "Applied to", [characteristic_value(found, n) for n in names]),
            Column("source", "From", [method if name in found.free else "fixed" for name in names]),
            Column(
                "closed_form", "Closed form", [found.closed_form.get(n) for n in names], digits=3
            ),
        ],
        name="factors",
        note="A factor multiplies a load or a flaw size, and divides a resistance. The closed form "
        "is the largest over the situations, for comparison.",
    )


def _situation_table(found: Findings) -> Table:
    estimates = [outcome and outcome.estimate for outcome in found.outcomes]
    loads = [load if each else None for load, each in zip(found.loads, estimates, strict=True)]

    def column(name: str, label: str, attribute: str) -> Column:
        return Column(name, label, [e and getattr(e, attribute) for e in estimates], digits=3)

    return Table(
        "What the factors achieve",
        [
            Column("name", "Situation", [situation.name for situation in found.situations]),
            Column("load_multiple", "Multiple of the load, with no reserve", loads),
            column("beta", "β", "beta"),
            column("pf", "pf", "pf"),
            column("pf_interval", "95% interval", "interval"),
            column("pf_is_upper_bound", "Only a bound", "is_upper_bound"),
            column("pf_method", "Method", "method"),
            Column("meets_target", "Meets target", [each and each.met for each in found.outcomes]),
        ],
        name="situations",
        note="Each situation's loads are multiplied until it just passes the factored check.",
    )


def _design_point_table(found: Findings) -> list[Table]:
    if not found.points:
        return []
    columns = [
        Column(
            f"{name}_factor",
            ROLES[name].label.capitalize(),
            [factors.get(name) for factors in found.at_points],
            digits=3,
        )
        for name in found.closed_form
    ]
    return [
        Table(
            "Design-point factors",
            [Column("name", "Situation", [each.name for each in found.situations]), *columns],
            name="design_points",
            note="Each row suits its own situation alone. A factor below 1 means that the "
            "characteristic value is already beyond the design point.",
        )
    ]
