"""A web server for one built site, which only this computer can reach."""

import errno
import sys
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler
from io import BytesIO
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any, BinaryIO
from urllib.parse import quote, unquote, urlsplit

from tei_static.diagnostics import Location, UsageError, error

_LOOPBACK = "127.0.0.1"
_PORTS_TO_TRY = 100
_LAST_PORT = 65535

# Not left to the system, since Windows takes these from a registry that programs overwrite.
_MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".woff2": "font/woff2",
    ".xml": "application/xml",
}


class SiteServer(ThreadingTCPServer):
    """Serves `site` under the path of `base_url`, on the first free port from `port` on."""

    daemon_threads = True
    request_queue_size = 64
    allow_reuse_address = sys.platform != "win32"  # There it would share a port that is in use.

    def __init__(self, site: Path, *, port: int, base_url: str | None = None) -> None:
        self.site = site
        path = unquote(urlsplit(base_url or "").path).strip("/")
        self.prefix = f"/{path}/" if path else "/"
        for candidate in range(port, min(port + _PORTS_TO_TRY, _LAST_PORT + 1)):
            try:
                super().__init__((_LOOPBACK, candidate), _Handler)
            except OSError as failure:
                reason = failure.strerror
                if failure.errno not in (errno.EADDRINUSE, errno.EACCES):
                    break
            else:
                return
        message = f"no port from {port} on could be opened ({reason}); choose another with --port"
        raise UsageError(error("no-port", message, Location(_LOOPBACK)))

    @property
    def url(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_address[1]}{quote(self.prefix)}"

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # Browsers hang up all the time.
            super().handle_error(request, client_address)


class _Handler(SimpleHTTPRequestHandler):
    server: SiteServer
    extensions_map = _MEDIA_TYPES

    def send_head(self) -> BytesIO | BinaryIO | None:
        path = unquote(self.path.partition("?")[0])
        prefix = self.server.prefix
        if path.startswith(prefix) and "\0" not in path:
            return super().send_head()
        if path in ("/", prefix.removesuffix("/")):
            self.send_response(HTTPStatus.FOUND)
            self.send_header("Location", quote(prefix))
            self.end_headers()
        else:
            self.send_error(HTTPStatus.NOT_FOUND)
        return None

    def translate_path(self, path: str) -> str:
        self.directory = str(self.server.site)
        within_site = unquote(path.partition("?")[0]).removeprefix(self.server.prefix)
        return super().translate_path("/" + quote(within_site))

    def list_directory(self, path: object) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")  # The next preview has the same address.
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """Keep requests out of the terminal, where they would bury the diagnostics."""
