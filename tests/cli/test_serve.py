"""Why a command cannot start."""

import socket


def test_a_port_in_use_is_named(service, command, tmp_path):
    port = str(service.client.base_url.port)
    ended = command("serve", "--port", port, database_url=f"sqlite:///{tmp_path / 'a.db'}")
    assert (ended.exit_code, ended.stderr) == (1, f"Error: Port {port} is in use. Choose another with --port.\n")


def test_bad_settings_are_all_named_without_the_password(command):
    ended = command("worker", "--check", database_url="mysql://lab:secret@127.0.0.1/wellround", queue_limit="many")
    assert ended.exit_code == 1
    assert "WELLROUND_DATABASE_URL: must name SQLite or PostgreSQL" in ended.stderr
    assert "WELLROUND_QUEUE_LIMIT: " in ended.stderr
    assert "secret" not in ended.stderr


def test_a_database_that_does_not_answer_is_named_without_its_password(command):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        ended = command("worker", "--check", database_url=f"postgresql://lab:secret@{address}/wellround")
    assert ended.exit_code == 1
    assert ended.stderr.startswith(f"Error: Cannot open the database postgresql+psycopg://lab:***@{address}/wellround")


def test_a_file_that_is_no_database_is_named_and_left_alone(command, tmp_path):
    file = tmp_path / "sites.csv"
    file.write_text("id,lat,lon\n" * 100)
    ended = command("worker", "--check", database_url=f"sqlite:///{file}")
    assert ended.stderr.endswith("sites.csv: file is not a database\n")
    assert file.read_text() == "id,lat,lon\n" * 100


def test_the_workers_check_fails_without_a_worker(database, command):
    ended = command("worker", "--check")
    assert (ended.exit_code, ended.stderr) == (1, "Error: No worker on this machine is warm.\n")
