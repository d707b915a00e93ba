"""Answers that a browser saves as a file."""

import re
from collections.abc import Iterable
from typing import Any

from fastapi import Response

MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
    "gpx": "application/gpx+xml",
    "ics": "text/calendar",
}


def file_answer(content: bytes, format: str, *name: object) -> Response:
    """`name` has the parts of the file's name. Those that are None are left out."""
    words = "-".join(str(part) for part in ("wellround", *name) if part is not None)
    stem = re.sub(r"[^A-Za-z0-9]+", "-", words).strip("-")[:100]
    headers = {"Content-Disposition": f'attachment; filename="{stem}.{format}"'}
    return Response(content, media_type=MEDIA_TYPES[format], headers=headers)


def file_content(formats: Iterable[str]) -> dict[str, Any]:
    """For the OpenAPI document."""
    return {MEDIA_TYPES[each]: {} for each in formats}
