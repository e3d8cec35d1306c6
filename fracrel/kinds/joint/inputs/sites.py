"""The crack sites of a joint, as a case or a table lists them."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator, Field, ValidationError

from fracrel._base.errors import InputError, suggest
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.faults import explain
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section, about
from fracrel.inputs.table.header import REMARKS
from fracrel.inputs.units import ANGLE, LENGTH, NUMBER, STRESS
from fracrel.sections.tubular_joint import TubularJoint

GEOMETRY_FIELDS = ("thickness", "attachment_length", "weld_angle")
_SCF_COLUMN = re.compile(r"scf(?:_?(\d+))?")


def _as_text(typed: object) -> object:
    if isinstance(typed, list | tuple):
        return ", ".join(map(str, typed))
    return str(typed) if type(typed) is int else typed


Names = Annotated[str, BeforeValidator(_as_text)]
"""Names with commas between them. A list is taken too."""


def split_names(names: str) -> list[str]:
    return [name.strip() for name in names.split(",") if name.strip()]


class Site(Section):
    """What is left out is as the rest of the case gives it. Scatter belongs in `uncertainty`."""

    id: Annotated[Names, About("Site")]
    stress_range: Annotated[
        Value | None,
        Number(
            STRESS,
            "Hot-spot range",
            help="Give a negative range for a site in compression.",
            random=False,
        ),
    ] = None
    scfs: Annotated[
        tuple[Annotated[Value, Number(NUMBER, "SCF", random=False)], ...],
        About(
            "SCFs",
            help="Give one for each nominal range, or a single one that multiplies the loading.",
        ),
    ] = ()
    degree_of_bending: Annotated[
        Value | None, Number(NUMBER, "Degree of bending", at_least=-1, at_most=2, random=False)
    ] = None
    thickness: Annotated[Value | None, Number(LENGTH, "Thickness", above=0, random=False)] = None
    attachment_length: Annotated[
        Value | None, Number(LENGTH, "Attachment length", above=0, random=False)
    ] = None
    weld_angle: Annotated[
        Value | None, Number(ANGLE, "Weld angle", above=0, at_most=90, random=False)
    ] = None
    count: Annotated[
        int,
        Field(ge=1, le=200),
        About("Number alike", help="How many such sites there are. Each has a flaw of its own."),
    ] = 1
    peened: Annotated[bool, About("Already peened")] = False
    treatable: Annotated[bool, About("Can be peened")] = True


def read_sites(file: DataFile) -> tuple[Site, ...]:
    """One site for each row. Columns are named as the fields are, with scf or scf_1, scf_2..."""
    known = [name for name in Site.model_fields if name != "scfs"]
    table = file.table(*known)
    rows: list[dict[str, Any]] = [{"id": name, "scfs": {}} for name in table.text("id")]
    for heading in filter(None, table.names):
        name = heading.lower().replace(" ", "_")
        if match := _SCF_COLUMN.fullmatch(name):
            for row, scf in zip(rows, table.numbers(heading, blank=np.nan), strict=True):
                row["scfs"] |= {} if np.isnan(scf) else {int(match[1] or 1): float(scf)}
        elif name in known[1:]:
            for row, cell in zip(rows, _cells(table, heading, name), strict=True):
                row[name] = cell
        elif name not in ("id", *REMARKS):
            fix = suggest(name, [*known, "scf_1", "note"])
            raise InputError(f'{file.file}: the column "{heading}" is not known. {fix}')
    return tuple(_site(row, f"{file.file}, site {row['id']}") for row in rows)


def hot_spot_sites(joint: TubularJoint) -> tuple[Site, ...]:
    """One site at each hot spot, in its own wall."""
    sites = []
    for spot in joint.hot_spots():
        # Rounded, so that a point which bears no stress is not left with a trace of one.
        stress = round(float(spot.stress), 9)
        load = {"stress_range": f"{stress} MPa"} if joint.ranges else {"scfs": [stress]}
        wall = f"{float(spot.wall)} mm"
        sites.append(Site.model_validate({"id": spot.name, "thickness": wall, **load}))
    return tuple(sites)


def _cells(table: Any, heading: str, name: str) -> list[Any]:
    if name in ("peened", "treatable"):
        return [bool(flag) for flag in table.flags(heading)]
    declared = about(Site.model_fields[name], name)
    dimension = declared.dimension if isinstance(declared, Number) else NUMBER
    values = table.numbers(heading, dimension, blank=np.nan).tolist()
    return [None if np.isnan(x) else f"{x} {dimension.si}" if dimension.si else x for x in values]


def _site(row: Mapping[str, Any], place: str) -> Site:
    numbers = sorted(row["scfs"])
    if numbers != list(range(1, len(numbers) + 1)):
        raise InputError(
            f"{place}: an SCF is missing. Number them from scf_1, and write 0 for none."
        )
    data = {**row, "scfs": [row["scfs"][number] for number in numbers]}
    try:
        return Site.model_validate(data)
    except ValidationError as error:
        raise explain(error, data, place) from None
