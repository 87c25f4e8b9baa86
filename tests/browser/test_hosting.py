"""The app as a class meets it: over plain http, behind a proxy, on a line that drops."""

import os
import socket
import sys
from contextlib import contextmanager
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.driving import PLAIN_HOST, ROOT
from tests.browser.proxy import Proxy
from tests.serving import serving

pytestmark = pytest.mark.xdist_group("hosting")

# Both of Streamlit's look-ups are mocked, so none is ever sent, whatever kconn does.
COMMAND = """
from unittest.mock import patch
from streamlit import net_util
patch.object(net_util, "_make_blocking_http_get", lambda *_, **__: print("LOOK-UP")).start()
patch.object(net_util, "get_internal_ip", lambda: "127.0.0.1").start()
{}
from kconn.cli import main
main(["--no-browser", "--port", "{}"])
"""
# Reading a file takes for as long as the file `gate` exists. If that says "impatient", the job
# has no grace.
SLOW_READING = """
import pathlib, time
from kconn import control, formats
from kconn.ui import workers
gate, load, grace = pathlib.Path("gate"), formats.load, workers.GRACE
def slowly(*arguments):
    if gate.exists():
        workers.GRACE = 0 if gate.read_text() == "impatient" else grace
    while gate.exists():
        control.checkpoint()
        time.sleep(0.02)
    return load(*arguments)
formats.load = slowly
"""
NOT_INSTALLED = """
from importlib import metadata
others = [package for package in metadata.distributions() if package.name != "kconn"]
metadata.distributions = lambda: others
"""


@contextmanager
def kconn(prelude, folder, **environment):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-u", "-c", COMMAND.format(prelude, port)]
    with serving(command, cwd=folder, env=os.environ | environment) as (url, log, _):
        yield SimpleNamespace(url=url, port=port, log=log)
        assert "LOOK-UP" not in log.read_text("utf-8")


@pytest.fixture(scope="module")
def hosted(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("hosted")
    with (
        kconn(SLOW_READING, folder, STREAMLIT_BROWSER_SERVER_ADDRESS=PLAIN_HOST) as server,
        Proxy(server.port) as proxy,
    ):
        yield SimpleNamespace(url=proxy.url, proxy=proxy, gate=folder / "gate", server=server)


def test_plotly_and_copy_link_work_over_plain_http_under_a_sub_path(visitor, hosted):
    app = visitor(hosted).open("/embedding", "octahedron", {"embedding.k": 4})
    assert not app.page.evaluate("isSecureContext")
    app.page.wait_for_function("Boolean(globalThis.Plotly)")
    app.press("Share").press("Copy link")
    expect(app.page.get_by_text("Copied.")).to_be_visible()
    link = app.page.get_by_label("Link", exact=True).input_value()
    assert link.startswith(f"{hosted.url}/embedding?w=")
    app.page.set_content("<textarea autofocus></textarea>")
    app.page.locator("textarea").press("ControlOrMeta+v")
    expect(app.page.locator("textarea")).to_have_value(link)


def test_on_a_slow_line_a_click_is_answered_before_the_test_goes_on(visitor, hosted, monkeypatch):
    settings = {"question": "edge", "algorithm.edge": "gabow"}
    app = visitor(hosted).open("/algorithms", "kappa_lambda_delta", settings)
    monkeypatch.setattr(hosted.proxy, "lag", 0.7)
    # Read once: `expect` would wait, and hide a `settle` that returns early.
    assert "One-way octahedron" in app.press("Example").page.inner_text(".k-autosave-title")


def test_an_unknown_origin_is_refused_without_a_look_up_and_the_log_names_the_cure(hosted):
    address = urlsplit(hosted.server.url)
    with socket.create_connection((address.hostname, address.port)) as client:
        client.sendall(
            f"GET /_stcore/stream HTTP/1.1\r\nHost: {address.netloc}\r\n"
            "Origin: http://other.test\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
            f"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: {'A' * 22}==\r\n\r\n".encode()
        )
        assert b" 403 " in client.recv(100)
    log = hosted.server.log.read_text("utf-8")
    assert "STREAMLIT_BROWSER_SERVER_ADDRESS" in log and "LOOK-UP" not in log


def test_an_upload_outlives_a_short_drop_and_a_cancelled_one_says_so(visitor, hosted):
    app = visitor(hosted).open("/")
    page = app.page

    def upload(gate=""):
        hosted.gate.write_text(gate)
        app.press("Open file")
        file = {"name": "path.txt", "mimeType": "text/plain", "buffer": b"x y\ny z\n"}
        page.locator("input[type=file]").set_input_files(file)
        expect(page.locator(".st-key-progress")).to_contain_text("Opening the file")

    def drop():
        hosted.proxy.drop()
        page.wait_for_timeout(2000)
        hosted.proxy.up = True

    def says(text):
        expect(page.locator(".st-key-messages")).to_contain_text(f"Opening the file: {text}")

    upload()
    page.get_by_role("button", name="Cancel").click()
    says("cancelled.")
    upload()
    app.go("Learn")
    says("cancelled, because you left its page.")
    app.go("Graph")
    upload("impatient")
    drop()
    says("cancelled, because the connection was lost.")
    upload()
    drop()
    hosted.gate.unlink()
    expect(page.locator(".k-autosave-title")).to_have_text("path.txt · 3 vertices, 2 edges")


def test_with_only_the_dependencies_installed_the_page_names_the_cure(visitor, tmp_path):
    with kconn(NOT_INSTALLED, tmp_path) as server:
        app = visitor(server)
        app.page.goto(server.url + "/algorithms")
        expect(app.page.get_by_role("alert")).to_contain_text("pip install .")
        assert "pip install ." in server.log.read_text("utf-8")
    assert "." in (ROOT / "requirements.txt").read_text().splitlines()
