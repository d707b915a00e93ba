"""The file in a request, sent as the body or as a form's upload."""

from typing import Annotated

from fastapi import Depends, Request
from starlette.datastructures import UploadFile

from app.core.errors import TooLargeError, invalid
from app.importer.reading import MAX_FILE_BYTES, TOO_LARGE

_FORM_OVERHEAD = 4096
_FILE = {"type": "string", "format": "binary"}
_FORM = {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}

UPLOAD_BODY = {
    "requestBody": {
        "required": True,
        "description": f"CSV, TSV, XLSX, GeoJSON or EPANET, of at most {MAX_FILE_BYTES >> 20} MB.",
        "content": {"multipart/form-data": {"schema": _FORM}, "application/octet-stream": {"schema": _FILE}},
    }
}


async def _uploaded(request: Request) -> bytes:
    if int(request.headers.get("content-length", 0)) > MAX_FILE_BYTES + _FORM_OVERHEAD:
        raise TooLargeError(TOO_LARGE)
    content = await request.body()
    if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        content = await _only_file(request)
    if len(content) > MAX_FILE_BYTES:
        raise TooLargeError(TOO_LARGE)
    return content


async def _only_file(request: Request) -> bytes:
    async with request.form(max_part_size=MAX_FILE_BYTES) as form:
        parts = form.multi_items()
        if beside := [name for name, value in parts if name != "file" and not isinstance(value, UploadFile)]:
            # To pass over dry_run here would store what was meant as a trial.
            raise invalid(beside[0], "must be in the query; the form holds only the file")
        if len(parts) != 1:
            raise invalid("file", f"must be one file, and the form holds {len(parts)}")
        part = parts[0][1]
        return await part.read() if isinstance(part, UploadFile) else part.encode()


Upload = Annotated[bytes, Depends(_uploaded)]
