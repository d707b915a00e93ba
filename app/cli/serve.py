"""`wellround serve`"""

import errno
import socket
from contextlib import ExitStack
from typing import Annotated

import typer

from app.cli.startup import fail, open_database, start_solver_template


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on. Any but loopback needs a token.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on. 0 takes a free one.")] = 8000,
    worker: Annotated[bool, typer.Option(help="Also solve plans, or leave that to `wellround worker`.")] = True,
) -> None:
    """Run the API, the dispatcher's page and a worker."""
    start_solver_template()
    open_database()
    from app.cli.server import run
    from app.services import dry_runs
    from app.storage import notices
    from app.worker.worker import Worker

    listener, on_loopback = _listen(host, port)
    with ExitStack() as parts:
        parts.enter_context(notices.listening())
        if worker:
            parts.enter_context(Worker().running())
        parts.enter_context(dry_runs.kept_warm())
        run(listener, on_loopback)


def _listen(host: str, port: int) -> tuple[socket.socket, bool]:
    """Also says whether only this machine can connect."""
    from app.api.middleware.guard import is_loopback
    from app.services.access import has_valid_token

    try:
        # IPv4 first, for a name that has both kinds of address.
        family, *_, address = min(socket.getaddrinfo(host or "0.0.0.0", port, type=socket.SOCK_STREAM))
        on_loopback = is_loopback(str(address[0]))
        if not on_loopback and not has_valid_token():
            fail(
                f"Without a token, anybody who reaches {host} could read where the wells and keys are. "
                "Make one with `wellround token create`, or leave out --host to serve this machine only."
            )
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            fail(f"Port {port} is in use. Choose another with --port.")
        fail(f"Cannot listen on {host}, port {port}: {error}")
    # asyncio sets this only on sockets of its own making. Without it, a small answer waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener, on_loopback
