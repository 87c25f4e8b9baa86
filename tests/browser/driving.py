"""Start the app on loopback and use it in Chromium, as a person would."""

import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from kconn import samples
from kconn.drawing import Drawing
from kconn.player import scenes
from kconn.ui import saving
from kconn.ui.workspace import Document

ROOT = Path(__file__).parents[2]
# The first has no windows to draw, and is the quickest.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
PLAIN_HOST = "class.test"

# After a pause in which the page can catch up: does it show no rerun and no background job?
IDLE = """async () => {
  await new Promise((resolve) => setTimeout(resolve, 30));
  const busy = ".st-key-progress, .stBidiComponent:not(:has(.kconn))";
  const idle = document.querySelector("[data-test-script-state=notRunning]");
  return Boolean(idle) && !document.querySelector(busy);
}"""


def launch(playwright):
    path = next(filter(None, map(shutil.which, BROWSERS)))
    flags = ["--disable-background-networking", "--enable-unsafe-swiftshader"]
    # Browsers trust loopback as if it were https, but not this name for it.
    flags.append(f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1")
    return playwright.chromium.launch(executable_path=path, args=flags)


class Server:
    """`streamlit run app.py` on a free port, for the length of a `with` block."""

    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        self._log = tempfile.TemporaryFile()
        command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true"]
        self.process = subprocess.Popen(
            [*command, f"--server.port={self.port}"], cwd=ROOT, stdout=self._log, stderr=self._log
        )
        for _ in range(900):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        self.__exit__()
        raise RuntimeError("the server did not start")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self._log.seek(0)
        log = self._log.read().decode(errors="replace")
        self._log.close()
        if "Traceback" in log:
            print(log)


def link(graph, settings=None):
    """The query of a share link to a sample's name, a Graph or a Drawing, with settings."""
    if isinstance(graph, str):
        sample = samples.samples()[graph]
        pair = dict(zip("st", sample.pair, strict=True))
        document = Document(sample.drawing, sample.title, "", pair | (settings or {}))
    else:
        drawing = graph if isinstance(graph, Drawing) else Drawing(graph)
        document = Document(scenes.laid_out(drawing), "Test graph", "", settings or {})
    return "?w=" + saving.to_link(saving.to_text(document))


class Reruns:
    """Reads a page's web socket to tell whether the server still owes it a rerun.

    The page cannot tell: it reads "not running" until the server's first answer arrives.
    """

    def __init__(self, page):
        self._socket, self.awaited = None, []  # the kinds of message still to come, in order
        page.on("websocket", self._connected)

    def _connected(self, socket):
        self._socket, self.awaited = socket, []
        socket.on("framesent", self._sent)
        socket.on("framereceived", self._received)
        socket.on("close", self._closed)

    def _sent(self, frame):
        message = BackMsg.FromString(frame)
        # A fragment that has left the page gets no answer.
        if message.HasField("rerun_script") and not message.rerun_script.fragment_id:
            self.awaited = ["new_session", "script_finished"]

    def _received(self, frame):
        if self.awaited and ForwardMsg.FromString(frame).HasField(self.awaited[0]):
            del self.awaited[0]

    def _closed(self, socket):
        if socket is self._socket:
            self.awaited = []


class App:
    """One visitor. `page` is Playwright's."""

    def __init__(self, browser, url, size=(1366, 768), dark=False, **options):
        self._size = size
        context = browser.new_context(
            viewport={"width": size[0], "height": size[1]},
            color_scheme="dark" if dark else "light",
            **{"reduced_motion": "reduce", **options},
        )
        self.url, self.page, self._faults = url, context.new_page(), []
        self._reruns = Reruns(self.page)
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self._faults.append(error.stack))
        self.page.on("request", self._check_request)

    def _check_request(self, request):
        if not request.url.startswith((self.url, "data:", "blob:", "file:")):
            self._faults.append(f"request to another host: {request.url}")

    def faults(self):
        """Script errors, requests to other hosts, and failures shown on the page."""
        shown = self.page.locator("[data-testid=stException]").or_(
            self.page.get_by_text("Something went wrong on this page")
        )
        return self._faults + shown.all_inner_texts()

    def forget(self):
        """Leave the app, and drop all that the tab and the browser remember of it."""
        self.page.goto(self.url + "/_stcore/health")
        self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        self.resize(*self._size)
        self._faults.clear()

    def resize(self, width, height):
        """A window that was left presenting refuses a new size until it is restored."""
        devtools = self.page.context.new_cdp_session(self.page)
        window = devtools.send("Browser.getWindowForTarget")["windowId"]
        normal = {"windowId": window, "bounds": {"windowState": "normal"}}
        devtools.send("Browser.setWindowBounds", normal)
        devtools.detach()
        self.page.set_viewport_size({"width": width, "height": height})

    def open(self, path="/", graph=None, settings=None):
        """Go to a page; with `graph`, by a share link."""
        self.page.goto(self.url + path + ("" if graph is None else link(graph, settings)))
        self.page.wait_for_selector(".k-autosave[data-restored=true]")
        return self.settle()

    def settle(self):
        """Wait until no rerun or background job has been asked for or under way for a moment.

        The moment is counted in the page's own turns, so a slow machine lengthens it.
        """
        quiet, deadline = 0, time.monotonic() + 180
        while quiet < 6:
            assert time.monotonic() < deadline, f"still busy; awaited: {self._reruns.awaited}"
            quiet = quiet + 1 if self.page.evaluate(IDLE) and not self._reruns.awaited else 0
        return self

    def go(self, title):
        """Switch page by the navigation bar."""
        self.page.locator("header").get_by_role("link", name=title).click()
        self.page.wait_for_selector(f".st-key-page-{title.lower()}")
        return self.settle()

    def choose(self, label, option):
        """Pick from a select box."""
        self.page.get_by_role("combobox", name=re.compile(rf"(^|\. ){re.escape(label)}$")).click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.type(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        return self.settle()

    def press(self, name):
        """Click the button, or the segment of a segmented control, with this name."""
        self.page.locator("button:visible").filter(has=self.page.get_by_text(name, exact=True)).or_(
            self.page.get_by_role("button", name=name, exact=True)
        ).first.click()
        return self.settle()

    def vertex(self, label):
        """The place on the screen of the vertex with this label, in the first view."""
        view = self.page.locator(".k-view").first
        text = view.locator("[data-vertex]").filter(has_text=re.compile(f"^{re.escape(label)}$"))
        x, y = map(float, text.get_attribute("data-centre").split())
        box = view.bounding_box()
        return box["x"] + x, box["y"] + y

    def click_vertex(self, label):
        self.page.mouse.click(*self.vertex(label))
        return self.settle()

    def click_edge(self, u, v):
        (x1, y1), (x2, y2) = self.vertex(u), self.vertex(v)
        self.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)
        return self.settle()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def expect_measures(self, **values):
        """On the Graph page: vertex is κ, edge is λ and degree is δ."""
        for name, value in values.items():
            expect(self.page.locator(f"[data-measure={name}]")).to_have_text(str(value))

    def download(self, click):
        """The bytes of the file that `click()` saves."""
        with self.page.expect_download() as saved:
            click()
        return Path(saved.value.path()).read_bytes()
