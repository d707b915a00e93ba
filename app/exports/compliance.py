"""The compliance table as a file."""

from collections.abc import Sequence

from app.domain.compliance import Compliance
from app.domain.programme import Programme
from app.exports.as_csv import csv_file
from app.exports.programme_labels import title_of
from app.exports.sheets import Book, Cell

# Each column's name in a CSV file, with its header and width in a workbook.
_COLUMNS = {
    "id": ("Id", 16),
    "name": ("Name", 30),
    "kind": ("Kind", 7),
    "period_start": ("Period start", 12),
    "period_end": ("Period end", 12),
    "required": ("Required", 10),
    "done": ("Done", 10),
    "confirmed": ("Confirmed", 10),
    "planned": ("Planned", 10),
    "missing": ("Missing", 10),
    "dates_left": ("Dates left", 10),
    "status": ("Status", 11),
}


def compliance_as_csv(table: Compliance) -> bytes:
    return csv_file(_COLUMNS, _rows(table))


def compliance_as_xlsx(table: Compliance, programme: Programme, filters: Sequence[str]) -> bytes:
    book = Book()
    heading = [
        f"Compliance: {title_of(programme)}",
        f"Done is what was served before {table.on}. Only what is confirmed was reported; the rest is assumed.",
        *([f"Only the rows that match: {', '.join(filters)}."] if filters else []),
    ]
    book.add_sheet("Compliance", heading, dict(_COLUMNS.values()), _rows(table))
    return book.close()


def _rows(table: Compliance) -> list[list[Cell]]:
    return [[getattr(row, name) for name in _COLUMNS] for row in table.rows]
