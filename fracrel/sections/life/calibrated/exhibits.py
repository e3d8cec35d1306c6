"""How a calibration is shown and explained. `case` is always the one that the user gave."""

from typing import Any

from fracrel._base.markup import escape
from fracrel._base.numbers import tex_number as tex
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table
from fracrel.inputs.units import STRESS
from fracrel.sections.life.calibrated.fitting import Calibration
from fracrel.sections.sn.method import MPA, curve_step, probability_step


def _where(found: Calibration) -> str:
    return f" at site {found.worst}" if found.worst else ""


def time_label(case: Any) -> str:
    return "Year" if case.dated(0) else f"{case.time_unit.capitalize()} in service"


def calibration_entries(case: Any, found: Calibration) -> list[Entry]:
    constant, where = found.fit.constant, _where(found)
    entries = [
        Entry("calibration_misfit", "Worst misfit to the S-N curve, in β", found.misfit, digits=2),
        Entry("calibrated_log_c_mean", f"Fitted mean of ln C{where}", constant.log_mean, digits=5),
        Entry("calibrated_log_c_sd", "Its standard deviation", constant.log_sd, digits=3),
    ]
    if (pf := found.fit.in_service) is not None:
        label = f"Probability of failure in service by the S-N curve{where}"
        entries.append(Entry("pf_by_sn_curve", label, pf, digits=3))
    if case.loading.design_life_years:
        label, scale = "Weibull scale that gives the design life", found.sn.loading.weibull.scale
        entries.append(Entry("weibull_scale", label, scale.value, STRESS))
    return entries


def calibration_tables(case: Any, found: Calibration) -> list[Table]:
    rate, name = found.fit.rate, "year" if case.time_unit == "years" else "cycles"
    curves = Table(
        f"The crack against its S-N curve{_where(found)}",
        [
            Column(name, time_label(case), [case.dated(time) for time in rate.times], digits=6),
            Column("beta_sn", "β by the S-N curve", rate.wanted),
            Column("beta_crack", "β of the crack", rate.found),
        ],
        name="calibration",
        note="Both are from new, with no records and no check of fracture.",
    )
    return [curves, _sites(found)] if len(found.fits) > 1 else [curves]


def _sites(found: Calibration) -> Table:
    fits = list(found.fits.values())
    constants = [(fit or found.fit).constant for fit in fits]
    note = f"A site that never fails by the S-N curve takes the constant of site {found.worst}."
    return Table(
        "The calibration of each site",
        [
            Column("id", "Site", list(found.fits)),
            Column(
                "pf_by_sn_curve", "pf by the curve", [f and f.in_service for f in fits], digits=3
            ),
            Column("log_c_mean", "Mean of ln C", [c.log_mean for c in constants], digits=5),
            Column("log_c_sd", "Its deviation", [c.log_sd for c in constants], digits=3),
            Column("misfit", "Misfit in β", [fit and fit.rate.misfit for fit in fits], digits=2),
        ],
        name="calibration_by_site",
        note=note if None in fits else "",
    )


def calibration_chart(case: Any, found: Calibration) -> Chart:
    caption = f"The reliability of the calibrated crack{_where(found)}, against its S-N curve."
    return curve_chart(caption, _figure, case, found)


def _figure(case: Any, found: Calibration) -> Curves:
    rate = found.fit.rate
    times = [case.dated(time) for time in rate.times]
    return Curves(
        Axis(time_label(case)),
        Axis("Reliability index β"),
        {"Calibrated crack": (times, rate.found)},
        points={"S-N curve": (times, rate.wanted)},
    )


def calibration_steps(case: Any, found: Calibration) -> list[Step]:
    rate, constant = found.fit.rate, found.fit.constant
    curve = found.sn.sn_curve.build()
    steps = [curve_step(curve)]
    if life := case.loading.design_life_years:
        text = (
            f"The Weibull scale is that which gives a damage of 1 in ${tex(float(life))}$ years "
            f"on this curve{escape(_where(found))}."
        )
        steps.append(Step(text, [rf"q = {tex(float(found.sn.loading.weibull.scale))}{MPA}"]))
    each = " Each site is fitted at its own stress." if len(found.fits) > 1 else ""
    fit = Step(
        "The growth constant $C$ is lognormal. The mean and deviation of its logarithm are fitted "
        "so that the crack is as reliable as the S-N curve says, under the same loading, at "
        f"{len(rate.times)} times from ${tex(rate.times[0])}$ to ${tex(rate.times[-1])}$ "
        f"{case.time_unit} in service.{each} In the fit the crack fails at its final size, and "
        "fracture is not checked. $C$ takes up any bias in K, so it is no property of the steel, "
        "and holds for this case alone.",
        [
            r"\min_{\mu, \sigma} \sum_t \left(\beta_\mathrm{crack}(t) - \beta_\mathrm{SN}(t)"
            r"\right)^2, \qquad \beta = -\Phi^{-1}(p_f)",
            rf"\mu_{{\ln C}} = {tex(float(constant.log_mean), 5)}, \qquad \sigma_{{\ln C}} = "
            rf"{tex(rate.log_sd, 3)}, \qquad \max |\Delta\beta| = {tex(rate.misfit, 2)}",
        ],
        model="sn_calibration",
    )
    return [*steps, probability_step(found.sn), fit]
