"""The result of a case with neighbours: that of its worst flaw, with all of them set out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import TYPE_CHECKING, Any

from fracrel._base.lazy import LazySequence
from fracrel._base.markup import escape
from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table
from fracrel.cases.result import Result
from fracrel.codes.interaction import NAMED_RULES, Rectangle, gaps, interacting_gaps, separation
from fracrel.inputs.units import LENGTH
from fracrel.reliability import Notice
from fracrel.sections.geometries.working import tex
from fracrel.sections.neighbours.forms import form_of, wall_thickness
from fracrel.sections.neighbours.layout import Assessed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RANKS = {True: 0, None: 1, False: 2}
"""Of verdicts, from the best to the worst."""
CODES = {"bs7910": "BS 7910", "asme_xi": "ASME XI", "api579": "API 579"}
RULE_MATTERS = Notice(
    "unconfirmed_equation",
    "The verdict depends on which flaws are combined, and the rules for that are in part recalled "
    "by a model, and not confirmed. Check the gaps between the flaws against your code.",
)
_GAPS = {
    "bs7910": "half of the greater height along the length, and $a_1 + a_2$ through the wall. "
    "The first is at least the shorter length if either flaw has $a/c \\ge 1$ or is through the "
    "wall, and the greater depth for two surface flaws deeper than half of the wall",
    "asme_xi": "half of the greater height, in either direction",
    "api579": "$c_1 + c_2$ along the length, and $a_1 + a_2$ through the wall",
}
_OVERTURNING = ("restraint_matters", "shorter_flaw_fails", "misses_matter")
# Pairs further apart than this many times the rule's gaps are left out of the working.
_NEARBY = 3.0


def among_neighbours(
    case: Any,
    result: Result,
    flaws: Sequence[Assessed],
    worst: Assessed,
    columns: Sequence[Column],
    steps: Sequence[Step] = (),
) -> Result:
    """The `result` of the `worst` flaw as that of `case`. `columns` say how each flaw fared."""
    own = next(flaw for flaw in reversed(flaws) if 0 in flaw.members)
    entries = [
        Entry("governing_flaw", "Governing flaw", worst.name),
        Entry("combined_flaw", "The main flaw is assessed as", own.name),
        Entry("combined_length", "Its length", own.place.length, LENGTH, shown=own.is_combined),
        Entry("combined_height", "Its height", own.place.height, LENGTH, shown=own.is_combined),
    ]
    caption = (
        "The flaws as found and as assessed, to scale, on the plane normal to the stress. Depth "
        "is from the main flaw's face." + " Each is at its mean size." * bool(case.random_inputs())
    )
    drawing = Chart(caption, partial(_drawing, case, flaws, worst))
    table = _table(case, flaws, columns)
    reason = f"{_which(case, worst)} {result.verdict.reason}"
    if worst.case.geometry.build().no_section:
        reason = f"{_which(case, worst)} It leaves none of the wall, which counts as failure."
        result = replace(result, figures=(), method=())
    last = Step(
        "Every flaw as found is assessed, and so is every combined flaw, since a part can be worse "
        f"than the whole. The rest of the working is for the governing flaw, {escape(worst.name)}."
    )
    return replace(
        result,
        case=case,
        verdict=replace(result.verdict, reason=reason),
        entries=[*entries, *result.entries],
        leading=[drawing, table],
        tables=[table, *result.tables],
        figures=LazySequence(lambda: [drawing, *result.figures]),
        method=LazySequence(lambda: [_rule_step(case, flaws), *steps, last, *result.method]),
        sketch=case.geometry.sketch(),
    )


def on_other_flaws(
    result: Result, others: Iterable[tuple[Assessed, Sequence[Notice]]]
) -> Iterator[Notice]:
    """The warnings on flaws that do not govern, where they could overturn the verdict."""
    told = {warning.code for warning in result.warnings}
    for flaw, warnings in others if result.acceptable is not False else ():
        for warning in warnings:
            if warning.code in _OVERTURNING and warning.code not in told:
                told.add(warning.code)
                yield Notice(warning.code, f"Flaw {flaw.name}: {warning.message}")


def _form_name(case: Any, flaw: Assessed) -> str:
    near, far = flaw.place.faces_reached(wall_thickness(case.geometry))
    if near and far:
        return "through"
    return "surface, opposite face" if far else str(form_of(flaw.case.geometry))


def _which(case: Any, flaw: Assessed) -> str:
    length, height = (case.units.format(x, LENGTH) for x in (flaw.place.length, flaw.place.height))
    form = _form_name(case, flaw).partition(",")[0]
    size = f"{length} long" + f" and {height} {'deep' if form == 'surface' else 'high'}" * (
        form != "through"
    )
    subject = f"the combined flaw {flaw.name}" if flaw.is_combined else f"flaw {flaw.name}"
    subject = "the main flaw" if flaw.members == (0,) else subject
    return f"The worst is {subject}: {'an' if form == 'embedded' else 'a'} {form} flaw, {size}."


def _table(case: Any, flaws: Sequence[Assessed], columns: Sequence[Column]) -> Table:
    places = [Rectangle(*map(float, flaw.place)) for flaw in flaws]  # type: ignore[arg-type]
    through = form_of(case.geometry) == "through"
    across = [
        Column("height", "Height", [place.height for place in places], LENGTH),
        Column("ligament", "Ligament", [place.top for place in places], LENGTH),
    ]
    return Table(
        "Each flaw, as found and as combined",
        [
            Column("name", "Flaw", [flaw.name for flaw in flaws]),
            Column("form", "Form", [_form_name(case, flaw) for flaw in flaws]),
            Column("start", "Start", [place.start for place in places], LENGTH),
            Column("length", "Length", [place.length for place in places], LENGTH),
            *([] if through else across),
            *columns,
        ],
        name="flaws",
        note="Ligaments are from the main flaw's face, and flaws with no name are numbered in the "
        "order of their starts. The other results are for the governing flaw on its own.",
    )


def _rule_step(case: Any, flaws: Sequence[Assessed]) -> Step:
    rule, wall = case.assessment.interaction, wall_thickness(case.geometry)
    rules = NAMED_RULES if rule == "most_cautious" else (rule,)
    text = (
        "Each flaw is its bounding rectangle. Two interact if neither gap between them is wider "
        f"than {'any one of these codes' if len(rules) > 1 else 'the code'} allows, and a chain of "
        "such flaws is replaced by the rectangle round it. Here $a$ is the depth of a surface flaw "
        "or half the height of an embedded one, and $c$ is half the length. "
        + " ".join(f"{CODES[name]} allows {_GAPS[name]}." for name in rules)
    )
    lines = []
    for first, second in combinations((flaw for flaw in flaws if not flaw.is_combined), 2):
        pair = first.place, second.place
        if separation(*pair, wall, rule, _NEARBY) < 0:
            name = min(rules, key=lambda name: float(separation(*pair, wall, name)))
            (along, across), most = gaps(*pair), interacting_gaps(*pair, wall, name)
            outcome = "interact" if separation(*pair, wall, name) < 0 else "are apart"
            lines.append(
                f"- {escape(first.name)} and {escape(second.name)} {outcome}. Their gaps are "
                f"${tex(along)}$ mm along and ${tex(across)}$ mm through the wall, where "
                f"{CODES[name]} allows ${tex(most.along)}$ and ${tex(most.across)}$ mm."
            )
    closing = "A negative gap is an overlap. Pairs beyond three times these gaps are not listed."
    return Step(
        "\n\n".join(filter(None, (text, "\n".join(lines), closing))),
        source="the codes named, in part recalled by a model and not confirmed",
        model="flaw_interaction",
    )


def _drawing(case: Any, flaws: Sequence[Assessed], worst: Assessed) -> "Figure":
    from fracrel.plots.flaw_maps import Outline, flaw_map

    def outline(flaw: Assessed) -> Outline:
        edges = (float(case.units.convert(edge, LENGTH)) for edge in flaw.place)
        return Outline(flaw.name + " (governs)" * (flaw is worst), *edges)

    joined = {index for flaw in flaws if flaw.is_combined for index in flaw.members}
    found = [outline(flaw) for flaw in flaws if not flaw.is_combined]
    assessed = [outline(f) for f in flaws if f.is_combined or f.members[0] not in joined]
    wall = float(case.units.convert(wall_thickness(case.geometry), LENGTH))
    return flaw_map(found, assessed, wall, case.units.unit(LENGTH))
