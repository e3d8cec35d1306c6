"""The four sorts of evidence that a model can have."""

from dataclasses import KW_ONLY, dataclass

from fracrel.validation.publications import SOURCES


@dataclass(frozen=True)
class Cited:
    """Items that the book recomputes, and a sentence on what they show or leave untested."""

    source: str
    items: tuple[str, ...]
    finding: str = ""

    def __str__(self) -> str:
        return f"{SOURCES[self.source]}: {', '.join(self.items)}. {self.finding}".strip()


@dataclass(frozen=True)
class Coverage:
    """The evidence for one model.

    Attributes
    ----------
    exact : The closed forms and exact limits that the tests hold it to, as a phrase.
    remark : Whole sentences on anything else, such as a test of the coding alone.
    """

    title: str
    _: KW_ONLY
    publication: Cited | None = None
    exact: str = ""
    finite_elements: Cited | None = None
    physical_tests: Cited | None = None
    remark: str = ""

    @property
    def cited(self) -> list[Cited]:
        return [c for c in (self.publication, self.finite_elements, self.physical_tests) if c]

    def by_sort(self) -> dict[str, str]:
        """Each sort of evidence in words, or an empty string where the model has none."""
        return {
            "Publication": str(self.publication or ""),
            "Exact solution": f"Tested against {self.exact}." if self.exact else "",
            "Finite elements": str(self.finite_elements or ""),
            "Physical tests": str(self.physical_tests or ""),
        }

    def describe(self) -> str:
        found = [text for text in self.by_sort().values() if text]
        none = "The book has no independent evidence for it."
        return " ".join([*(found or [none]), self.remark]).strip()
