"""The tables and figures of the further studies."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_probability
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.inputs.units import STRESS
from fracrel.kinds.fatigue.calculation import studies
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.sections.growth.model import without_peening
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.sampling import lives_at

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def study_exhibits(case: FatigueCase) -> tuple[list[Table], list[Chart]]:
    pf = case.assessment.target or studies.CHARACTERISTIC_PF
    where = f"at pf = {format_probability(pf)}" if case.random_inputs() else "at the given inputs"
    tables, charts = [], []
    if case.studies.sn_curve:
        label, stress = studies.reference_range(case)
        stresses = stress * floats(studies.STRESS_SCALES)
        lives = studies.sn_lives(case, pf)
        tables.append(_sn_table(case, where, label, stresses, lives))
        charts.append(sn_chart(case, f"S-N curve {where}.", label, stresses, lives))
    if case.studies.peening:
        tables.append(_peening_table(case, where, pf))
    return tables, charts


def _note(case: FatigueCase) -> str:
    sampled = " The sampling error is a few percent, and more where most cracks arrest."
    return "The range of the solutions is not checked here." + sampled * bool(case.random_inputs())


def _life_columns(case: FatigueCase, lives: FloatArray) -> list[Column]:
    return [
        Column(f"life_{case.time_unit}", f"Life in {case.time_unit}", lives, digits=3),
        Column("unlimited", "Unlimited", np.isinf(lives)),
    ]


def _sn_table(
    case: FatigueCase, where: str, label: str, stresses: FloatArray, lives: FloatArray
) -> Table:
    columns = [Column("stress_range", label, stresses, STRESS), *_life_columns(case, lives[0])]
    if case.peening:
        columns.append(
            Column(f"life_without_peening_{case.time_unit}", "Unpeened", lives[1], digits=3)
        )
    return Table(f"S-N curve {where}", columns, name="sn_curve", note=_note(case))


def _peening_table(case: FatigueCase, where: str, pf: float) -> Table:
    assert case.peening is not None
    intensity = case.peening.intensity
    sd = float(intensity.distribution.sd) if intensity.distribution else 0.0
    variants = [variant for variant in studies.PEENING_SCALES if sd or variant[1] == 1]
    lives = studies.peened_lives(case, variants, pf)
    before = lives_at(without_peening(case), [pf])[0]
    columns = [
        Column("intensity", "Mean intensity", [float(intensity) * v[0] for v in variants]),
        Column("intensity_sd", "Its standard deviation", [sd * v[1] for v in variants]),
        *_life_columns(case, lives),
        Column("gain_percent", "Gain in %", 100 * studies.gain(lives, before), digits=2),
    ]
    return Table(f"Gain from peening {where}", columns, name="peening_study", note=_note(case))


def sn_chart(
    case: LifeCase, caption: str, label: str, stresses: FloatArray, lives: FloatArray
) -> Chart:
    def draw() -> "Figure":
        from fracrel.plots.life_charts import sn_curves

        shown = case.units.convert(stresses, STRESS)
        lines = {
            name: (row, shown) for name, row in zip(("Peened", "Unpeened"), lives, strict=False)
        }
        return sn_curves(lines, case.time_unit.capitalize(), case.units.label(label, STRESS))

    return Chart(caption, draw)
