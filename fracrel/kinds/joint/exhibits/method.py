"""The method of a joint, with the case's numbers put in."""

from fracrel._base.markup import escape
from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Step
from fracrel.kinds.joint.inputs import JointCase


def site_step(case: JointCase, index: int) -> Step:
    site = case.all_sites[index]
    text = (
        "Each site is a fatigue case of its own, and the joint fails with its first site. The "
        f"steps that follow are for site {escape(site.id)}, whose life at the means is shortest."
    )
    total = case.hot_spot_range(site)
    if total is None or site.stress_range is not None:
        return Step(text)
    pairs = zip(case.loading.nominal_ranges, site.scfs, strict=True)
    terms = [rf"{tex_number(float(s))} \times {tex_number(float(scf))}" for s, scf in pairs]
    equation = (
        r"\begin{aligned} \Delta\sigma_\mathrm{hs} &= \sum_j \Delta\sigma_j\, \mathrm{SCF}_j \\"
        rf" &= {' + '.join(terms)} = {tex_number(float(total))}\ \mathrm{{MPa}} \end{{aligned}}"
    )
    return Step(text, [equation], source="Walbridge and Nussbaumer (2007), eq. 23")


def system_step(case: JointCase) -> Step:
    shared = ", ".join(map(escape, case.shared_inputs))
    sharing = f"The sites share the inputs $z$: {shared}." if shared else "The sites share nothing."
    return Step(
        f"{sharing} Given $z$ they are independent. The result lies between that for fully "
        "correlated and that for independent sites, if each shared input harms them all alike.",
        [
            r"p_f = 1 - \mathrm{E}_z \prod_i \left(1 - p_i(z)\right)",
            r"\max_i p_i \le p_f \le 1 - \prod_i (1 - p_i)",
        ],
        source="Walbridge and Nussbaumer (2007), eqs 21 and 22, for the bounds",
        model="series_joint",
    )
