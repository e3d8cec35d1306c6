"""A case as it was typed, which may still lack inputs or hold a wrong one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from fracrel.assessments.catalogue import find_kind
from fracrel.assessments.reading import validate
from fracrel.cases.case import Case
from fracrel.inputs.case_file import parse_case, typed_at, with_changes

STARTER = "starter case"


@dataclass(frozen=True)
class CaseDraft:
    """`files` holds its data files by name. It never reads the disk."""

    typed: Mapping[str, Any]
    files: Mapping[str, bytes] = field(default_factory=dict)
    place: str = "case"

    @classmethod
    def of(cls, case: Case) -> Self:
        return cls(case.to_dict(), case.files, case.place)

    @classmethod
    def starter(cls, kind: str) -> Self:
        return cls(parse_case(find_kind(kind).starter().encode(), STARTER), {}, STARTER)

    @property
    def kind(self) -> str:
        return str(self.typed["kind"])

    def at(self, path: str) -> Any:
        return typed_at(self.typed, path)

    def own(self, path: str) -> Any:
        """What stands at `path`, unless it is only the starter's example."""
        return None if self.at(path) == self.starter(self.kind).at(path) else self.at(path)

    def changed(self, changes: Mapping[str, object]) -> Self:
        """With new values at dotted paths. None removes one."""
        needed = {k: v for k, v in changes.items() if v is not None or self.at(k) is not None}
        return replace(self, typed=with_changes(self.typed, needed, self.place))

    def case(self) -> Case:
        """Raises an InputError while the draft is not a valid case."""
        return validate(self.typed, self.place, files=self.files)
