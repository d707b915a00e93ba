"""Writes titled tables into a workbook, ready to print. Text is always written as text."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from itertools import count
from typing import Any

from xlsxwriter import Workbook

from app.core.errors import invalid
from app.exports.itinerary import for_xml

Cell = str | float | date | None

_MOST_ROWS = 2**20
_LONGEST_NAME = 31
_NOT_IN_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]")
_A4 = 9
_RULED = {"bottom": 1, "bottom_color": "#C8CED6", "valign": "top"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "num_format": "@"},
    "line": {"num_format": "@"},
    "header": _RULED | {"bold": True, "bg_color": "#E6EBF1", "text_wrap": True},
    "text": _RULED | {"text_wrap": True},
    "number": _RULED | {"align": "left"},
    "time": _RULED | {"align": "left"},
    "date": _RULED | {"align": "left", "num_format": "yyyy-mm-dd"},
}


class Book:
    def __init__(self, time_format: str = "hh:mm") -> None:
        self._file = io.BytesIO()
        self._workbook = Workbook(self._file, {"in_memory": True, "remove_timezone": True})
        self._styles = {name: self._workbook.add_format(style) for name, style in _STYLES.items()}
        self._styles["time"].set_num_format(time_format)
        # Excel keeps this name for itself.
        self._names = {"history"}

    def add_sheet(
        self, name: str, heading: Sequence[str], widths: Mapping[str, int], rows: Iterable[Sequence[Cell]]
    ) -> None:
        """`widths` has each column's header. The first line of `heading` is the title."""
        sheet = self._workbook.add_worksheet(self._free_name(name))
        for row, line in enumerate(heading):
            self._write(sheet, row, 0, line, "line" if row else "title")
        top = len(heading) + 1
        for column, (header, width) in enumerate(widths.items()):
            sheet.set_column(column, column, width)
            self._write(sheet, top, column, header, "header")
        for row, cells in enumerate(rows, top + 1):
            if row >= _MOST_ROWS:
                raise invalid("format", f"a sheet holds {_MOST_ROWS:,} rows, and this table has more; use csv")
            for column, cell in enumerate(cells):
                self._write(sheet, row, column, cell, "text")
        sheet.freeze_panes(top + 1, 0)
        sheet.repeat_rows(top)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def close(self) -> bytes:
        self._workbook.close()
        return self._file.getvalue()

    def _write(self, sheet: Any, row: int, column: int, cell: Cell, style: str) -> None:
        if isinstance(cell, date):
            sheet.write_datetime(row, column, cell, self._styles["time" if isinstance(cell, datetime) else "date"])
        elif isinstance(cell, int | float):
            sheet.write_number(row, column, cell, self._styles["number"])
        elif not cell:
            sheet.write_blank(row, column, None, self._styles[style])
        elif cell.startswith("<r>"):
            # XlsxWriter takes such a string for its own markup, and would not escape it.
            sheet.write_rich_string(row, column, "<", "r", for_xml(cell[2:]), self._styles[style])
        else:
            sheet.write_string(row, column, for_xml(cell), self._styles[style])

    def _free_name(self, wanted: str) -> str:
        allowed = _NOT_IN_NAME.sub("_", for_xml(wanted))
        for number in count(1):
            suffix = f" ({number})" if number > 1 else ""
            # Excel counts UTF-16 units.
            short = allowed.encode("utf-16-le")[: 2 * (_LONGEST_NAME - len(suffix))].decode("utf-16-le", "ignore")
            name = (short.strip("' ") or "_") + suffix
            if name.casefold() not in self._names:
                break
        self._names.add(name.casefold())
        return name
