import pytest
from pydantic import ValidationError

from app.core.settings import Settings


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg2"])
def test_any_spelling_of_postgresql_gets_the_installed_driver(scheme):
    settings = Settings(database_url=f"{scheme}://lab:p%40ss@db/wellround?sslmode=require")
    assert settings.database_url == "postgresql+psycopg://lab:p%40ss@db/wellround?sslmode=require"
    assert "p%40ss" not in repr(settings)


def test_origins_are_read_as_a_browser_writes_them(monkeypatch):
    monkeypatch.setenv("WELLROUND_ALLOWED_ORIGINS", "https://Dispatch.example.org:443/, http://localhost:5173")
    assert Settings().allowed_origins == ("https://dispatch.example.org", "http://localhost:5173")


def test_an_empty_variable_is_not_set(monkeypatch):
    monkeypatch.setenv("WELLROUND_OSRM_URL", "")
    assert Settings().osrm_url is None


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("database_url", "wellround.db", "must be sqlite:///FILE or"),
        ("database_url", "mysql://db/wellround", "not mysql"),
        ("database_url", "sqlite://", "must name a file"),
        ("timezone", "Mashhad", "not an IANA time zone"),
        ("osrm_url", "osrm:5000", "must begin with http"),
        ("allowed_origins", "*", "must begin with http"),
        ("allowed_origins", "https://example.org/page", "is not an origin"),
        ("queue_limit", "0", "greater than or equal to 1"),
    ],
)
def test_a_bad_setting_is_refused_with_its_cause(name, value, cause):
    with pytest.raises(ValidationError, match=cause):
        Settings(**{name: value})
