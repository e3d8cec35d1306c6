"""Solves finite element cases, stores them, and remakes the tables by which fits are raised."""

import argparse

from fracrel.validation.finite_elements.series import SERIES
from fracrel.validation.finite_elements.store import change, label, store, stored
from fracrel.validation.finite_elements.tables import MODULE, shortfall_grids, with_grids


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--again",
        nargs="*",
        choices=SERIES,
        metavar="SERIES",
        help=f"Solve these again, or all if none is named: {', '.join(SERIES)}. "
        "Without it, only the cases that are not yet stored are solved.",
    )
    again, found = parser.parse_args().again, stored()
    for name, series in SERIES.items():
        afresh = again is not None and name in (again or SERIES)
        for case in (case for case in series.cases if afresh or case not in found[name]):
            old, new = found[name].get(case), series.solve(*case)
            found[name][case] = new
            print(
                f"{name}, {label(name, case)}:", f"moved {change(old, new):.2%}" if old else "new"
            )
        store(found)
    MODULE.write_text(with_grids(MODULE.read_text("utf-8"), shortfall_grids(stored())), "utf-8")


if __name__ == "__main__":
    main()
