"""Downloads, from a server of our own on the loopback address."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from zfactor.studies import DataError, download

CONTENT = b"readings " * 1000
FILE = download.RemoteFile("z.zip", "a/b", "c0", "S & K.zip", hashlib.sha256(CONTENT).hexdigest())


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        self.send_response(self.server.status)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write(self.server.body)


@pytest.fixture
def server(tmp_path, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.status, server.body = [], 200, CONTENT
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setattr(download, "SERVER", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setattr(download.pooch, "os_cache", lambda name: tmp_path)
        monkeypatch.setattr("pooch.downloaders.DEFAULT_TIMEOUT", None, raising=False)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("ZFACTOR_DATA", raising=False)
        yield server
        server.shutdown()


def test_it_downloads_once_with_a_progress_bar(server, capsys):
    assert FILE.fetch().read_bytes() == FILE.fetch().read_bytes() == CONTENT
    assert server.requests == ["/a/b/c0/S%20%26%20K.zip"]
    assert "100%" in capsys.readouterr().err


def test_a_damaged_cache_is_replaced(server):
    FILE.local.write_bytes(b"damaged")
    assert FILE.fetch().read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("status", "body", "message"),
    [(200, CONTENT[:100], "cut short"), (200, CONTENT.upper(), "checksum"), (404, CONTENT, "404")],
    ids=["truncated", "different", "gone"],
)
def test_a_bad_download_leaves_nothing(server, tmp_path, status, body, message):
    server.status, server.body = status, body
    with pytest.raises(DataError, match=message):
        FILE.fetch()
    assert not any(tmp_path.iterdir())


def test_no_network(server, tmp_path):
    server.shutdown()
    server.server_close()
    with pytest.raises(DataError, match=r"cannot be reached.*ZFACTOR_DATA"):
        FILE.fetch()
    assert not any(tmp_path.iterdir())


def test_the_users_folder_is_only_read(server, tmp_path, monkeypatch):
    monkeypatch.setenv("ZFACTOR_DATA", str(tmp_path))
    with pytest.raises(DataError, match="does not exist"):
        FILE.fetch()
    FILE.local.write_bytes(b"mine")
    with pytest.raises(DataError, match="wrong checksum"):
        FILE.fetch()
    assert FILE.local.read_bytes() == b"mine"
    FILE.local.write_bytes(CONTENT)
    assert FILE.fetch() == tmp_path / "z.zip"
    assert server.requests == []
