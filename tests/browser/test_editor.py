import re

import numpy as np
from playwright.sync_api import expect

from kconn.attributes import column
from kconn.graph import Graph


def place(app, x, y):
    box = app.page.locator(".k-view").bounding_box()
    return box["x"] + x, box["y"] + y


def edge_list(app):
    return app.page.get_by_role("textbox", name="Edge list")


def expect_size(app, text):
    expect(app.page.locator(".k-autosave-title")).to_contain_text(text)


def test_draw_two_triangles_find_their_separator_and_mend_it(app):
    app.open("/").press("Clear")
    for x, y in [(150, 120), (150, 420), (450, 270), (750, 120), (750, 420)]:
        app.page.mouse.click(*place(app, x, y))
    for u, v in ["ab", "bc", "ca", "cd", "de", "ec"]:
        app.drag(app.vertex(u), app.vertex(v))
    expect_size(app, "5 vertices, 6 edges")
    app.expect_measures(vertex=1, edge=2, degree=2)

    app.go("Algorithms").choose("Question", "Vertex connectivity κ").press("Is κ ≥ k?")
    expect(app.page.locator(".k-title")).to_have_text("Even")
    app.press("Last step")
    expect(app.page.locator(".k-verdict")).to_contain_text("Not 2-connected")
    expect(app.page.locator(".k-sentence")).to_contain_text("Removing c cuts")

    app.go("Graph")
    app.drag(app.vertex("a"), app.vertex("d"))
    app.expect_measures(vertex=2)


def type_amount(app, text):
    expect(app.page.locator(".k-field")).to_be_focused()
    app.page.keyboard.type(text + "\n")


def test_capacities_and_a_doubled_link_survive_a_link_and_a_reload(app, visitor, server):
    app.open("/").press("Clear")
    expect(app.page.get_by_role("button", name=re.compile("Merge|Attributes|cheap"))).to_have_count(
        0
    )
    for x, y in [(150, 400), (450, 100), (750, 400)]:
        app.page.mouse.click(*place(app, x, y))
    for u, v in ["ab", "bc", "ca", "ba"]:
        app.drag(app.vertex(u), app.vertex(v))
    expect_size(app, "3 vertices, 4 links")
    app.page.mouse.dblclick(*place(app, 450, 400))
    type_amount(app, "-1")
    message = app.page.get_by_label("Capacity of a–c").evaluate("field => field.validationMessage")
    assert "a–c must be a number" in message
    app.page.keyboard.press("Control+a")
    type_amount(app, "inf")
    expect(app.page.locator(".k-problem")).to_have_text("The edge a–b has no 'capacity'.")
    for point, text in [((292, 242), "0.2"), ((308, 258), "0.1"), ((600, 250), "4")]:
        app.page.mouse.click(*place(app, *point))
        app.page.keyboard.press("c")
        type_amount(app, text)
    text = "a b: 0.2\na b: 0.1\na c: inf\nb c: 4"
    expect(edge_list(app)).to_have_value(text)

    app.press("Share")
    address = app.page.get_by_role("textbox", name="Link").input_value()
    friend = visitor(server).open("/" + address[address.index("?") :])
    app.page.reload()
    for one in (friend, app):
        expect(edge_list(one)).to_have_value(text)
        one.expect_measures(vertex=2, edge=2, degree=2, capacity=4.3)
        expect(one.page.locator(".k-view text")).to_have_text(["0.2", "0.1", "∞", "4", *"abc"])

    app.press("Merge links")
    expect(edge_list(app)).to_have_value("a b: 0.3\na c: inf\nb c: 4")
    app.press("Undo").page.locator(".k-view").focus()
    for key in ["n", "e", "Delete"]:
        app.page.keyboard.press(key)
    expect(edge_list(app)).to_have_value(text.removeprefix("a b: 0.2\n"))


def test_an_attribute_is_picked_as_the_capacity_and_outlasts_edits(app):
    speeds = {"speed": np.array([1e10, 2.0, 3.0]), "duct": column(["x", "x", None])}
    app.open("/", Graph.from_links(tuple("abc"), [(0, 1), (0, 2), (1, 2)], False, speeds))
    x, y = app.vertex("a")
    app.drag((x, y), (x + 30, y + 10))
    expect(app.settle().page.locator(".k-autosave-title")).not_to_contain_text("edited")
    edge_list(app).fill("a b\na c\nb c\nc d\nd: 7")
    expect_size(app, "4 vertices")
    app.press("Attributes").choose("Capacity", "speed")
    expect(edge_list(app)).to_have_value("a b: 10000000000\na c: 2\nb c: 3\nd: 7\nc d")
    expect(app.page.locator(".k-view")).to_contain_text("10G")
    expect(app.page.locator(".k-problem")).to_contain_text("The edge c–d has no 'speed'.")


