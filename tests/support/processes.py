"""`wellround` as real processes on loopback."""

import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import psutil
from sqlalchemy.orm import Session

from app.core.settings import ENV_PREFIX, Settings
from app.domain.caller import Role
from app.storage import tokens
from app.storage.database import open_engine

ROOT = Path(__file__).parents[2]
WELLROUND = (sys.executable, "-m", "app")
# The first start compiles the kernels, on a machine that is busy with other tests.
START_SECONDS = 150


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def until(condition, seconds=60):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} s"
        time.sleep(0.05)
    return value


def environment(**settings):
    """The developer's own settings stay out, but for the kernels' cache."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ENV_PREFIX) or "CACHE" in name}
    # Spares each start the compiling of the same source.
    kept.pop("PYTHONDONTWRITEBYTECODE", None)
    chosen = {"tile_url": "none", "log_format": "json"} | settings
    return kept | {ENV_PREFIX + name.upper(): str(value) for name, value in chosen.items()}


def wellround(*arguments, **settings):
    """Runs a command to its end."""
    return subprocess.run(
        [*WELLROUND, *arguments], env=environment(**settings), cwd=ROOT, capture_output=True, text=True, timeout=120
    )


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


class Process:
    """A command that runs until it is stopped, with its output in `log`."""

    def __init__(self, command, cwd=ROOT, **settings):
        self.database_url = settings["database_url"]
        self._folder = tempfile.TemporaryDirectory(prefix="wellround-")
        self._log = Path(self._folder.name) / "log"
        with self._log.open("wb") as log:
            env = environment(**settings) | {"TMPDIR": self._folder.name}
            self.popen = subprocess.Popen(command, env=env, cwd=cwd, stdout=log, stderr=log)

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    def records(self):
        # What follows the last line end is still being written.
        return [json.loads(line) for line in self.log.split("\n")[:-1]]

    def wait_for_log(self, pattern):
        until(lambda: re.search(pattern, self.log) or self.popen.poll() is not None, START_SECONDS)
        match = re.search(pattern, self.log)
        assert match, self.log
        return match

    def ready(self):
        self.wait_for_log("Ready to plan")
        return self

    def family(self):
        return psutil.Process(self.popen.pid).children(recursive=True)

    def kill(self):
        self.popen.kill()
        self.popen.wait()

    def stop(self):
        """Sends SIGTERM, and returns the exit code."""
        self.popen.terminate()
        return self.popen.wait(30)

    def close(self):
        self.kill()
        self._folder.cleanup()


class Worker(Process):
    def __init__(self, **settings):
        super().__init__([*WELLROUND, "worker"], **settings)


class Service(Process):
    """`wellround serve` on a free port. `ready` waits for it, and sets `url` and `client`."""

    def __init__(self, *arguments, command=(*WELLROUND, "serve", "--port", "0"), **settings):
        super().__init__([*command, *arguments], **settings)
        self._has_worker = "--no-worker" not in (*command, *arguments)
        self.client = httpx.Client(timeout=150, trust_env=False)

    def listening(self):
        self.url = self.client.base_url = self.wait_for_log(r"page at (http://\S+)")[1]
        return self

    def ready(self):
        self.listening()
        if self._has_worker:
            super().ready()
            until(lambda: self.client.get("/readyz").status_code == 200)
        return self

    def token(self, technician=None, name=None, role=None):
        """Issues a dispatcher's or a technician's token. From then on, every call needs one."""
        role = role or (Role.TECHNICIAN if technician else Role.DISPATCHER)
        with self.session() as session:
            return tokens.create(session, name, role, technician)[1]

    @contextmanager
    def session(self):
        engine = open_engine(Settings(database_url=self.database_url).database_url)
        try:
            with Session(engine) as session, session.begin():
                yield session
        finally:
            engine.dispose()

    def close(self):
        self.client.close()
        super().close()


def bearer(token):
    return {"Authorization": f"Bearer {token}"}
