"""A register: a table in which each row is the base case with some inputs changed."""

import hashlib
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from fracrel._base.errors import InputError, plain_name
from fracrel.assessments import Case, load
from fracrel.batch import vendor_terms
from fracrel.batch.columns import InputColumn, match_columns
from fracrel.batch.listing import RegisterSource, read_listing
from fracrel.batch.welds import Welds
from fracrel.cases.changes import mean_change, with_columns, written_at
from fracrel.inputs.case_file import parse_setting, typed_at, with_changes
from fracrel.inputs.data_file import FileSource
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.random import bound_passed
from fracrel.inputs.shape import shape_at, shape_of
from fracrel.inputs.table import TableOptions
from fracrel.inputs.table.columns import COUNTS, FLAGS
from fracrel.inputs.units import NUMBER, Dimension

_OTHER_SPREAD = {"sd": "cov", "cov": "sd"}


@dataclass(frozen=True)
class Variant:
    """What one row changes in the base case, with any data files that it alone names."""

    changes: dict[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)

    def key(self, base: str) -> str:
        """A hash of all that decides the row's result. `base` covers the case and the code."""
        digest = hashlib.sha256(f"{base}{self.changes!r}".encode(errors="backslashreplace"))
        for content in self.files.values():
            digest.update(hashlib.sha256(content).digest())
        return digest.hexdigest()[:32]

    def case(self, base: Case) -> Case:
        """The case of the row. It never reads the disk, which a worker may not share."""
        (quick,) = with_columns(base, [self.changes])
        return quick or load(base, self.changes, files=base.files | self.files)


