import threading
from contextlib import ExitStack, closing
from http.client import HTTPConnection

import pytest

from tei_static.preview.server import SiteServer


@pytest.fixture
def serve(tmp_path):
    site = tmp_path / "site"
    (site / "texts" / "Grüße 100%").mkdir(parents=True)
    (site / "index.html").write_text("home")
    (site / "texts" / "Grüße 100%" / "index.html").write_text("greetings")
    (site / "reader.js").write_text("")
    (tmp_path / "private.txt").write_text("private")
    with ExitStack() as stack:

        def start(port=0, base_url=None):
            server = stack.enter_context(SiteServer(site, port=port, base_url=base_url))
            threading.Thread(target=server.serve_forever, args=[0.01]).start()
            stack.callback(server.shutdown)
            return server

        yield start


def get(server, path):
    with closing(HTTPConnection(*server.server_address)) as connection:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.read().decode(), response.headers


def test_the_site_is_served_on_loopback(serve):
    server = serve()
    assert server.socket.getsockname()[0] == "127.0.0.1"
    assert get(server, "/")[:2] == (200, "home")
    assert get(server, "/texts/Gr%C3%BC%C3%9Fe%20100%25/index.html?q=a")[:2] == (200, "greetings")
    assert get(server, "/reader.js")[2]["Content-Type"].startswith("text/javascript")


def test_the_site_stands_under_the_path_of_its_base_url(serve):
    server = serve(base_url="https://example.org/my letters")
    assert server.url.endswith("/my%20letters/")
    assert get(server, "/my%20letters/index.html")[:2] == (200, "home")
    assert get(server, "/")[2]["Location"] == "/my%20letters/"
    assert get(server, "/my%20letters")[2]["Location"] == "/my%20letters/"
    assert get(server, "/index.html")[0] == 404


@pytest.mark.parametrize("path", ["/../private.txt", "/%2e%2e/private.txt", "/texts/", "/a%00"])
def test_only_the_files_of_the_site_are_served(serve, path, capsys):
    assert get(serve(), path)[0] == 404
    assert capsys.readouterr().err == ""


def test_a_busy_port_gives_way_to_a_later_one(serve):
    busy = serve().server_address[1]
    server = serve(port=busy)
    assert server.server_address[1] > busy
    assert get(server, "/")[:2] == (200, "home")
