"""A proxy on loopback that serves a service under a prefix, over a connection that a test can spoil."""

import socket
import threading
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

PREFIX = "/water/rounds"
LOSE_ANSWER, HOLD_ANSWER = "lose the answer", "hold the answer"


class Proxy(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, service_url):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.service = urlsplit(service_url).netloc
        self.url = f"http://127.0.0.1:{self.server_port}{PREFIX}/"
        # What becomes of the next POSTs: a status to answer with, LOSE_ANSWER or HOLD_ANSWER.
        self.mishaps = []
        # The key and the body of each POST that arrived.
        self.posts = []
        self.is_cut = False
        # Requests are taken and never answered, as with one bar of signal.
        self.is_silent = False
        self.closing = threading.Event()
        self.connections = set()
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def cut(self):
        """Unlike Playwright's `set_offline`, it leaves the browser believing that it is online."""
        self.is_cut = True
        for connection in list(self.connections):
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    def close(self):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self._relay(None, None)

    def do_POST(self):
        proxy, body = self.server, self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if proxy.is_cut:
            return
        proxy.posts.append((self.headers["Idempotency-Key"], body))
        mishap = proxy.mishaps.pop(0) if proxy.mishaps else None
        if isinstance(mishap, int):
            self.send_response(mishap)
            self.send_header("Retry-After", "1")
            self.end_headers()
        else:
            self._relay(body, mishap)

    def _relay(self, body, mishap):
        proxy = self.server
        if proxy.is_silent:
            proxy.closing.wait()
        if proxy.is_cut or proxy.closing.is_set():
            return
        if not self.path.startswith(f"{PREFIX}/"):
            self.send_error(404)
            return
        proxy.connections.add(self.connection)
        with suppress(OSError, HTTPException), closing(HTTPConnection(proxy.service)) as upstream:
            upstream.request(self.command, self.path.removeprefix(PREFIX), body, dict(self.headers))
            answer = upstream.getresponse()
            if mishap == HOLD_ANSWER:
                proxy.closing.wait()
            if mishap is None:
                self._pass_on(answer)
        proxy.connections.discard(self.connection)

    def _pass_on(self, answer):
        self.send_response_only(answer.status)
        for name, value in answer.getheaders():
            if name.lower() not in ("transfer-encoding", "connection"):
                self.send_header(name, value)
        self.end_headers()
        while chunk := answer.read1():
            self.wfile.write(chunk)

    def log_message(self, *_):
        pass
