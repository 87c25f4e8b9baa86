"""A small reverse proxy on loopback, of the awkward kind: a sub-path, and a Host of its own."""

import re
import socket
import threading
import time
from contextlib import suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer

from tests.browser.driving import PLAIN_HOST

PREFIX = b"/course/graphs"


class Proxy(ThreadingTCPServer):
    """Serves the app on 127.0.0.1:`port` at `url`, for the length of a `with` block."""

    daemon_threads, request_queue_size = True, 128
    lag = 0  # seconds for which each message from the page is held back

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), _Request)
        self.upstream, self.clients, self.up = ("127.0.0.1", port), set(), True
        self.url = f"http://{PLAIN_HOST}:{self.server_address[1]}{PREFIX.decode()}"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.drop()
        self.server_close()

    def drop(self):
        """Cut every connection, and take no new one until `up` is set again."""
        self.up = False
        for client in list(self.clients):
            _hang_up(client)


def _hang_up(connection):
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


def _pipe(read, sink, lag=lambda: 0):
    with suppress(OSError, ValueError):
        while data := read(65536):
            time.sleep(lag())
            sink.sendall(data)
    _hang_up(sink)


class _Request(StreamRequestHandler):
    def handle(self):
        proxy, head = self.server, b""
        while (line := self.rfile.readline()).strip():
            head += line
        if not proxy.up or not head:
            return
        head, inside = re.subn(rb"\A(\w+ )" + PREFIX + b"/?", rb"\1/", head)
        if not inside:
            self.wfile.write(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
            return
        head = re.sub(rb"(?im)^host:[^\r]*", b"Host: 127.0.0.1:%d" % proxy.upstream[1], head)
        head = re.sub(rb"(?im)^connection: keep-alive", b"Connection: close", head)
        proxy.clients.add(self.connection)
        with socket.create_connection(proxy.upstream) as server:
            server.sendall(head + b"\r\n")
            upward = (self.rfile.read1, server, lambda: proxy.lag)
            threading.Thread(target=_pipe, args=upward, daemon=True).start()
            _pipe(server.recv, self.connection)
        proxy.clients.discard(self.connection)
