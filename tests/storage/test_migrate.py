import subprocess
import sys

import pytest
from alembic.command import check
from alembic.operations import Operations
from alembic.runtime.migration import MigrationContext
from sqlalchemy import Column, Text, func, select, text

from app.services.days import create_day
from app.services.idempotency import IdempotentRequest
from app.storage import migrate
from app.storage.database import reading, writing
from app.storage.tables.plans import PlanRow
from tests.support.plans import a_day
from tests.support.processes import ROOT, environment

# Forked with their imports done, they reach the empty database at the same moment.
START_TOGETHER = """
import multiprocessing
from app.storage import migrate

context = multiprocessing.get_context("fork")
start = context.Barrier(4)
starters = [context.Process(target=lambda: (start.wait(), migrate.upgrade())) for _ in range(4)]
for starter in starters:
    starter.start()
print([starter.join() or starter.exitcode for starter in starters])
"""


def test_the_migrations_build_the_tables_that_the_code_declares(database):
    with migrate.altering() as connection:
        check(migrate.alembic_config(connection))


@pytest.mark.slow
def test_processes_that_start_together_all_find_the_database_migrated(database_url):
    env = environment(database_url=database_url)
    ended = subprocess.run([sys.executable, "-c", START_TOGETHER], env=env, cwd=ROOT, capture_output=True, text=True)
    assert ended.stdout == "[0, 0, 0, 0]\n", ended.stderr


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_migration_that_copies_a_table_keeps_the_rows_that_refer_to_it(database):
    create_day(a_day(), IdempotentRequest())

    with migrate.altering() as connection:
        operations = Operations(MigrationContext.configure(connection))
        with operations.batch_alter_table("days", recreate="always") as days:
            days.add_column(Column("region", Text))

    with reading() as session:
        assert session.scalar(select(func.count()).select_from(PlanRow)) == 1
        assert session.scalar(text("PRAGMA foreign_keys")) == 1


def test_a_database_from_a_newer_release_is_refused_and_left_alone(database, command):
    with writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    ended = command("token", "list")

    assert ended.exit_code == 1
    assert ended.stderr.startswith(
        "Error: The database was written by a newer release of Wellround: its schema is 9999"
    )
    with reading() as session:
        assert session.scalar(text("SELECT version_num FROM alembic_version")) == "9999"
