"""The sources of the checks: five publications with their tables and figures, and the others."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Publication:
    citation: str
    tables: tuple[str, ...]
    figures: tuple[str, ...]


def _numbered(word: str, count: int, prefix: str = "") -> tuple[str, ...]:
    return tuple(f"{word} {prefix}{number}" for number in range(1, count + 1))


PUBLICATIONS = {
    "puatatsananon2006": Publication(
        "Puatatsananon et al. (2006)", _numbered("Table", 10), _numbered("Figure", 12)
    ),
    "burdekin2002": Publication(
        "Burdekin and Hamour (2002)", _numbered("Table", 5), _numbered("Figure", 11)
    ),
    "dnv_os_c501": Publication(
        "DNV-OS-C501, Section 8",
        ("Table A1", *_numbered("Table", 9, "B"), "Table C1", "Table E1"),
        (),
    ),
    "walbridge2007": Publication(
        "Walbridge and Nussbaumer (2007)", _numbered("Table", 5), _numbered("Figure", 21)
    ),
    "markov_sn": Publication(
        "Markov chain thesis (unattributed excerpt)",
        _numbered("Table", 4, "4."),
        _numbered("Figure", 6, "4."),
    ),
}

# Each `source` of checks.json, with the name by which the book and the reports call it.
SOURCES = {
    **{name: publication.citation for name, publication in PUBLICATIONS.items()},
    "reliability_benchmarks": "Reliability benchmarks",
    "finite_elements": "Finite elements",
    "experiments": "Physical tests",
}
