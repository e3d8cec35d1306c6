"""The cycles in a histogram file that has one row for each class, or for each cycle."""

from dataclasses import replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.account import numbers_the_rows
from fracrel.sections.growth.channel import written_unit
from fracrel.sections.growth.cycles import Cycles
from fracrel.sections.growth.histogram_columns import (
    Role,
    has_multiplier,
    is_amplitude,
    is_class,
    is_open_class,
    role_of,
)
from fracrel.sections.growth.histogram_file import HistogramFile, not_negative
from fracrel.sections.growth.histogram_matrix import matrix_columns, read_matrix

_ROWS_JUDGED = 200
_FEWEST_NUMBERED = 5
_IMPLIED_BY_MEANS = (Role.LEAST, Role.GREATEST, Role.RATIO, Role.AMPLITUDE)


def read_histogram(file: HistogramFile) -> Cycles:
    named = (file.range_column, file.cycles_column, file.mean_column)
    expected = ("stress_range", "cycles", *(n for n in named if n and not n.isdigit()))
    table = file.table(*expected)
    corner = table.grid.columns[0][0]
    if table.is_unheaded and file.headings is None and (file.matrix_rows or not is_class(corner)):
        table = file.table_with(replace(file.options, headings=True), *expected)
    is_matrix = matrix_columns(table) and not file.cycles_column
    ranges, means, counts = read_matrix(file, table) if is_matrix else _Rows(file, table).read()
    table.account.facts["Cycles counted"] = f"{counts.sum():,.10g}"
    return Cycles.of(ranges, means, counts)


