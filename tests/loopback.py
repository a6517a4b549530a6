"""A stand-in for the public address: a web server on this machine that serves a folder, and fails as it is told to."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

SIGN_IN_PAGE = b"<!DOCTYPE html><title>Sign in</title>"


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        host, path = self.server, unquote(self.path)
        host.ports.add(self.client_address[1])
        host.paths.append(path)
        behaviour = host.script[min(len(host.paths), len(host.script)) - 1]
        file = host.folder / path.lstrip("/")
        content = file.read_bytes() if file.is_file() else None
        self.close_connection = behaviour != "whole"
        match behaviour:
            case int(status):
                self._answer(status, b"")
            case (int(status), dict(headers)):
                self._answer(status, b"", headers)
            case "sign-in":
                self._answer(200, SIGN_IN_PAGE)
            case "silent" | "hung up":
                pass
            case _ if content is None:
                self._answer(404, b"")
            case "whole":
                self._answer(200, content)
            case "corrupt":
                self._answer(200, content[::-1])
            case "truncated" | "stalled":
                self._answer(200, content[: len(content) // 2], {"Content-Length": len(content)})
            case "truncated, of no stated length":
                self._answer(200, content[: len(content) // 2], {"Content-Length": None})
        if behaviour in ("silent", "stalled"):
            host.closing.wait(60)

    def _answer(self, status, body, headers=()):
        self.send_response(status)
        if self.close_connection:
            self.send_header("Connection", "close")  # Unannounced, it would race with the client's next try.
        for name, value in ({"Content-Length": len(body)} | dict(headers)).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving(folder):
    """A host that answers each request with the next behaviour of its `script`, and repeats the last."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as host:
        host.folder, host.url = folder, f"http://127.0.0.1:{host.server_port}"
        host.script, host.paths, host.ports, host.closing = ["whole"], [], set(), threading.Event()
        threading.Thread(target=host.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield host
        finally:
            host.closing.set()
            host.shutdown()
