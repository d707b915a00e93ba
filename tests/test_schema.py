import subprocess
from contextlib import ExitStack

import pytest
from alembic import command
from sqlalchemy import text

from app import schema
from app.database import engine, writing
from tests.support.processes import ROOT, WELLROUND, environment, wellround


def test_the_migrations_build_the_tables_that_the_code_declares(database):
    with engine().begin() as connection:
        command.check(schema.alembic_config(connection))


def test_processes_that_start_together_all_find_the_database_migrated(database_url):
    # Each waits with its imports done, so that they reach the empty database at the same moment.
    script = "from app import schema; print(flush=True); input(); schema.migrate()"
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": ROOT}
    with ExitStack() as stack:
        starters = [
            stack.enter_context(
                subprocess.Popen([WELLROUND[0], "-c", script], env=environment(database_url=database_url), **options)
            )
            for _ in range(3)
        ]
        for starter in starters:
            starter.stdout.readline()
        for starter in starters:
            starter.stdin.write(b"\n")
            starter.stdin.flush()
        endings = [(starter.stderr.read().decode(), starter.wait()) for starter in starters]
    assert endings == [("", 0)] * 3


def test_a_database_from_a_newer_release_is_refused_and_left_alone(database):
    with writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    with pytest.raises(schema.NewerDatabaseError, match=r"newer release.*9999.*Upgrade Wellround"):
        schema.migrate()

    with writing() as session:
        assert session.scalar(text("SELECT version_num FROM alembic_version")) == "9999"


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_the_service_says_that_a_database_is_too_new(database):
    with writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    ended = wellround("serve", "--port", "0", database_url=database)

    assert ended.returncode == 1
    assert ended.stderr.startswith("Error: The database was written by a newer release")
