"""Each guess that the importer makes is told, with the option that would settle it."""

import pytest

from tests.importer.files import read, workbook


@pytest.mark.parametrize(
    ("content", "options", "warning"),
    [
        ("name,lat,lon\nMill,45.1,7.6\nMill,45.2,7.7", {}, "No column of ids was found"),
        ("site_id,station_id,lat,lon\nA,X,45.1,7.6\nB,Y,45.2,7.7", {}, 'The ids come from "site_id"'),
        ("zzz,lat,lon\nAB-1,45.1,7.6\nAB-2,45.2,7.7", {}, 'By its values, "zzz" was read as ids'),
        ("id,lat,lon\nA,40.4 N,3.7 O\nB,40.5 N,3.6 O", {}, 'O in "lon" was read as west'),
        ("id,lat,lon,x,y\nA,45.1,7.6,8.6,46.1\nB,45.2,7.7,8.7,46.2", {}, "The places come from"),
        ("id,x,y\nA,4990000,395000\nB,4991000,396000", {"crs": "EPSG:32632"}, '"y" only fits'),
        ("id,x,y\nA,1300000,4990000\nB,1301000,4991000", {"crs": "EPSG:32632"}, "Most sites lie outside the area"),
    ],
)
def test_a_guess_is_told(content, options, warning):
    reading = read(content, **options)
    assert len(reading.listed.sites) == 2
    assert [told for told in reading.warnings if told.startswith(warning)], reading.warnings


def test_a_sheet_that_was_passed_over_is_named():
    content = workbook({"Read me": [["Sites of 2027"]], "Sites": [["id", "lat", "lon"], ["A", 45.1, 7.6]]})
    assert read(content).warnings == ['No sites were found in "Read me". To read another sheet, set sheet.']
