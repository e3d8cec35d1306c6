"""The first-order reliability method, for one case or an array of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel.reliability.blocks import whole_number
from fracrel.reliability.conversions import pf_from_beta
from fracrel.reliability.design_points import DesignPoints, find_design_points
from fracrel.reliability.estimate import Notice
from fracrel.reliability.problem import Problem, Sample
from fracrel.reliability.surface import Surface, length

TOLERANCE, ITERATIONS = 1e-4, 100

_SAMPLE_IT = "Use failure_probability for pf."


@dataclass(frozen=True, kw_only=True, eq=False)
class FormResult:
    """What `form` found. Each number is an array if the problem's parameters were.

    Attributes
    ----------
    beta : The distance to the design point; negative if the medians of the variables fail.
    design_point : The likeliest failure, by variable.
    alpha : The sensitivities, whose squares sum to 1: positive for a load and negative for a
        resistance. With correlation they are Der Kiureghian's importance vector, which does not
        depend on the order of the variables.
    direction : The unit normal in independent standard normal space, with a row for each variable.
        The product of two components' directions is the correlation of their margins.
    converged : Where False, the numbers are those of the nearest failure found, or NaN if none was.
    evaluations : Of the limit state, for each case.
    """

    beta: FloatArray
    pf: FloatArray
    design_point: Sample
    alpha: Sample
    converged: BoolArray
    evaluations: int
    warnings: tuple[Notice, ...]
    direction: FloatArray = field(repr=False)
    _means: Sample = field(repr=False)
    method: str = "FORM"

    @property
    def importance(self) -> Sample:
        """Each variable's share of the variance of the margin: alpha squared."""
        return {name: alpha**2 for name, alpha in self.alpha.items()}

    def partial_factors(self, characteristic: Mapping[str, ArrayLike] | None = None) -> Sample:
        """The factors that take `characteristic` values, or else the means, to the design point.

        A load's factor multiplies it, and a resistance's divides it.
        """
        for name in characteristic or {}:
            if name not in self.alpha:
                raise InputError(f"{name} is not a variable. {suggest(name, self.alpha)}")
        values, factors = {**self._means, **(characteristic or {})}, {}
        with np.errstate(divide="ignore", invalid="ignore"):
            for name, design in self.design_point.items():
                ratio = floats(design) / floats(values[name])
                factors[name] = np.where(self.alpha[name] < 0, 1 / ratio, ratio)[()]
        return factors


def form(
    problem: Problem,
    *,
    search: bool = True,
    tolerance: float = TOLERANCE,
    iterations: int = ITERATIONS,
) -> FormResult:
    """The reliability index and design point, taking the failure surface to be flat there.

    Distributions with array parameters make a batch of cases, which are solved together. The limit
    state then receives arrays whose last axes are the cases', and may use arrays of that shape.

    Parameters
    ----------
    search : Look for other design points, take the nearest, and warn of rivals and of curvature.
        Turn it off only for a limit state that is known to be smooth and nearly flat.
    tolerance : On the design point, in standard deviations. The error in beta is far smaller.
    iterations : The most from any one start.

    References
    ----------
    Hasofer and Lind (1974); Rackwitz and Fiessler (1978).
    """
    if not tolerance > 0:
        raise InputError(f"tolerance = {tolerance} must be above zero.")
    iterations, surface = whole_number("iterations", iterations), Surface(problem)
    points = find_design_points(surface, search=search, tolerance=tolerance, iterations=iterations)
    return form_result(surface, points)


def form_result(surface: Surface, points: DesignPoints) -> FormResult:
    problem, nearest = surface.problem, points.nearest
    beta = surface.sign * nearest.distance
    with np.errstate(invalid="ignore"):
        direction = -surface.sign * nearest.gradient / length(nearest.gradient)
    direction = direction.reshape(surface.dimension, *surface.cases)
    alpha = direction
    if problem.factor is not None:
        alpha = np.einsum("...ji,j...->i...", np.linalg.inv(problem.factor), direction)
        alpha = alpha / length(alpha)
    design_point = problem.from_normal(direction * beta.reshape(surface.cases))
    return FormResult(
        beta=per_case(surface, beta),
        pf=per_case(surface, pf_from_beta(beta)),
        design_point={name: per_case(surface, x) for name, x in design_point.items()},
        alpha={name: per_case(surface, a) for name, a in zip(design_point, alpha, strict=True)},
        converged=per_case(surface, points.converged),
        evaluations=surface.evaluations,
        warnings=_warnings(surface, points),
        direction=direction,
        _means={name: variable.mean for name, variable in problem.variables.items()},
    )


def _warnings(surface: Surface, points: DesignPoints) -> tuple[Notice, ...]:
    lost = np.isnan(points.nearest.distance)
    return (
        *notice_for(
            surface,
            lost,
            "not_converged",
            "FORM found no point of the failure surface, so beta is not defined. Failure may be "
            f"impossible or certain, or the limit state flat. {_SAMPLE_IT}",
        ),
        *notice_for(
            surface,
            ~points.converged & ~lost,
            "not_converged",
            "FORM did not converge, as happens at a corner or a jump. Beta is the distance to the "
            f"nearest failure that was found, and may be too high. {_SAMPLE_IT}",
        ),
        *notice_for(
            surface,
            points.rivalled,
            "several_design_points",
            f"There are other design points, but only the nearest found is counted. {_SAMPLE_IT}",
        ),
        *notice_for(
            surface,
            np.abs(points.curving) > np.log(1.5),
            "curved_surface",
            f"The failure surface is far from flat, so pf may be out by half or more. {_SAMPLE_IT}",
        ),
    )


def notice_for(surface: Surface, where: ArrayLike, code: str, message: str) -> list[Notice]:
    """A warning that names the cases `where` it applies, if there are any."""
    flat = np.flatnonzero(where)
    if not flat.size or not surface.cases:
        return [Notice(code, message)] * flat.size
    indices = np.transpose(np.unravel_index(flat[:5], surface.cases)).tolist()
    listed = ", ".join(map(str, indices)) + (", ..." if flat.size > 5 else "")
    return [Notice(code, f"In {flat.size} of {surface.size} cases ({listed}): {message}")]


def per_case(surface: Surface, values: NDArray[Any]) -> Any:
    """`values` in the shape of the cases, or as a plain number for a single one."""
    return values.reshape(surface.cases) if surface.cases else values.item()
