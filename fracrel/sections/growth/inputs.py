"""The sections that describe a growing crack, for every kind that grows one."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar

from pydantic import model_validator

from fracrel._base.arrays import FloatArray
from fracrel.cases.targets import TargetAnnualPf, Targets
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, DisplayUnits
from fracrel.mechanics import Diagram
from fracrel.mechanics.growth.residual_stress import WeightFunction
from fracrel.sections.fracture.alignment import AnyAlignment
from fracrel.sections.fracture.checks import check_diagram
from fracrel.sections.geometries import AnyGeometry
from fracrel.sections.growth.ends import ANNUAL_MAXIMUM, Failure, Fracture
from fracrel.sections.growth.laws import AnyLaw, FormanInputs
from fracrel.sections.growth.loading import SOURCES, Loading
from fracrel.sections.growth.residual import AnyResidual, Peening, UniformResidual

Part = TypeVar("Part", bound=Section)

_ASPECT = Number(
    NUMBER,
    "First aspect ratio",
    symbol="(a/c)_0",
    help="The depth over half the length, when growth starts. Give it in place of the "
    "flaw's length.",
    above=0,
    at_most=2,
)
_FACTOR_HELP = "It is a multiplier, not a COV. For scatter, make it random with a mean of 1."
_ANY_LENGTH = Number(LENGTH, "Length", above=0)


class ShapeInputs(Section):
    model: Annotated[
        Literal["free", "constant", "converging"],
        About(
            "Shape during growth",
            help="free grows the depth and the length each by its own K; constant keeps the "
            "first a/c; converging lengthens the flaw, as toe cracks do when they join.",
        ),
    ] = "free"
    initial_aspect_ratio: Annotated[Value | None, _ASPECT] = None
    final_aspect_ratio: Annotated[
        Value,
        Number(
            NUMBER,
            "Converges to a/c",
            help="The aspect ratio that the flaw ends with. A lower one usually shortens the life.",
            above=0,
            at_most=1,
            advanced=True,
            applies=when("model", "converging"),
        ),
    ] = default(0.2)
    depth_ratio: Annotated[
        Value,
        Number(
            NUMBER,
            "Converges by a/T",
            help="The depth, over the thickness, at which it reaches that aspect ratio.",
            above=0,
            at_most=1,
            advanced=True,
            applies=when("model", "converging"),
        ),
    ] = default(0.25)
    power: Annotated[
        Value,
        Number(
            NUMBER,
            "Power of the convergence",
            symbol="p",
            help="With a higher power, the flaw lengthens sooner.",
            at_least=1,
            advanced=True,
            applies=when("model", "converging"),
        ),
    ] = default(2)

    @property
    def has_unused_inputs(self) -> bool:
        given = self.model_fields_set & {"final_aspect_ratio", "depth_ratio", "power"}
        return bool(given) and self.model != "converging"


def _factor(label: str) -> Number:
    return Number(NUMBER, f"Factor on {label}", help=_FACTOR_HELP, above=0)


class Uncertainty(Section):
    """Model uncertainties: factors that are usually random, with a mean of 1."""

    load: Annotated[Value, _factor("the load")] = default(1)
    scf: Annotated[Value, _factor("the SCF")] = default(1)
    mk: Annotated[Value, _factor("Mk and Y")] = default(1)
    degree_of_bending: Annotated[Value, _factor("the bending share")] = default(1)
    attachment_length: Annotated[Value, _factor("attachment length")] = default(1)
    weld_angle: Annotated[Value, _factor("the weld angle")] = default(1)
    residual_stress: Annotated[Value, _factor("the residual stress")] = default(1)


class ServiceSettings(Targets):
    """The base of the `assessment` section of the kinds that grow a crack."""

    cycles: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Cycles in service",
            symbol="N",
            help="How many cycles the detail must survive.",
            above=0,
            replaces="years",
        ),
    ] = None
    years: Annotated[
        Value | None,
        Number(
            NUMBER, "Years in service", help="How long the detail must last.", above=0, random=False
        ),
    ] = None
    target_annual_pf: TargetAnnualPf = None

    @model_validator(mode="after")
    def _one_duration(self) -> Self:
        if self.cycles and self.years:
            raise Fault("years", "cannot stand beside cycles. Remove one of them.")
        return self


def _chosen(section: Part, samples: Any) -> Part:
    if samples is None:
        return section
    leaves = section.leaves().items()
    sampled = {path: x.value for path, x in leaves if isinstance(x, Value) and x.value.size > 1}
    return section.with_values({path: values[samples] for path, values in sampled.items()})


class GrowthInputs(Section):
    """Mixed into the case of a kind."""

    refused: ClassVar[Mapping[str, str]] = {
        "acceptance": "has no use in a chain of states. Remove it, and find the table "
        'with the kind "fatigue".',
        "neighbours": "have no use in a chain of states. Run a fatigue case to see how the flaws "
        "combine, and then enter the combined flaw here.",
        "assessment": "belongs at the top of the case. A chain of states cannot recharacterise a "
        "flaw, since a crack has failed there once it reaches a face.",
    }

    geometry: AnyGeometry
    loading: Annotated[Loading, About("Loading")]
    growth: AnyLaw
    failure: Annotated[
        Failure,
        About(
            "End of life",
            help="If nothing is given, life ends when the crack reaches the far face or edge.",
        ),
    ] = default({})
    fracture: Annotated[
        Fracture | None,
        About(
            "Fracture and collapse", help="Life also ends when the crack fails a flaw assessment."
        ),
    ] = None
    alignment: AnyAlignment = None
    shape: Annotated[
        ShapeInputs | None,
        About("Crack shape", help="How the length of the flaw changes as it deepens."),
    ] = None
    residual_stress: AnyResidual = None
    peening: Annotated[
        Peening | None,
        About(
            "Peening",
            help="A treated toe, whose surface compression slows a shallow crack. It needs a law "
            "that depends on mean stress.",
        ),
    ] = None
    uncertainty: Annotated[
        Uncertainty | None,
        About(
            "Model uncertainty",
            help="Factors that allow for error in the stresses and in K.",
            advanced=True,
        ),
    ] = None

    @property
    def cycles_per_year(self) -> FloatArray | None:
        return self.loading.yearly_cycles

    @property
    def toughness(self) -> list[Value]:
        """Each value that ends life when the peak K reaches it."""
        in_law = self.growth.toughness if isinstance(self.growth, FormanInputs) else None
        return [value for value in (self.failure.toughness, in_law) if value is not None]

    @property
    def checks_fracture(self) -> bool:
        return bool(self.toughness or self.fracture)

    @property
    def meets_extremes(self) -> bool:
        """Whether a load that is new each year can break the crack."""
        return self.fracture is not None and self.fracture.extremes is not None

    @property
    def has_profile(self) -> bool:
        """Whether the residual stress varies through the wall."""
        return bool(self.peening) or not isinstance(self.residual_stress, UniformResidual | None)

    @property
    def weight_function(self) -> WeightFunction:
        """The one in use, which is the default wherever the residual stress is uniform."""
        given = self.residual_stress
        return given.weight_function if given and self.has_profile else "shen_glinka"

    def fracture_diagram(self, samples: Any = None, annual: FloatArray | None = None) -> Diagram:
        """That of the `fracture` check for some of the samples, or with another annual maximum."""
        assert self.fracture is not None
        own = _chosen(self.fracture, samples)
        own = own if annual is None else own.with_values({"stress.annual_maximum": annual})
        stress = own.stress.build()
        if self.alignment is not None:
            stress = _chosen(self.alignment, samples).acting_with(stress)
        return Diagram(stress, own.material.build(), own.curve)

    @model_validator(mode="before")
    @classmethod
    def _length_from_aspect_ratio(cls, data: Any) -> Any:
        """The geometry needs a length, so it is given that of the mean depth and aspect ratio."""
        try:
            geometry, ratio = data["geometry"], data["shape"]["initial_aspect_ratio"]
        except (KeyError, TypeError):
            return data
        if not isinstance(geometry, Mapping) or ratio is None:
            return data
        if geometry.get("length") is not None:
            raise Fault("shape.initial_aspect_ratio", "sets the length. Remove geometry.length.")
        if geometry.get("type") in ("long_surface_crack", "edge_crack"):
            raise Fault("shape", "is for flaws with both a depth and a length. Remove it.")
        try:
            size: Any = _ANY_LENGTH.parse(geometry.get("height") or geometry["depth"])
            aspect: Any = _ASPECT.parse(ratio)
            length = float(size) / float(aspect) * (1 if "height" in geometry else 2)
        except (KeyError, TypeError, ValueError):
            length = 1.0  # the field at fault says so itself
        return {**data, "geometry": {**geometry, "length": f"{length:.6g} mm"}}

    @model_validator(mode="after")
    def _sections_agree(self) -> Self:
        self._check_source()
        self._check_loading()
        self._check_shape()
        self._check_residual_stress()
        self._check_failure()
        if self.alignment:
            stress = self.fracture.stress if self.fracture else None
            self.alignment.check(self.geometry, stress, "fracture.stress")
            if getattr(self, "is_calibrated", False):
                fix = "Put its factor in loading.scf, and in fracture.stress.misalignment."
                raise Fault("alignment", f"would be lost in the fit to the S-N curve. {fix}")
        return self

    def _check_source(self) -> None:
        if not self.loading.sources:
            raise Fault("loading", f"has no stresses. Give one of: {', '.join(SOURCES)}.")

    def _check_loading(self) -> None:
        loading, law = self.loading, self.growth
        if loading.has_bending and not self.geometry.takes_bending:
            name = "bending_range" if loading.bending_range else "degree_of_bending"
            fix = "Add the bending to the membrane stress."
            raise Fault(f"loading.{name}", f"has no solution for {self.geometry.type}. {fix}")
        if law.build().uses_mean_stress and not loading.has_level:
            raise Fault("loading.stress_ratio", f"is missing. The {law.law} law needs it.")
        if loading.weibull and isinstance(law, FormanInputs):
            fix = "Give a histogram, or another law."
            raise Fault("loading.weibull", f"has no largest range, which Forman's law needs. {fix}")
        if self.uncertainty is not None:
            used = {
                "attachment_length": getattr(self.geometry, "attachment_length", None),
                "weld_angle": getattr(self.geometry, "weld_angle", None),
                "residual_stress": self.residual_stress,
            }
            for name in sorted(self.uncertainty.model_fields_set & used.keys()):
                factor = getattr(self.uncertainty, name)
                if used[name] is None and (factor.distribution or float(factor) != 1):
                    raise Fault(f"uncertainty.{name}", f"has no {name} to act on. Remove it.")

    def _check_shape(self) -> None:
        solution = self.geometry.solution
        if self.shape is not None and not self.geometry.has_two_dimensions:
            raise Fault("shape", "is for flaws with both a depth and a length. Remove it.")
        if self.shape and self.shape.model == "converging" and solution.size_name != "depth":
            raise Fault("shape.model", 'is for surface cracks. Write "free" or "constant".')
        if self.has_profile and solution.points[0] != "deepest":
            raise Fault(
                "peening" if self.peening else "residual_stress.profile",
                f"is for surface cracks, not {self.geometry.type}. Give a uniform residual stress.",
            )
        free = self.shape is None or self.shape.model == "free"
        if self.weight_function == "albrecht_yamada" and free and len(solution.points) > 1:
            raise Fault(
                "shape.model",
                'must be "converging" or "constant" here: the albrecht_yamada weight function '
                "has a solution at the deepest point only.",
            )

    def _check_residual_stress(self) -> None:
        law = self.growth
        sensitive = law.build().uses_mean_stress
        if self.peening and not sensitive:
            raise Fault(
                "peening",
                f"has no effect under the {law.law} law, which ignores mean stress. "
                'Write growth.law = "closure".',
            )
        if sensitive and self.residual_stress is None:
            raise Fault(
                "residual_stress",
                f'is missing, and the {law.law} law depends on it. Give profile = "welding", '
                '"table" or "uniform"; for none, "uniform" with stress = "0 MPa".',
            )

    def _check_failure(self) -> None:
        failure, geometry = self.failure, self.geometry.build().geometry
        if failure.size is not None and float(failure.size) <= geometry.size:
            start = DisplayUnits().format(geometry.size, LENGTH)
            fault = f"is not beyond the flaw's {geometry.size_name} of {start}. Give a larger size."
            raise Fault("failure.size", fault)
        ratio = failure.section_ratio
        if ratio and not geometry.size < float(ratio) * geometry.section < float("inf"):
            fault = "gives no size beyond the flaw's own. Give a larger one, or failure.size."
            raise Fault("failure.section_ratio", fault)
        if not (failure.size or self.checks_fracture) and geometry.section == float("inf"):
            raise Fault("failure.size", "is missing, and the body has no edge. Give a final size.")
        if self.fracture is not None:
            paths = {f"{name}_path": f"fracture.{name}" for name in ("stress", "material", "curve")}
            own = self.fracture
            check_diagram(self.geometry, own.stress, own.material, own.curve, None, **paths)
            if own.stress.proof_test and own.stress.proof_test.flaw_present:
                fault = "cannot hold for a crack that has grown since the test. Remove it."
                raise Fault("fracture.stress.proof_test.flaw_present", fault)
        if self.meets_extremes and self.cycles_per_year is None:
            raise Fault("loading.cycles_per_year", "is missing, and an annual maximum needs it.")
        if any(ANNUAL_MAXIMUM in pair for pair in getattr(self, "correlation", ())):
            fault = "names the annual maximum, which is new each year. Remove that pair."
            raise Fault("assessment.correlation", fault)
        if failure.peak_stress and not failure.toughness:
            raise Fault("failure.peak_stress", "is for fracture. Give failure.toughness too.")
        if failure.peak_stress and self.loading.bending_range:
            fix = "Give the total stress_range and a degree_of_bending instead of bending_range."
            raise Fault("failure.peak_stress", f"has no known share of bending. {fix}")
        unbounded = self.loading.weibull or not self.loading.has_level
        if failure.toughness and unbounded and not failure.peak_stress:
            other = "" if self.loading.weibull else ", or give loading.stress_ratio"
            raise Fault("failure.peak_stress", f"is missing, and fracture needs it. Add it{other}.")
