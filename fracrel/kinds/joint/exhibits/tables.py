"""What the results of a joint list, with random inputs or without."""

from collections.abc import Sequence

import numpy as np

from fracrel.cases.exhibits import Column, Entry
from fracrel.inputs.units import STRESS
from fracrel.kinds.joint.inputs import JointCase


def strategies_of(case: JointCase, worst: int) -> list[tuple[str, list[int]]]:
    """Names, and the sites that are then peened. The joint as it stands comes first."""
    sites = case.all_sites
    built = [index for index, site in enumerate(sites) if site.peened]
    chosen = [(strategy.name, case.sites_of(strategy)) for strategy in case.strategies]
    if case.peening is not None and not chosen:
        treatable = [index for index, site in enumerate(sites) if site.treatable]
        chosen = [("Peen the worst site", [worst])] if worst in treatable else []
        chosen.append(("Peen all sites", treatable))
    return [("As it stands", built), *((name, sorted({*built, *own})) for name, own in chosen)]


def site_columns(case: JointCase, lives: Sequence[float], order: Sequence[int]) -> list[Column]:
    sites, ordered = [case.all_sites[i] for i in order], [lives[i] for i in order]
    columns = [
        Column("id", "Site", [site.id for site in sites]),
        Column("count", "Alike", [site.count for site in sites]),
    ]
    if not case.loading.sources:
        ranges = [float(case.hot_spot_range(site) or 0) for site in sites]
        columns.append(Column("stress_range", "Range", ranges, STRESS))
    if any(site.peened for site in sites):
        columns.append(Column("peened", "Peened", [site.peened for site in sites]))
    label = "Cycles at the means" if case.random_inputs() else "Life in cycles"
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