def test_twenty_fast_clicks_lose_none_and_undo_one_by_one(app):
    app.open("/").press("Clear")
    left, top = place(app, 100, 100)
    for i in range(20):
        app.page.mouse.click(left + 80 * (i % 10), top + 150 * (i // 10))
    expect_size(app, "20 vertices")
    expect(app.page.locator("[data-vertex]")).to_have_count(20)
    for _ in range(3):
        app.page.keyboard.press("Control+z")
    expect(app.page.locator("[data-vertex]")).to_have_count(17)
    app.press("Redo")
    expect_size(app, "18 vertices")


def test_what_is_drawn_before_python_hears_of_a_clearing_stays_put(app):
    spots = [place(app.open("/"), x, 120) for x in (150, 300)]
    app.page.evaluate(
        """() => {
          const [send, held] = [WebSocket.prototype.send, []];
          WebSocket.prototype.send = function (data) { held.push(() => send.call(this, data)); };
          window.release = () => { WebSocket.prototype.send = send; held.forEach((go) => go()); };
        }"""
    )
    app.page.get_by_role("button", name="Clear", exact=True).click()
    for spot in spots:
        app.page.mouse.click(*spot)
    before = app.vertex("b")
    app.page.evaluate("release()")
    expect_size(app, "2 vertices")
    assert app.settle().vertex("b") == before


def test_the_edge_list_stays_in_step_both_ways(app):
    app.open("/", "bowtie")
    before = app.vertex("a")
    edge_list(app).fill(edge_list(app).input_value() + "\na - e")
    app.expect_measures(vertex=2)
    assert app.vertex("a") == before

    edge_list(app).fill("a b\nb c d e")
    expect(app.page.locator(".k-problem")).to_contain_text(re.compile("line 2", re.IGNORECASE))
    expect_size(app, "5 vertices, 7 edges")

    app.page.mouse.dblclick(*app.vertex("a"))
    app.page.get_by_label("New name").fill("<b>x</b>")
    app.page.keyboard.press("Enter")
    expect(edge_list(app)).to_have_value(re.compile('"<b>x</b>" b'))
    assert app.vertex("<b>x</b>") == before

    edge_list(app).fill("p -> q\nq -> r\nr -> p")
    expect(app.page.get_by_label("Directed")).to_be_checked()
    app.expect_measures(vertex=1, edge=1, degree=1)


def test_select_move_delete_pan_zoom_and_fit(app):
    app.open("/", "bowtie")
    start = app.vertex("c")
    app.drag(start, (start[0], start[1] - 90))
    assert round(start[1] - app.settle().vertex("c")[1]) == 90

    home = app.press("Fit the graph").vertex("a")
    app.drag(place(app, 480, 500), place(app, 510, 500))
    assert round(app.settle().vertex("a")[0] - home[0]) == 30
    assert app.press("Zoom out").vertex("a")[0] > home[0] + 30
    assert app.press("Fit the graph").vertex("a") == home

    app.press("Select")
    app.drag(place(app, 3, 3), (app.vertex("c")[0] - 60, place(app, 0, 540)[1]))
    app.page.keyboard.press("Delete")
    expect_size(app, "3 vertices, 3 edges")
    app.press("Erase").click_edge("d", "e")
    expect_size(app, "3 vertices, 2 edges")


def test_a_triangle_by_keyboard_alone(app):
    app.open("/").press("Clear")
    app.page.locator(".k-view").focus()
    for key in "aaa" + "jnj" * 3:
        app.page.keyboard.press(key)
    app.expect_measures(vertex=2, edge=2)
    for key in ["e", "Delete"]:
        app.page.keyboard.press(key)
    expect_size(app, "3 vertices, 2 edges")


def test_drawing_by_touch(visitor, server):
    app = visitor(server, has_touch=True).open("/").press("Clear")
    for x in (200, 500):
        app.page.touchscreen.tap(*place(app, x, 200))
    screen = app.page.context.new_cdp_session(app.page)
    for kind, x in [("touchStart", 200), ("touchMove", 350), ("touchMove", 500), ("touchEnd", 0)]:
        points = [dict(zip("xy", place(app, x, 200), strict=True))] if x else []
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect_size(app, "2 vertices, 1 edge")


def test_generators_and_layouts(app):
    app.open("/").press("Generate").choose("Family", "Hypercube").press("Generate the graph")
    app.expect_measures(vertex=4)
    app.press("Layout").press("Planar")
    expect(app.page.get_by_role("alert").filter(has_text="planar")).to_be_visible()
    before = app.page.locator("[data-vertex]").first.get_attribute("data-centre")
    app.press("Dismiss").press("Layout").press("Circle")
    assert app.page.locator("[data-vertex]").first.get_attribute("data-centre") != before