class _Rows:
    def __init__(self, file: HistogramFile, table: DataTable) -> None:
        self.file, self.table, self.names = file, table, table.names
        self._join_second_header()
        columns = self.table.grid.columns
        long = len(self.table) > _FEWEST_NUMBERED
        self.serial = [
            n for n, cells in enumerate(columns) if (long or not n) and numbers_the_rows(cells)
        ]
        self.roles = [role_of(name) for name in self.names]
        for n in self.serial:  # "No." and "Cycles" may only number the rows
            self.roles[n] = None if self.roles[n] is Role.COUNT else self.roles[n]
        units = (
            written_unit(table, n) for n, r in enumerate(self.roles) if r not in (None, Role.COUNT)
        )
        self.unit = next(filter(None, units), "")

    def _join_second_header(self) -> None:
        """Words such as "from" and "to" may stand under one merged heading."""
        below = [cells[0] for cells in self.table.grid.columns]
        if len(self.table) > 1 and any(map(role_of, below)) and not any(map(is_class, below)):
            above = [name or self.names[n - 1] for n, name in enumerate(self.names)]
            self.names = [" ".join(pair).strip() for pair in zip(above, below, strict=True)]
            self.table = self.table.without([0], "a second row of headings", asked=True)

    def _find(self, role: Role) -> int | None:
        """The only column of numbers in this role."""
        columns = self.table.grid.columns
        found = [
            n
            for n, own in enumerate(self.roles)
            if own is role and any(map(is_class, columns[n][:_ROWS_JUDGED]))
        ]
        return found[0] if len(found) == 1 else None

    def _pair(self, first: Role, second: Role) -> tuple[int, int] | None:
        one, other = self._find(first), self._find(second)
        return None if one is None or other is None else (one, other)

    def _chosen(self, given: str | None, usual: str, role: Role) -> int | None:
        if given or self.table.has(usual):
            return self.table.index(given or usual)
        return self._find(role)

    def _question(self, what: str, option: str) -> InputError:
        names = ", ".join(f'"{h.text}"' for h in self.table.grid.headings[:20] if h.text)
        return InputError(
            f"{self.table.place}: the headings do not show which column holds {what}. "
            f"Give {option} = one of {names}."
        )

    def _stress(self, index: int) -> FloatArray:
        return self.file.classes(self.table, index, self.unit)

    def read(self) -> tuple[FloatArray, FloatArray | None, FloatArray]:
        counts = self._counts()
        ranges, means = self._ranges(counted=counts is not None)
        if counts is None:
            self._refuse_unknown_counts()
            if means is None:
                self.table.account.warnings["no_counts"] = (
                    f"{self.table.place} has no column of counts, so each row was taken as one "
                    "cycle. If the rows are classes, add a column headed cycles."
                )
            self.table.account.facts["Counts"] = "None are given, so each row is one cycle"
            counts = np.ones_like(ranges)
        if means is None:
            means = self._means(ranges)
        # Even a column that is the same in every row could be a mean or a number of repeats.
        account = self.table.account
        account.harmless -= {n for n in account.unused if written_unit(self.table, n)}
        if means is not None:
            account.harmless |= {n for n in account.unused if self.roles[n] in _IMPLIED_BY_MEANS}
        account.harmless |= {n for n in account.unused if self.roles[n] is Role.CUMULATIVE}
        return ranges, means, counts

    @property
    def _counts_are_named(self) -> bool:
        return bool(self.file.cycles_column) or self.table.has("stress_range")

    def _counts(self) -> FloatArray | None:
        index = self._chosen(self.file.cycles_column, "cycles", Role.COUNT)
        if index is None or (index in self.serial and not self._counts_are_named):
            return None
        if has_multiplier(heading := self.table.grid.headings[index].text):
            raise InputError(
                f'{self.table.place}: column "{heading}" holds the counts with a multiplier. '
                "Write each count in full, and head the column cycles."
            )
        counts = not_negative(self.table, index, self.table.numbers(index))
        columns = self.table.grid.columns
        spare = [r for r in (len(counts) - 1,) if not counts[r] and is_open_class(columns[0][r])]
        self.table = self.table.without(spare, "an open class with no cycles", asked=True)
        if any(word in self.names[index].lower() for word in ("half", "reversals")):
            self.table.account.facts["Counts"] = "Half cycles, of which two make a cycle"
            counts = counts / 2
        return counts[: len(self.table)]

    def _refuse_unknown_counts(self) -> None:
        """Without counts each row is one cycle, but only if no other column could hold them."""
        if Role.CUMULATIVE in self.roles:
            raise InputError(
                f'{self.table.place}: "{self.names[self.roles.index(Role.CUMULATIVE)]}" is '
                "cumulative. Add a column of the cycles in each class, headed cycles."
            )
        account = self.table.account
        for n in account.unused:
            unknown = self.roles[n] in (None, Role.COUNT) and not self.table.unit(n)
            if unknown and n not in self.serial and is_class(self.table.grid.columns[n][0]):
                raise self._question("the counts", "cycles_column")
        if "Classes" in account.facts:
            raise self._question("the counts", "cycles_column")

    def _ranges(self, *, counted: bool) -> tuple[FloatArray, FloatArray | None]:
        """The ranges, and the means too if the file gives both ends of each cycle."""
        index = self._chosen(self.file.range_column, "stress_range", Role.RANGE)
        if index is None:
            index = self._find(Role.AMPLITUDE)
        edges = self._pair(Role.LOWER_EDGE, Role.UPPER_EDGE)
        if index is not None and (self.file.range_column or edges is None or index not in edges):
            return self._doubled(index, self._from_one_column(index)), None
        if edges is not None:
            lower, upper = (not_negative(self.table, n, self._stress(n)) for n in edges)
            return self._doubled(edges[0], self.file.between(self.table, lower, upper)), None
        ends = self._pair(Role.FROM, Role.TO) or self._pair(Role.LEAST, Role.GREATEST)
        if ends is not None:
            first, second = map(self._stress, ends)
            if counted and _are_classes(first, second, touching=self.roles[ends[0]] is Role.LEAST):
                return self.file.between(self.table, first, second), None
            self.table.account.facts["Rows"] = "The two ends of a cycle"
            return np.abs(second - first), (first + second) / 2
        for role in (Role.LOWER_EDGE, Role.UPPER_EDGE):
            if (index := self._find(role)) is not None:
                return self._doubled(index, self._from_one_column(index)), None
        raise self._question("the stress ranges (and not amplitudes)", "range_column")

    def _from_one_column(self, index: int) -> FloatArray:
        """Its own values, unless they are lower edges with the upper ones beside or below them."""
        own = not_negative(self.table, index, self._stress(index))
        beside = index + 1
        if beside < len(self.names) and beside not in self.table.account.used:
            partner = self.roles[beside] in (Role.TO, Role.UPPER_EDGE) or not self.names[beside]
            partner &= Role.FROM not in self.roles
            if partner and all(map(is_class, self.table.grid.columns[beside])):
                upper = self.file.classes(self.table, beside, written_unit(self.table, index))
                if _are_classes(own, upper, touching=False) or (own.size == 1 and upper > own):
                    return self.file.between(self.table, own, upper)
                self.table.account.used.remove(beside)
        if self.roles[index] not in (Role.LOWER_EDGE, Role.UPPER_EDGE):
            return own
        edges = np.unique(own)
        if edges.size < 2:
            return own
        place = np.searchsorted(edges, own)
        if self.roles[index] is Role.LOWER_EDGE:  # the last class is as wide as the one before
            other = np.append(edges[1:], 2 * edges[-1] - edges[-2])
        else:
            other = np.append(max(2 * edges[0] - edges[1], 0), edges[:-1])
        return self.file.between(self.table, own, other[place])

    def _doubled(self, index: int, values: FloatArray) -> FloatArray:
        return self.file.ranges(self.table, values, amplitudes=is_amplitude(self.names[index]))

    def _means(self, ranges: FloatArray) -> FloatArray | None:
        if self.file.mean_column:
            return self._stress(self.table.index(self.file.mean_column))
        used = set(self.table.account.used)
        try:
            return self._found_means(ranges)
        except InputError as error:  # the ranges are enough for most cases
            self.table.account.warnings["means_unused"] = f"No mean stress was used. {error}"
            self.table.account.used = used
            return None

    def _found_means(self, ranges: FloatArray) -> FloatArray | None:
        means = [n for n, role in enumerate(self.roles) if role is Role.MEAN]
        if len(means) == 2 and all(
            role_of(self.names[n].lower().replace("mean", "")) for n in means
        ):
            return self.file.between(self.table, *map(self._stress, means))
        if (index := self._find(Role.MEAN)) is not None:
            return self._stress(index)
        if ends := self._pair(Role.LEAST, Role.GREATEST):
            least, greatest = map(self._stress, ends)
            if np.allclose(greatest - least, ranges, rtol=0.02):
                return (least + greatest) / 2
            self.table.account.used -= set(ends)
        elif (index := self._find(Role.RATIO)) is not None:
            if np.all((ratio := self.table.numbers(index)) != 1):
                return ranges * (1 + ratio) / (2 * (1 - ratio))
            self.table.account.used.remove(index)
        return None


def _are_classes(lower: FloatArray, upper: FloatArray, *, touching: bool) -> bool:
    """Whether pairs of stresses follow each other without overlap, as no cycles would."""
    pairs = np.unique(np.column_stack([lower, upper]), axis=0)
    spaces = pairs[1:, 0] - pairs[:-1, 1]
    ordered = len(pairs) > 1 and np.all((lower >= 0) & (upper > lower)) and np.all(spaces >= 0)
    return bool(ordered and (not touching or 2 * np.isclose(spaces, 0).sum() >= spaces.size))
