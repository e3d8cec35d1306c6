"""The `loading` section of a case: constant amplitude, a histogram, a Weibull law or a history."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import PrivateAttr, model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.numbers import format_number
from fracrel.inputs.conditions import when, when_any
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.table.account import Account
from fracrel.inputs.units import NUMBER, STRESS
from fracrel.mechanics.growth import Paris, spectra
from fracrel.reliability import Notice
from fracrel.sections.growth.cycles import Classes, Cycles
from fracrel.sections.growth.histogram_file import HistogramFile
from fracrel.sections.growth.histogram_reading import read_histogram
from fracrel.sections.growth.measured_history import History
from fracrel.sections.growth.record_times import Duration, in_words

SOURCES = ("stress_range", "histogram", "histogram_file", "weibull", "history")
_HIGHEST_RATIO = 1 - 1e-6
_YEAR = 365.25 * 86_400
# Tanks and pipelines may see few cycles a year, but those are large. Few small ones are a slip:
# below this sum of cubed ranges in MPa, a weld of class 80 would last a million years.
_FEW_A_YEAR, _LEAST_YEARLY_CUBES = 100, 1e6

StressRange = Annotated[
    Value | None,
    Number(
        STRESS,
        "Stress range",
        symbol=r"\Delta\sigma",
        help="The membrane range, or the hot-spot range if a degree of bending is given. It "
        "is negative for compression.",
    ),
]
DegreeOfBending = Annotated[
    Value | None,
    Number(
        NUMBER,
        "Degree of bending",
        symbol=r"\mathrm{DOB}",
        help="The share of each stress that is bending through the wall.",
        at_least=-1,
        at_most=2,
    ),
]


class StressClass(Section):
    stress_range: Annotated[Value, Number(STRESS, "Stress range", at_least=0, random=False)]
    cycles: Annotated[Value, Number(NUMBER, "Cycles", at_least=0, random=False)]


class WeibullRanges(Section):
    shape: Annotated[
        Value,
        Number(
            NUMBER,
            "Weibull shape",
            symbol="h",
            help="It is about 1 for waves. A higher one puts more cycles near the largest range.",
            at_least=0.3,
        ),
    ]
    scale: Annotated[
        Value | None,
        Number(
            STRESS,
            "Weibull scale",
            symbol="q",
            help="The range that 37% of the cycles exceed.",
            above=0,
        ),
    ] = None
    largest_range: Annotated[
        Value | None,
        Number(
            STRESS,
            "Largest range",
            help="The range that is exceeded once in a stated number of cycles. Give it in place "
            "of the scale.",
            above=0,
            replaces="scale",
        ),
    ] = None
    exceeded_once_in: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Exceeded once in",
            help="The number of cycles in which the largest range is exceeded once.",
            above=1,
            applies=when("largest_range"),
        ),
    ] = None

    def parameters(self) -> dict[str, FloatArray]:
        shape = np.maximum(self.shape.value, 0.1)
        if self.largest_range is None or self.exceeded_once_in is None:
            return {"shape": shape, "scale": np.maximum(self.scale.value if self.scale else 0, 0)}
        periods = np.log(np.maximum(self.exceeded_once_in.value, 1.001))
        scale = np.maximum(self.largest_range.value, 0) / periods ** (1 / shape)
        return {"shape": shape, "scale": scale}

    @model_validator(mode="after")
    def _one_scale(self) -> Self:
        by_largest = [self.largest_range is not None, self.exceeded_once_in is not None]
        if by_largest != [self.scale is None] * 2:
            raise ValueError("needs either scale, or both largest_range and exceeded_once_in.")
        return self


class Loading(Section):
    stress_range: StressRange = None
    bending_range: Annotated[
        Value | None,
        Number(
            STRESS,
            "Bending range",
            help="The range of bending through the wall. It acts in step with the membrane range.",
            advanced=True,
            applies=when("stress_range"),
        ),
    ] = None
    degree_of_bending: DegreeOfBending = None
    histogram: Annotated[
        tuple[StressClass, ...],
        About(
            "Histogram",
            help="Stress ranges, each with its number of cycles in one repeat of the loading.",
            replaces="stress_range",
        ),
    ] = ()
    histogram_file: Annotated[
        HistogramFile | None,
        About(
            "Histogram file",
            help="It may hold classes of range, a rainflow matrix, or a list of cycles.",
            replaces="stress_range",
        ),
    ] = None
    weibull: Annotated[
        WeibullRanges | None, About("Weibull distribution of ranges", replaces="stress_range")
    ] = None
    history: Annotated[
        History | None,
        About(
            "Stress history",
            help="A record of stress or strain, which is counted by the rainflow method.",
            replaces="stress_range",
        ),
    ] = None
    stress_ratio: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Stress ratio",
            symbol="R",
            help="The least stress over the greatest, in every cycle.",
            below=1,
        ),
    ] = None
    mean_stress: Annotated[
        Value | None,
        Number(
            STRESS,
            "Mean stress",
            help="A steady stress under the cycles, in place of the ratio. It is added to a "
            "history.",
            replaces="stress_ratio",
        ),
    ] = None
    scf: Annotated[
        Value,
        Number(
            NUMBER,
            "Stress concentration factor",
            help="It multiplies every stress of the loading.",
            above=0,
        ),
    ] = default(1)
    cycles_per_year: Annotated[
        Value | None,
        Number(
            NUMBER, "Cycles per year", help="The whole count, such as 2e6 for two million.", above=0
        ),
    ] = None
    repeats_per_year: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Repeats per year",
            help="How often the whole histogram or history occurs in a year.",
            above=0,
            applies=when_any("histogram", "histogram_file", "history"),
        ),
    ] = None

    _cycles: Cycles | None = PrivateAttr(default=None)
    _on_either_face: bool = PrivateAttr(default=False)

    def for_another_flaw(self) -> Self:
        """For a flaw that the sign of the bending was not given for, so that the worse is used."""
        other = self.model_copy()
        other._on_either_face = True
        return other

    @property
    def on_either_face(self) -> bool:
        return self._on_either_face

    @property
    def sources(self) -> list[str]:
        return [name for name in SOURCES if getattr(self, name)]

    @property
    def is_variable(self) -> bool:
        return bool(self._cycles or self.weibull)

    @property
    def has_bending(self) -> bool:
        given = self.bending_range or self.degree_of_bending
        return given is not None and bool(np.any(given.value != 0) or given.distribution)

    @property
    def has_level(self) -> bool:
        """Whether the peaks are known as well as the ranges."""
        return bool(
            self.stress_ratio or self.mean_stress or (self._cycles and self._cycles.has_means)
        )

    @property
    def counted(self) -> tuple[FloatArray, FloatArray] | None:
        """The ranges and counts of a histogram or history, before they are put in wide classes."""
        return self._cycles.counted if self._cycles else None

    @property
    def yearly_cycles(self) -> FloatArray | None:
        if self.repeats_per_year is not None and self._cycles:
            counted = float(sum(self._cycles.by_range_and_mean["counts"]))
            return np.maximum(self.repeats_per_year.value, 0) * counted
        return np.maximum(self.cycles_per_year.value, 0) if self.cycles_per_year else None

    def spectrum(self, *, means: bool = True) -> spectra.Spectrum:
        """With a `bending_range`, one cycle of unit range, which `shares` scales.

        Without `means` a history has far fewer classes, and no true peaks.
        """
        level: dict[str, Any] = {"lift": 0.5}
        if self.stress_ratio is not None:
            level["lift"] = 1 / (1 - np.minimum(self.stress_ratio.value, _HIGHEST_RATIO))
        elif self.mean_stress is not None:
            level["offset"] = self.mean_stress.value
        if cycles := self._cycles:
            classes = cycles.by_range_and_mean if means else cycles.by_range
            if cycles.has_means and self.stress_ratio is not None:
                classes = _above_ratio(classes, float(np.mean(level["lift"])))
            return spectra.Histogram(**(classes | level))
        if self.weibull is not None:
            return spectra.WeibullSpectrum(**self.weibull.parameters(), **level)
        own = self.stress_range.value if self.stress_range and not self.bending_range else 1.0
        return spectra.ConstantAmplitude(stress_range=own, **level)

    def shares(self, bending_factor: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The membrane and the bending stress for each MPa of the spectrum."""
        if self.bending_range is not None and self.stress_range is not None:
            total, bending = self.stress_range.value + self.bending_range.value, self.bending_range
        else:
            total, bending = floats(1.0), self.degree_of_bending or Value(floats(0.0))
        share = bending.value * bending_factor
        return self.scf.value * (total - share), self.scf.value * share

    def equivalent_range(self) -> FloatArray:
        """The root of the mean cube of the `spectrum`'s ranges."""
        cubes = self.spectrum(means=False).mean_rate(Paris(c=1, m=3), floats(1), floats(0))
        return floats(np.cbrt(cubes))

    def notices(self) -> list[Notice]:
        """Questions a yearly count that looks like a figure in millions, or like repeats."""
        yearly = self.yearly_cycles
        if yearly is None or yearly >= _FEW_A_YEAR or not self.sources:
            return []
        stress = self.equivalent_range() * sum(map(np.abs, self.shares(floats(1))))
        if yearly * stress**3 >= _LEAST_YEARLY_CUBES:
            return []
        message = (
            f"The number of cycles in a year is only {format_number(float(yearly), 3)}, and they "
            "are too small to matter in fatigue. Check that the count is written in full, and not "
            "in millions or for one day."
        )
        if self.cycles_per_year and self._cycles:
            message += " If it is how often the whole loading occurs, give it as repeats_per_year."
        return [Notice("implausible_input", message)]

    @model_validator(mode="after")
    def _choices_agree(self) -> Self:
        clashes = (
            SOURCES,
            ("degree_of_bending", "bending_range"),
            ("stress_ratio", "mean_stress"),
            ("history", "stress_ratio"),
            ("bending_range", "mean_stress"),
            ("cycles_per_year", "repeats_per_year"),
        )
        for names in clashes:
            if len(given := [name for name in names if getattr(self, name)]) > 1:
                raise Fault(given[1], f"cannot stand beside {given[0]}. Remove one of them.")
        if self.bending_range and not self.stress_range:
            fix = 'Give the membrane stress_range too, or "0 MPa". For a spectrum, give '
            raise Fault("bending_range", f"stands alone. {fix}degree_of_bending.")
        if source := next((s for s in self.sources if s.startswith("histo")), None):
            try:
                self._cycles = cycles = self._read_cycles()
            except InputError as error:
                raise Fault(source, f"cannot be used. {error}") from None
            if cycles.duration:
                self._check_repeats(cycles.duration)
            if cycles.has_means and self.histogram_file and self.histogram_file.account:
                self._note_two_levels(self.histogram_file.account)
        elif self.repeats_per_year:
            raise Fault("repeats_per_year", "needs a histogram or history. Give cycles_per_year.")
        return self

    def _read_cycles(self) -> Cycles:
        if self.history is not None:
            return self.history.once(History.cycles)
        if self.histogram_file is not None:
            return self.histogram_file.once(read_histogram)
        ranges = floats([float(row.stress_range) for row in self.histogram])
        return Cycles.of(ranges, None, floats([float(row.cycles) for row in self.histogram]))

    def _check_repeats(self, duration: Duration) -> None:
        """Repeats that fill a year only with the gaps take the gaps for times without load."""
        if self.repeats_per_year is None or self.history is None or self.history.gaps:
            return
        filled = float(self.repeats_per_year) / _YEAR
        if abs(filled * duration.span - 1) < 0.1 and duration.measured < 0.8 * duration.span:
            raise Fault(
                "repeats_per_year",
                f"takes the history to last {in_words(duration.span)}, but it has gaps, and only "
                f"{in_words(duration.measured)} was measured. Give {_YEAR / duration.measured:.6g}"
                ', or history.gaps = "join" if there was no load in the gaps.',
            )

    def _note_two_levels(self, account: Account) -> None:
        place = "The histogram file gives mean stresses, and "
        if self.stress_ratio is not None:
            account.warnings["two_mean_stresses"] = (
                f"{place}so does stress_ratio. The higher was taken for each class. Remove "
                "stress_ratio to use the file alone."
            )
        elif self.mean_stress is not None:
            account.warnings["two_mean_stresses"] = (
                f"{place}mean_stress was added to them. Remove it if they include it already."
            )


def _above_ratio(classes: Classes, lift: float) -> Classes:
    """Each class with only that part of its mean which a stress ratio does not already give."""
    own = floats(classes["means"]) - (lift - 0.5) * floats(classes["ranges"])
    return {**classes, "means": tuple(np.maximum(own, 0).tolist())}
