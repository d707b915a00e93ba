"""`/v1/programmes/{programme_id}/compliance`."""

from dataclasses import replace
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from app.api.answers import json_answer
from app.api.files import file_answer, file_content
from app.api.parameters import Offset, ProgrammeId
from app.api.problems import problems
from app.domain.compliance import Compliance, ComplianceStatus
from app.domain.day_input import Date
from app.exports.compliance import compliance_as_csv, compliance_as_xlsx
from app.services.compliance import RowChoice, compliance

router = APIRouter(tags=["Programmes"])


@router.get(
    "/v1/programmes/{programme_id}/compliance",
    response_model=Compliance,
    responses={200: {"content": file_content(("csv", "xlsx"))}, **problems(404, 422)},
)
def read_compliance(
    programme_id: ProgrammeId,
    on: Annotated[Date | None, Query(description="Dates before it are done or missed. By default today.")] = None,
    status: Annotated[list[ComplianceStatus] | None, Query(description="Only the rows with one of these.")] = None,
    q: Annotated[str | None, Query(max_length=200, description="Only the rows with this in their id or name.")] = None,
    order: Annotated[Literal["programme", "worst"], Query(description="By default, as the visits are.")] = "programme",
    format: Annotated[Literal["json", "csv", "xlsx"], Query(description="A file holds all pages.")] = "json",
    limit: Annotated[int | None, Query(ge=1, le=10**9, description="By default, all rows.")] = None,
    offset: Offset = 0,
) -> Response:
    """What each visit and quota owes in each period, and how much of it is done, confirmed, planned and missing."""
    choice = RowChoice(status or (), q, order == "worst")
    if format == "json":
        return json_answer(compliance(programme_id, on, replace(choice, limit=limit, offset=offset))[1])
    programme, table = compliance(programme_id, on, choice)
    filters = [*(status or ()), *filter(None, [q])]
    content = compliance_as_csv(table) if format == "csv" else compliance_as_xlsx(table, programme, filters)
    return file_answer(content, format, programme.name, "compliance", table.on)
