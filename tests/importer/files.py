"""Small site lists for the importer's tests."""

import io

import pytest
from xlsxwriter import Workbook

from app.importer.options import ImportOptions
from app.importer.reading import read_sites
from app.importer.table import FileError


def read(content, **options):
    return read_sites(content.encode() if isinstance(content, str) else content, ImportOptions(**options))


def sites(content, **options):
    reading = read(content, **options)
    assert reading.listed.rejected == []
    return reading.listed.sites


def places(content, **options):
    return [(site.id, round(site.lat, 4), round(site.lon, 4)) for site in sites(content, **options)]


def course(pipe):
    """East and north of each point, from end to end."""
    return [(round(point.lon, 4), round(point.lat, 4)) for point in (pipe.from_, *pipe.line, pipe.to)]


def pipes(content, **options):
    return {site.id: site for site in sites(content, **options) if site.kind == "pipe"}


def rejections(content, **options):
    return {each.row: each.message for each in read(content, **options).listed.rejected}


def refusal(content, **options):
    with pytest.raises(FileError) as raised:
        read(content, **options)
    return raised.value


def workbook(sheets, finish=lambda book: None):
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        finish(book)
    return file.getvalue()
