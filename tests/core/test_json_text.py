import pytest

from app.core.errors import InvalidError
from app.core.json_text import decode, parse_json

TEXT = '{"name": "چاه Müller"}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_reads_every_unicode_encoding(encoding):
    assert parse_json(decode(TEXT.encode(encoding))) == {"name": "چاه Müller"}


@pytest.mark.parametrize(
    ("raw", "said"),
    [
        ('{\n"name": "Müller"}'.encode("cp1252"), "Line 2 is not valid UTF-8"),
        (b'{"a": 1,\n "b": oops}', "line 2, column 7, before oops"),
        (b"", "line 1, column 1"),
        (b'{"id": "W1", "lat": 1, "lat": 2}', '"lat" appears 2 times in the object with the id W1'),
        (b"[" * 200_000, "nested too deeply"),
        (b"9" * 5000, "thousands of digits"),
    ],
    ids=["code page", "syntax", "empty", "repeated field", "deep", "long number"],
)
def test_names_what_is_wrong(raw, said):
    with pytest.raises(InvalidError, match=said):
        parse_json(decode(raw))
