"""What the results of a joint list, with random inputs or without."""

from collections.abc import Sequence

import numpy as np

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.inputs.units import STRESS
from fracrel.kinds.joint.calculation.findings import Findings
from fracrel.kinds.joint.inputs import JointCase


def site_columns(case: JointCase, lives: Sequence[float], order: Sequence[int]) -> list[Column]:
    sites, ordered = [case.all_sites[i] for i in order], [lives[i] for i in order]
    columns = [
        Column("id", "Site", [site.id for site in sites]),
        Column("count", "Number alike", [site.count for site in sites]),
    ]
    if not case.loading.sources:
        ranges = [float(case.hot_spot_range(site) or 0) for site in sites]
        columns.append(Column("stress_range", "Range", ranges, STRESS))
    if any(site.peened for site in sites):
        columns.append(Column("peened", "Peened", [site.peened for site in sites]))
    label = "Cycles" + " at the means" * bool(case.random_inputs()) + ", with no margin"
    return [
        *columns,
        Column("life_cycles", label, ordered, digits=3),
        Column("arrested", "Arrested", np.isinf(ordered)),
    ]


def fewest_entries(case: JointCase, fewest: Sequence[int] | None) -> list[Entry]:
    names = None if fewest is None else [case.all_sites[index].id for index in fewest]
    return [
        Entry(
            "peening_is_enough", "Peening can meet the target", names is not None, shown=not names
        ),
        Entry(
            "sites_to_peen", "Fewest sites to peen", names, headline=True, shown=names is not None
        ),
    ]


def strategy_table(case: JointCase, found: Findings) -> Table:
    """For a case with no random input."""
    sites, strategies = case.all_sites, case.peened_by_strategy(found.order[0])
    lives = [
        min((found.treated if i in chosen else found.histories)[i].life[0] for i in found.order)
        for chosen in (set(own) for _, own in strategies)
    ]
    columns = [
        Column("name", "Strategy", [name for name, _ in strategies]),
        Column("peened", "Peened sites", [[sites[i].id for i in own] for _, own in strategies]),
        Column("life_cycles", "Life in cycles", lives, digits=3),
        Column("arrested", "Arrested", np.isinf(lives)),
    ]
    return Table("Treatment strategies", columns, name="strategies")
