"""The verdict on a joint, and its warnings."""

from collections.abc import Iterator

from fracrel.cases.verdict import Verdict
from fracrel.kinds.joint.calculation.findings import Findings
from fracrel.kinds.joint.inputs import JointCase
from fracrel.reliability import Notice
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.growth.ranges import growth_range_notices
from fracrel.sections.life.at_means import verdict_at_means, with_design_check
from fracrel.sections.life.verdict import service_notices, service_verdict, unused_targets
from fracrel.sections.tubular_joint import OUTSIDE_RANGE


def verdict_of(case: JointCase, found: Findings) -> Verdict:
    verdict = _verdict_on_sites(case, found)
    if verdict.acceptable and case.tubular_joint and case.tubular_joint.notices():
        return Verdict(None, f"{verdict.reason} But {OUTSIDE_RANGE}.")
    return verdict


def _verdict_on_sites(case: JointCase, found: Findings) -> Verdict:
    """At fixed values, that of the shortest life, unless it passes and another is undecided."""
    verdicts = [
        verdict_at_means(case, found.histories[i], f"The crack at site {case.all_sites[i].id}")
        for i in found.order
    ]
    at_means = next((verdict for verdict in verdicts if not verdict.acceptable), verdicts[0])
    if found.probabilities is None:
        return at_means
    return with_design_check(case, service_verdict(found.probabilities.built.outlook), at_means)


def sites_to_peen(case: JointCase, found: Findings) -> list[int] | None:
    """At fixed values, the sites that do not pass. None if peening cannot mend them all."""
    short = [
        i for i, own in enumerate(found.histories) if not verdict_at_means(case, own).acceptable
    ]
    mended = all(verdict_at_means(case, found.treated[index]).acceptable for index in short)
    return short if mended else None


def notices_of(case: JointCase, found: Findings) -> Iterator[Notice]:
    sites, sampled = case.all_sites, found.probabilities
    yield from service_notices(sampled.built.outlook) if sampled else ()
    yield from case.tubular_joint.notices() if case.tubular_joint else ()
    concerned: dict[Notice, list[str]] = {}
    for site, history in zip(sites, found.histories, strict=True):
        for notice in growth_range_notices(history):
            concerned.setdefault(notice, []).append(site.id)
    yield from (Notice(n.code, f"At {', '.join(ids)}: {n.message}") for n, ids in concerned.items())
    states = [(sites[found.order[0]], True), *((site, site.peened) for site in sites)]
    cases = (case.at(site, peened=peened) for site, peened in states)
    yield from dict.fromkeys(notice for own in cases for notice in growth_notices(own))
    yield from () if sampled else unused_targets(case)
