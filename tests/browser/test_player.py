import io
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image, ImageSequence
from playwright.sync_api import expect

from kconn.graph import Graph
from tests.browser.driving import Server

EVEN = {"question": "vertex", "algorithm.vertex": "even", "goal": "test", "k": 3}


def keys(app, *names):
    for name in names:
        app.page.keyboard.press(name)


def expect_step(app, place):
    expect(app.page.locator(".k-player")).to_have_attribute("data-step", place)


def save(app, item):
    app.press("Save the picture")
    return app.download(app.page.get_by_role("button", name=item).click)


def test_upload_a_gml_file_and_step_through_its_paths(app):
    gml = "\n".join(nx.generate_gml(nx.relabel_nodes(nx.cubical_graph(), "v{}".format)))
    app.open("/").press("Open file")
    upload = {"name": "cube.gml", "mimeType": "text/plain", "buffer": gml.encode()}
    app.page.locator("input[type=file]").set_input_files(upload)
    expect(app.page.locator(".k-autosave-title")).to_contain_text("8 vertices, 12 edges")
    app.go("Algorithms").click_vertex("v0").click_vertex("v6")
    expect(app.page.locator(".k-title")).to_have_text("Paths from v0 to v6")

    sent = []
    app.page.expose_function("sent", sent.append)
    app.page.evaluate("void (WebSocket.prototype.send = () => sent(1))")
    lines = []
    for _ in range(11):
        keys(app, "ArrowRight")
        lines.append(app.page.locator(".k-code [aria-current=step]").inner_text().split()[0])
    assert lines == ["search", "take", "push"] * 3 + ["if", "answer:"]
    expect(app.page.locator(".k-verdict")).to_have_text("3 paths, 3 cut vertices: checked")
    assert not sent


def test_cancelled_flow_the_residual_network_and_the_transport(app):
    app.open("/algorithms", "undo_a_path")
    app.page.get_by_role("slider", name="Step").fill("5")
    expect(app.page.locator(".k-sentence")).to_contain_text("runs backward along")
    expect(app.page.locator(".k-legend")).to_contain_text("cancels flow")
    app.press("Residual network")
    expect(app.page.locator(".k-view")).to_contain_text("s″")
    keys(app, "ArrowLeft")
    expect_step(app, "4")
    app.page.get_by_label("Speed").select_option("16")
    app.press("Play")
    expect_step(app, "8")
    expect(app.page.get_by_role("button", name="Play")).to_be_visible()


def test_a_flow_call_opens_into_its_paths_and_their_search(app):
    app.open("/algorithms", "cube", EVEN)
    keys(app, "ArrowRight", "ArrowDown")
    expect_step(app, "1.0")
    app.press("Next step").press("Open this search")
    expect_step(app, "1.1.0")
    expect(app.page.locator(".k-sentence")).to_contain_text("The search starts at")
    app.press("Back out").press("Back out")
    expect_step(app, "1")


def test_a_reload_keeps_the_step(app):
    app.open("/algorithms", "undo_a_path")
    for key in ("ArrowRight", "ArrowDown"):
        app.page.keyboard.press(key)
    expect(app.page.locator(".k-player")).to_have_attribute("data-step", "1.0")
    app.settle().page.reload()
    expect(app.page.locator(".k-player")).to_have_attribute("data-step", "1.0")


def test_presenting_with_a_clicker(app):
    app.open("/algorithms", "cube")
    size = "parseFloat(getComputedStyle(document.querySelector('.k-sentence')).fontSize)"
    usual = app.page.evaluate(size)
    app.press("No edge").choose("To t", "b")
    keys(app, "f", "PageDown", "PageDown", "PageUp")
    expect_step(app, "1")
    assert app.page.locator(".k-player").bounding_box()["width"] == 1366
    assert app.page.evaluate(size) > 1.3 * usual
    app.click_vertex("c")
    expect(app.page.locator(".k-found").first).to_be_visible()
    expect_step(app, "1")
    app.press("Leave").go("Graph").go("Algorithms")
    expect_step(app, "1")


