"""Turns a table's rows into sites, or into rejections."""

import re
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from app.core.faults import faults_of
from app.domain.site import Rejection, SiteInput
from app.importer.attributes import find_attributes, read_attributes
from app.importer.identity import find_ids, made_id, without_decimals
from app.importer.location import Place, locate
from app.importer.options import ImportOptions
from app.importer.strays import check_strays
from app.importer.table import Column, FileError, Table, quoted

_ID_FIELDS = ("id", "key_center", "key_return")
_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d+")


@dataclass
class SiteList:
    crs: str
    # The header that each field was read from.
    columns: dict[str, str]
    # Only the fields that the file has are set.
    sites: list[SiteInput] = field(default_factory=list)
    rejected: list[Rejection] = field(default_factory=list)


def read_rows(table: Table, options: ImportOptions) -> SiteList:
    if not table.rows:
        raise FileError("The file has no rows of data.")
    if all(row.fault for row in table.rows):
        raise FileError(f"No row can be read. Row {table.rows[0].number}: {table.rows[0].fault}")
    located = locate(table, options)
    places = check_strays(table, located.places)
    columns = _columns(table, options, located.columns, places)
    headers = {name: column.header for name, column in columns.items()}
    listed = SiteList(located.crs, headers | located.headers)
    own_ids = set(columns["id"].filled) if "id" in columns else set()
    first_rows: dict[str | None, int] = {}
    for index, (row, place) in enumerate(zip(table.rows, places, strict=True)):
        try:
            site = _site(_values(columns, index, row.fault or place), options, own_ids)
            if (first := first_rows.setdefault(site.id, row.number)) != row.number:
                same = f"The id {quoted(site.id or '')} is" if own_ids else "The same name and place are"
                raise ValueError(f"{same} already in row {first}.")
            listed.sites.append(site)
        except ValueError as cause:
            listed.rejected.append(Rejection(row=row.number, message=str(cause)))
    return listed


def _columns(table: Table, options: ImportOptions, taken: set[Column], places: list[Place]) -> dict[str, Column]:
    given = {
        name: table.column(header, f"{name}_column")
        for name in ("id", "name", "kind", "key_center")
        if (header := getattr(options, f"{name}_column"))
    }
    free = [column for column in table.columns if column not in taken and column not in given.values()]
    if "id" not in given:
        if ids := find_ids(table, free, len({place for place in places if not isinstance(place, str)})):
            given = {"id": ids} | given
        else:
            table.warnings.append(
                "No column of ids was found, so each id is made from the site's name and place, and changes with "
                "them. To use a column, set id_column."
            )
    found = find_attributes(table, free, given)
    return {name: without_decimals(column) if name in _ID_FIELDS else column for name, column in found.items()}


def _values(columns: dict[str, Column], index: int, place: Place) -> dict[str, Any]:
    if isinstance(place, str):
        raise ValueError(place)
    values: dict[str, Any] = read_attributes(columns, index) | {"lat": place[0], "lon": place[1]}
    if "id" not in values:
        return values | {"id": made_id(values.get("name"), *place)}
    if not values["id"]:
        raise ValueError(f"The row has no id in {quoted(columns['id'].header)}.")
    if _ROUNDED_BY_EXCEL.fullmatch(values["id"]):
        raise ValueError(f"A spreadsheet has rounded the id to {values['id']}. Format that column as text.")
    return values


def _site(values: dict[str, Any], options: ImportOptions, own_ids: set[str]) -> SiteInput:
    for name in _ID_FIELDS:
        if name == "id" or values.get(name) in own_ids:
            values[name] = options.id_prefix + " ".join(values[name].splitlines())
    if options.kind and not values.get("kind"):
        values["kind"] = options.kind
    try:
        site = SiteInput.model_validate(values)
    except ValidationError as error:
        raise ValueError(" ".join(f"{f.path} {f.message}." for f in faults_of(error.errors(), values))) from None
    # An empty cell clears its field, though validation reads it as not given.
    site.model_fields_set.update(values)
    return site
