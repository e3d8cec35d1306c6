"""From the result of one assessment to the case for the next."""

from fracrel.assessments.carrying.details import detail_routes
from fracrel.assessments.carrying.fits import fit_routes
from fracrel.assessments.carrying.route import Route
from fracrel.cases.result import Result


def routes(result: Result) -> list[Route]:
    """Each way in which `result` can be carried forward."""
    return fit_routes(result) if result.case.kind == "fit" else detail_routes(result)