def test_labels_stay_text_in_the_page_and_in_every_picture(app):
    labels = ["<b>x</b>", "$a_1$", "**x**", "=1+1", 'say "hi"', "a\\b%"]
    ring = Graph.from_edges(labels, [(v, (v + 1) % 6) for v in range(6)], False)
    app.open("/algorithms", ring, {"s": "<b>x</b>", "t": "=1+1"}).press("Last step")
    expect(app.page.locator(".k-sentence")).to_contain_text("$a_1$ and a\\b% cuts <b>x</b> off")
    svg = ElementTree.fromstring(save(app, "Picture as SVG"))
    assert {*labels, "separator"} <= {node.text for node in svg.iter()}
    tikz = save(app, "Picture as TikZ").decode()
    for text in [r"{\textless{}b\textgreater{}x", r"{\$a\_1\$}", r"{a\textbackslash{}b\%}"]:
        assert text in tikz
    colours = Image.open(io.BytesIO(save(app, "Picture as PNG"))).convert("RGB").getcolors(2**24)
    assert (0xC2, 0x41, 0x0C) in {colour for _, colour in colours}  # the separator's


def test_a_run_as_a_gif(app):
    app.open("/algorithms", "bowtie")
    assert Image.open(io.BytesIO(save(app, "Run as an animated GIF"))).n_frames == 6


def test_a_gif_moves_as_the_player_does(app):
    app.page.emulate_media(reduced_motion="no-preference")
    try:
        app.open("/algorithms", "bowtie").page.get_by_label("Speed").select_option("4")
        film = Image.open(io.BytesIO(save(app, "Run as an animated GIF")))
    finally:
        app.page.emulate_media(reduced_motion="reduce")
    durations = [frame.info["duration"] for frame in ImageSequence.Iterator(film)]
    assert len(durations) > 25
    assert sum(durations) == pytest.approx((5 + 3) * 450, rel=0.1)


def test_an_exported_run_plays_with_the_server_stopped(visitor, tmp_path):
    with Server() as server:
        app = visitor(server).open("/algorithms", "two_cliques", EVEN)
        (tmp_path / "run.html").write_bytes(save(app, "Run as an HTML file"))
    app.page.goto((tmp_path / "run.html").as_uri())
    expect_step(app, "0")
    keys(app, "ArrowRight", "ArrowDown", "ArrowRight", "ArrowDown")
    expect_step(app, "1.1.0")
    keys(app, "ArrowUp", "ArrowUp", "End")
    expect(app.page.locator(".k-verdict")).to_contain_text("Not 3-connected")


def test_an_algorithm_that_does_not_fit_is_disabled_with_the_reason(app):
    app.open("/algorithms", "tournament", {"question": "vertex"}).press("Algorithm: Even")
    expect(app.page.get_by_role("button", name="Becker")).to_be_disabled()
    expect(app.page.get_by_text("becker needs an undirected graph")).to_be_visible()


def test_a_long_run_shows_progress_and_can_be_cancelled(app):
    app.open("/", "cube", {"generator": "torus", "generator.torus.rows": 50})
    app.press("Generate").page.get_by_label("Columns", exact=True).fill("50")
    app.press("Generate the graph").go("Algorithms").choose("Question", "Vertex connectivity κ")
    app.press("Algorithm: Even").page.get_by_role("button", name="All pairs").click()
    expect(app.page.locator(".st-key-progress")).to_contain_text("Running the algorithm")
    app.page.get_by_role("button", name="Cancel").click()
    expect(app.page.get_by_role("button", name="Run again")).to_be_visible()


def test_a_notice_shows_markup_as_it_was_typed(app):
    label = "**x**:smile::red[y]$a$<i>z</i>www.x.org--"
    graph = Graph.from_edges([label, "b"], [(0, 1)], False)
    app.open("/separators", graph, {"separators.tool": "what-if", "kind": "edge"})
    app.page.get_by_role("textbox").fill(label)  # one end of an edge, which the notice names
    alert = app.press("Fail").page.locator("[data-testid=stAlert]")
    expect(alert).to_be_visible()
    assert label in alert.inner_text().replace("\u2060", "")
    expect(alert.locator("a, strong, i, .katex")).to_have_count(0)
