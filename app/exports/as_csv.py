"""One table: a row for each stop, then one for each unserved visit."""

import csv
import io
from collections.abc import Iterable
from itertools import chain

from app.exports.itinerary import Itinerary, stop_records

COLUMNS = (
    *("technician", "technician_name", "stop", "type", "id", "name", "kind", "priority", "state"),
    *("arrival", "begin", "departure", "keys", "lat", "lon", "notes", "reason", "detail"),
    *("handed_in", "late_minutes", "turned"),
    *("role", "with", "with_names", "after_visit", "after_name", "after_technician", "after_technician_name"),
    *("after_earliest", "after_latest"),
    *("reversed", "entry", "exit", "exit_lat", "exit_lon", "length_m", "via"),
    "reported_at",
)
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def as_csv(itinerary: Itinerary) -> bytes:
    records = chain(*map(stop_records, itinerary.plan.routes), itinerary.unserved_records())
    return csv_file(COLUMNS, ([record.get(name, "") for name in COLUMNS] for record in records))


def csv_file(headers: Iterable[str], rows: Iterable[Iterable[object]]) -> bytes:
    """For a spreadsheet, in which text stays text."""
    table = io.StringIO()
    csv.writer(table).writerow(headers)
    csv.writer(table, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_inert, row) for row in rows)
    # Without the mark, Excel reads the file in the machine's code page.
    return table.getvalue().encode("utf-8-sig")


def _inert(value: object) -> object:
    """A spreadsheet runs a cell that begins like a formula, quoted or not."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS) else value