class Register:
    """The rows of a table, read against a base case. Rows are counted from 0."""

    def __init__(
        self,
        case: Case,
        source: RegisterSource,
        options: TableOptions,
        keep: Collection[str] = (),
        columns: Mapping[str, str] | None = None,
    ) -> None:
        """`columns` has a heading for each of some inputs, and may have one for the id."""
        columns = columns or {}
        listing = read_listing(source, options, columns.values())
        self.case, self.table = case, listing.table
        self.path, self.sha256 = listing.path, listing.sha256
        self.match = match_columns(case, self.table, keep, columns)
        self.columns, grid = self.match.inputs, self.table.grid
        self.ids = list(
            map(str, grid.rows if self.match.id is None else grid.columns[self.match.id])
        )

    def __len__(self) -> int:
        return len(self.table)

    def variant(self, row: int) -> Variant:
        """The changes that a row makes. An InputError names the cell that cannot be read."""
        variant = self._own_variant(row)
        if self._welds and (neighbours := self._welds.neighbours(row)):
            variant.changes["neighbours"] = neighbours
        return variant

    def _own_variant(self, row: int) -> Variant:
        if row in self.table.grid.misfits:
            raise InputError(f"{self.table.where(row)} {self.table.grid.misfits[row]}")
        if self.match.id is not None and not self.ids[row]:
            raise self.table.refusal(row, self.match.id, "is empty. Give the row a name.")
        variant = Variant({})
        for column in self.columns:
            if cell := self._cell(row, column):
                try:
                    self._set(variant, column, self._typed(row, column))
                    if _names_a_file(column):
                        variant.files[cell] = self._files().read(cell)
                except InputError as error:
                    reason = next(iter(error.faults.values()), str(error))
                    raise InputError(f"{self.table.where(row, column.index)}: {reason}") from None
                except ValueError as error:
                    raise self.table.refusal(row, column.index, str(error)) from None
        if not variant.changes:
            reason = "has an id but no inputs. Fill them in, or remove the row."
            raise InputError(f"{self.table.where(row)} {reason}")
        self._check_bounds(row, variant)
        return variant

    def _check_bounds(self, row: int, variant: Variant) -> None:
        """The limits of the base case would cut a 20 mm flaw down to the size of its own."""
        for path, dimension in self._truncated.items():
            typed = typed_at(with_changes(self.case._typed, variant.changes, self.case.place), path)
            if not isinstance(typed, Mapping) or typed == written_at(self.case, path):
                continue
            try:
                bound = bound_passed(typed, dimension)
            except ValueError:
                continue  # a bad number is better worded when the case is loaded
            if bound:
                fault = (
                    f"{path} has a mean of {typed['mean']}, beyond its {bound} limit of "
                    f"{typed[bound]}, so no sample would reach it. Remove that limit from the base "
                    f"case, or give each row its own in a column {path}.{bound}."
                )
                raise InputError(self.blame(row, path, fault))

    def case_of(self, row: int) -> Case:
        """The whole case of a row, to open on its own."""
        return self.variant(row).case(self.case)

    def left_out(self) -> list[str]:
        """A sentence for the columns that were not used, and others for the rows."""
        grid, notes = self.table.grid, []
        if unused := [f'"{grid.headings[index].text}"' for index in self.match.unused]:
            notes.append(f"Columns copied to the results but not used: {', '.join(unused)}.")
        for rows in grid.left_out:
            notes.append(f"{rows.count:,} row{'s' * (rows.count > 1)} left out, as {rows.reason}.")
        return notes

    def warnings(self, row: int) -> list[list[str]]:
        """Codes and messages about the row itself."""
        found = self._welds.warnings(row) if self._welds else []
        blank = [column for column in self._inherited if not self._cell(row, column)]
        dropped = self.variant(row).changes if blank else {}
        if empty := [self.heading(column) for column in blank if column.path not in dropped]:
            message = f"{', '.join(empty)} is empty, so the value in the base case was used."
            found.append(["empty_cell", message])
        for index, path in self.match.unused.items():
            if path and self.table.grid.columns[index][row]:
                heading = self.table.grid.headings[index].text
                keep = self.table.options.written("keep", heading)
                message = f'Column "{heading}" seems to hold {path}, but the base case was used.'
                found.append(["column_not_used", f"{message} Match it to that, or give {keep}."])
        if self._uses[self.ids[row]] > 1:
            found.append(["duplicate_id", "Another row has the same id."])
        if self.table.encoding_assumed and not self.ids[row].isascii():
            option = self.table.options.written("encoding", "cp1250")
            message = f"The id was read as Western European text. If it looks wrong, give {option}"
            found.append(["encoding_assumed", message + " or the like."])
        return found

    def neighbours_of(self, row: int) -> list[int]:
        """The rows whose flaws may combine with this one's."""
        return self._welds.others(row) if self._welds else []

    def blame(self, row: int, path: str, fault: str) -> str:
        """A fault of the row's case, placed at the column that caused it as nearly as is known."""
        given = [column for column in self.columns if self._cell(row, column)]
        related = [c for c in self.columns if f"{path}.".startswith(f"{c.path}.")]
        related = related or [c for c in given if path and c.path.startswith(f"{path}.")]
        suspects = related or given
        if len(suspects) == 1:
            return f"{self.table.where(row, suspects[0].index)}: {fault}"
        names = ", ".join(f'"{self.heading(column)}"' for column in suspects)
        return f"{self.table.where(row)}{f', columns {names}' if names else ''}: {fault}"

    def heading(self, column: InputColumn) -> str:
        return self.table.grid.headings[column.index].text

    def input_paths(self) -> list[Path]:
        """Every file that the batch reads its cases from."""
        names = {*self.case.files}
        for column in filter(_names_a_file, self.columns):
            names.update(filter(None, self.table.grid.columns[column.index]))
        folder = self.case._folder
        paths = [folder / name for name in names] if folder else []
        if folder:
            paths.append(folder / Path(self.case.place).name)
        return [*paths, self.path] if self.path else paths

    @cached_property
    def _welds(self) -> Welds | None:
        if self.match.places is None:
            return None
        return Welds(
            self.table,
            self.match.places,
            self.ids,
            lambda row: self._own_variant(row).case(self.case),
        )

    @cached_property
    def _truncated(self) -> dict[str, Dimension]:
        return {
            item.path: item.about.dimension
            for item in self.case.inputs()
            if isinstance(item.about, Number)
            and isinstance(typed := written_at(self.case, item.path), Mapping)
            and typed.keys() & {"lower", "upper"}
        }

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(self.ids)

    @cached_property
    def _inherited(self) -> list[InputColumn]:
        return [c for c in self.columns if written_at(self.case, c.path) not in (None, "")]

    def _files(self) -> FileSource:
        return FileSource(self.case.files, self.case._folder)

    def _cell(self, row: int, column: InputColumn) -> str:
        return self.table.grid.columns[column.index][row]

    def _typed(self, row: int, column: InputColumn) -> object:
        """A cell as a case file would write it."""
        cell, shape = self._cell(row, column), column.shape
        if plain_name(cell) in shape.words:
            return shape.words[plain_name(cell)]
        if shape.words and (face := vendor_terms.face(cell)) in shape.words:
            return face
        if cell[0] in "[{" and str not in shape.types:
            return parse_setting(f"cell={cell}")[1]
        if bool in shape.types:
            return FLAGS.get(cell.lower(), str(cell))
        if (shape.number or int in shape.types) and (
            quantity := self.table.quantity(row, column.index)
        ):
            number, unit = quantity
            if shape.number is None:
                return str(cell) if unit else _whole(number)
            if shape.number.dimension is NUMBER and not unit and column.unit.lower() in COUNTS:
                return float(number)
            if vendor_terms.is_share(unit or column.unit) and vendor_terms.may_be_share(
                column.path
            ):
                return f"{float(number) / 100 * self._wall(row):.12g} mm"
            return f"{number} {unit or column.unit}".strip()
        return str(cell)

    def _wall(self, row: int) -> float:
        """The thickness of the wall in a row, or its mean. A ValueError reads on from a share."""
        variant, path = Variant({}), vendor_terms.WALL
        for column in self.columns:
            sets_wall = column.path in ("geometry", "geometry.type") or column.path.startswith(path)
            if sets_wall and self._cell(row, column):
                self._set(variant, column, self._typed(row, column))
        typed = with_changes(self.case._typed, variant.changes, self.case.place)
        try:
            shape = shape_at(shape_of(type(self.case)), typed, path)
        except KeyError:
            shape = None
        # Where the thickness is optional, the crack runs across the width.
        if shape is None or shape.number is None or type(None) in shape.types:
            raise ValueError(
                "is a percentage, but this flaw is not part of the way through a wall."
            )
        with suppress(ValueError):
            if isinstance(wall := shape.number.parse(typed_at(typed, path)), Value):
                return float(wall)
        raise ValueError("is a percentage of the wall. Correct the thickness of this row.")

    def _set(self, variant: Variant, column: InputColumn, typed: Any) -> None:
        changes, path = variant.changes, column.path
        parent, _, name = path.rpartition(".")
        if column.shape.is_tag and parent:
            # The keys of the base case that the row's type does not have would be refused.
            section = typed_at(self.case._typed, parent)
            known = shape_at(shape_of(type(self.case)), self.case._typed, parent).fields(
                {name: typed}
            )
            if isinstance(section, Mapping):
                changes.update({f"{parent}.{key}": None for key in section if key not in known})
        elif name in _OTHER_SPREAD and typed_at(self.case._typed, f"{parent}.distribution"):
            changes.setdefault(f"{parent}.{_OTHER_SPREAD[name]}", None)
        if column.shape.is_file and isinstance(typed_at(self.case._typed, path), Mapping):
            changes[f"{path}.file"] = typed  # the column, unit and other options still hold
        elif (
            column.shape.number
            and not isinstance(typed, Mapping)
            and typed not in column.shape.words.values()
        ):
            changes.update(mean_change(self.case, path, typed))
        else:
            changes[path] = typed


def _names_a_file(column: InputColumn) -> bool:
    return column.shape.is_file or column.path.endswith(".file")


def _whole(number: str) -> int | float:
    if number.lstrip("+-").isdigit():
        return int(number)
    return int(float(number)) if float(number).is_integer() else float(number)
