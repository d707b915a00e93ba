"""The list of samples as a table, with a column for each kind of reading."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from app.domain.samples import Sample
from app.exports.as_csv import csv_file
from app.exports.sheets import Book, Cell

# Each column's name in a CSV file, with its header and width in a workbook.
_COLUMNS = {
    "taken_at": ("Taken", 17),
    "site": ("Site", 14),
    "name": ("Name", 28),
    "visit": ("Visit", 14),
    "technician": ("Technician", 12),
    "technician_name": ("Technician's name", 20),
    "handed_in_at": ("Handed in", 17),
    "timezone": ("Time zone", 16),
    "day_id": ("Day", 18),
    "bottles": ("Bottles", 18),
    "note": ("Note", 32),
}
_OTHER_READINGS = "other_readings"
# Readings have any name, so there could be more than a sheet has columns.
_MOST_READINGS = 200


def samples_as_csv(samples: Sequence[Sample]) -> bytes:
    readings, rows = _table(samples)
    # The prefix keeps a reading that is called `site` apart from that column.
    headers = [*_COLUMNS, *(_OTHER_READINGS if name is None else f"readings.{name}" for name in readings)]
    return csv_file(
        headers, ([each.isoformat() if isinstance(each, datetime) else each for each in row] for row in rows)
    )


def samples_as_xlsx(samples: Sequence[Sample]) -> bytes:
    readings, rows = _table(samples)
    book = Book(time_format="yyyy-mm-dd hh:mm")
    widths = dict(_COLUMNS.values()) | {"Other readings" if n is None else f"Reading: {n}": 14 for n in readings}
    book.add_sheet("Samples", ["Samples", "Times are in each sample's time zone."], widths, rows)
    return book.close()


def _table(samples: Sequence[Sample]) -> tuple[list[str | None], list[list[Cell]]]:
    """The readings that have a column, and the rows. None stands for a column that holds all the rarer ones."""
    counts = Counter(name for sample in samples for name in (sample.record or {}).get("readings", {}))
    names = sorted(name for name, _ in counts.most_common(_MOST_READINGS))
    rows = []
    for sample in samples:
        record = sample.record or {}
        fields = dict(sample) | {"bottles": ", ".join(record.get("bottles", [])), "note": record.get("note")}
        readings = {name: _cell(value) for name, value in record.get("readings", {}).items()}
        row = [*(fields[name] for name in _COLUMNS), *(readings.pop(name, None) for name in names)]
        rows.append([*row, "; ".join(f"{n}: {v}" for n, v in readings.items())] if len(counts) > len(names) else row)
    return [*names, *[None] * (len(counts) > len(names))], rows


def _cell(reading: float | str) -> Cell:
    return str(reading).lower() if isinstance(reading, bool) else reading
