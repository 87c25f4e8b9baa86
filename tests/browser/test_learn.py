"""Lessons and exercises, done rightly and wrongly in a browser."""

import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from kconn.graph import Graph
from kconn.learn.lessons import LESSONS

_OVERFLOW = """() => [".st-key-slide > *", ".k-side", "[data-testid=stMain]"]
  .map((selector) => document.querySelector(selector))
  .map((part) => (part ? part.scrollHeight - part.clientHeight : 0))"""
# Presses a clicker's button, and says whether that moved the picture on, not the slide.
_CLICK = """() => {
  const place = () =>
    `${document.querySelector(".k-player")?.dataset.step}
     ${document.querySelector(".k-embedding .k-side")?.textContent}`;
  const before = place();
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
  return place() !== before;
}"""
# Collects every place at which b is painted.
_WATCH = """() => {
  const view = document.querySelector(".k-view");
  window.places = new Set();
  const note = () => places.add(view.querySelector("[data-vertex='1']")?.dataset.centre);
  new MutationObserver(note).observe(view, { childList: true, subtree: true });
}"""


def practise(app, graph, exercise, **settings):
    return app.open(
        "/learn", graph, {"learn.mode": "practice", "learn.exercise": exercise, **settings}
    )


def click(app, labels):
    """Without waiting in between: no click may be lost."""
    for label in labels:
        app.page.mouse.click(*app.vertex(label))


def press(app, name):
    app.page.get_by_role("button", name=name, exact=True).click()


def told(app, text):
    expect(app.page.locator(".k-reply")).to_contain_text(text)


def title(app):
    return app.page.locator(".st-key-slide h3")


def turn(app, number):
    """A busy machine may look settled before the rerun has begun, so wait for the slide itself."""
    press(app, "Next")
    expect(title(app)).to_have_text(LESSONS["measures"].slides[number - 1][0])
    app.settle()


def share_link(app):
    press(app, "Share")
    return app.page.get_by_role("textbox", name="Link").input_value()


def test_a_lesson_is_finished_and_opened_in_the_explorer_and_undo_returns(app):
    app.open("/learn", "petersen")
    click(app, "d")
    told(app, "Disconnected")
    turn(app, 2)
    expect(app.page.locator(".st-key-slide .katex").first).to_be_visible()
    click(app, "ef")
    press(app, "Check")
    told(app, "Minimal, but not minimum")
    assert max(app.page.evaluate(_OVERFLOW)) <= 1
    click(app, "efd")
    press(app, "Check")
    told(app, "✓ Right")
    for number in (3, 4, 5):
        turn(app, number)
    expect(app.page.locator(".k-player")).to_have_attribute("data-step", "0")
    app.page.keyboard.press("End")
    expect(app.page.locator(".k-verdict")).to_have_text("κ = 1 ≤ λ ≤ δ")
    app.press("Open this in the explorer")
    app.expect_measures(vertex=1, edge=2, degree=3)
    app.press("Undo")
    expect(app.page.locator(".k-autosave-title")).to_contain_text("Petersen")


def test_in_a_lesson_the_sides_glide_apart_once_the_answer_is_right(app):
    app.open("/learn").press("Next")
    before = app.vertex("b")
    app.page.emulate_media(reduced_motion="no-preference")
    try:
        app.page.evaluate(_WATCH)
        click(app, "d")
        press(app, "Check")
        told(app, "✓ Right")
        app.page.wait_for_function("window.places.size > 2")
    finally:
        app.page.emulate_media(reduced_motion="reduce")
    app.page.wait_for_selector(".k-view:not([data-moving])")
    assert app.vertex("b")[0] < before[0] - 10


@pytest.mark.parametrize("presenting", [False, True])
def test_a_clicker_goes_through_every_slide_and_each_fits_the_window(app, presenting):
    card = app.open("/learn").page.locator(".st-key-slide-live .k-card")
    if presenting:
        app.press("Present")
    for lesson in LESSONS.values():
        for heading, _ in lesson.slides:
            expect(title(app)).to_have_text(heading)
            app.settle()  # the last picture is gone
            expect(app.page.locator(".st-key-slide-prompt")).to_be_visible()
            expect(card).to_be_in_viewport(ratio=1)
            assert (card.bounding_box()["height"] > 700) == presenting
            assert max(app.page.evaluate(_OVERFLOW)) <= 1, heading
            expect(app.page.locator(".katex-error")).to_have_count(0)
            while app.page.evaluate(_CLICK):
                pass
    expect(title(app.settle())).to_have_text(heading)  # a clicker could not come back from there
    press(app, "Go to practice")
    expect(app.page.locator(".k-title")).to_have_text("Break it")


@pytest.mark.parametrize(
    ("exercise", "replies"),
    [
        ("break", ["One best answer", "As was shown"]),
        (
            "route",
            ["A free route", "1 path", "An augmenting path", "swapped tails", "As was shown"],
        ),
    ],
)
def test_a_clicker_presents_an_exercise_and_the_next(app, exercise, replies):
    practise(app, "undo_a_path", exercise).press("Present")
    for reply in replies:
        app.page.keyboard.press("PageDown")
        told(app, reply)
    app.page.keyboard.press("PageDown")
    expect(app.page.locator(".k-autosave-title")).to_contain_text("Easy exercise")


def test_predict_hides_its_chapters_and_a_second_press_of_a_clicker_skips(app):
    page = practise(app, "bottleneck", "predict").press("Present").page
    expect(page.locator(".k-chapters button")).not_to_have_count(0)
    expect(page.locator(".k-chapters")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(page.locator(".k-reminder")).to_contain_text("Press again")
    page.keyboard.press("PageDown")
    expect(page.locator(".k-progress")).to_contain_text("Question 2")


def test_coming_back_to_a_question_forgets_no_answer_that_was_shown(app):
    practise(app, "bowtie", "break").press("Show an answer").press("Edges")
    told(app, "Click an edge")
    told(app.press("Vertices"), "One best answer")
    told(app.press("Check"), "As was shown")


def test_a_link_keeps_the_slide_and_a_clicker_plays_it_and_moves_on(app):
    app.open("/learn", "cube", {"learn.lesson": "fewer-flows", "learn.slide.fewer-flows": 5})
    expect(title(app)).to_contain_text("Matula")
    app.page.keyboard.press("PageDown")
    expect(app.page.locator(".k-player")).to_have_attribute("data-step", "1")
    app.page.keyboard.press("PageUp")
    app.settle()
    expect(title(app)).to_contain_text("Matula")
    app.page.keyboard.press("PageUp")
    expect(title(app)).to_have_text("Dominating sets")
    told(app, "Not yet covered")
    app.page.keyboard.press("PageDown")
    app.press("Open this in the explorer")
    expect(app.page.locator(".st-key-page-algorithms .k-title")).to_have_text("Matula")


def test_break_it_by_mouse_and_by_keyboard(app):
    practise(app, "bowtie", "break")
    click(app, "b")
    press(app, "Check")
    told(app, "✗ Not yet · Not a separator")
    expect(app.page.locator(".k-legend")).to_contain_text("surviving path")
    click(app, "c")
    press(app, "Check")
    told(app, "fewer are enough")
    press(app, "Show why")
    told(app, "Drop b.")
    click(app, "b")
    press(app, "Check")
    told(app, "As was shown · A minimum separator")

    app.press("Edges")
    app.page.locator(".k-view").focus()
    for key in ("n", "e", "Enter", "e", "Enter"):
        app.page.keyboard.press(key)
    told(app, "the edges a–b and a–c")
    app.page.get_by_role("button", name="Check").press("Enter")
    told(app, "λ = 2")
    expect(app.page.get_by_role("button", name="Check")).to_be_focused()


def test_route_it_gets_stuck_and_the_hint_undoes_it(app):
    practise(app, "undo_a_path", "route")
    click(app, "abtcdbaeft")
    told(app, "The paths have swapped tails")
    press(app, "Check")
    told(app, "✓ Right")
    press(app, "Start again")
    told(app, "Start at s")
    click(app, "abtcd")
    press(app, "Check")
    told(app, "✗ Not yet · Disjoint, but not the most")
    press(app, "Hint")
    told(app, "runs backward along a–b")
    press(app, "Apply the hint")
    press(app, "Check")
    told(app, "As was shown")
    press(app, "Start again")
    app.page.keyboard.press("f")
    expect(app.page.locator(".k-board.k-presenting")).to_be_visible()
    click(app.settle(), "abtcdbaeft")
    told(app, "The paths have swapped tails")
    press(app, "Check")
    told(app, "As was shown")
    press(app, "Next exercise")
    expect(app.page.locator(".k-autosave-title")).to_contain_text("Easy exercise 2")
    expect(app.page.locator(".k-presenting .k-reply")).to_contain_text("Start at")


def test_predict_holds_the_player_and_accepts_another_path_and_cut(app):
    practise(app, "undo_a_path", "predict")
    player = app.page.locator(".k-player")

    reminder = app.page.locator(".k-reminder")

    def go_on(question, key=None, verdict="✓ Right"):
        told(app, verdict)
        if key:
            app.page.keyboard.press(key)
        else:
            press(app, "Next step")
        expect(app.page.locator(".k-progress")).to_contain_text(f"Question {question} of 4")
        app.page.keyboard.press("End")
        expect(player).to_have_class(re.compile("k-asking"))

    app.page.keyboard.press("End")
    expect(reminder).to_contain_text("waits for your answer")
    click(app, "c")
    expect(reminder).to_be_hidden()
    app.page.keyboard.press("PageDown")  # the picture has the focus
    expect(reminder).to_be_visible()
    expect(player).to_have_attribute("data-step", "0")
    click(app, "dbt")
    go_on(2)
    press(app, "None is left")
    press(app, "Show why")
    told(app, "s → c → d → b → a → e → f → t is one.")
    click(app, "cdbaeft")
    go_on(3, "ArrowRight", "As was shown")
    press(app, "None is left")
    go_on(4, "PageDown")
    click(app, "ab")
    press(app, "Check")
    press(app, "Continue")
    told(app, "3 of 4 right")
    expect(app.page.locator(".k-said")).to_contain_text("2 paths, 2 cut vertices: checked")


@pytest.mark.parametrize("exercise", ["route", "predict"])
def test_moving_a_vertex_keeps_the_progress(app, exercise):
    practise(app, "undo_a_path", exercise)
    click(app, "cd")
    told(app, "So far: s → c → d.")
    _, before = app.vertex("d")
    app.go("Graph")
    x, y = app.vertex("d")
    app.drag((x, y), (x, y - 70))
    app.settle().go("Learn")
    told(app, "So far: s → c → d.")
    assert app.vertex("d")[1] < before - 20


def test_a_phone_shows_the_picture_first_and_next_last(visitor, server):
    phone = visitor(server, size=(390, 664))
    phone.open("/learn", "cube", {"learn.slide.measures": 4})
    view, onward = phone.page.locator(".k-view"), phone.page.locator(".st-key-slide-next")
    for heading in ("Cutting off one vertex", "The three in order"):
        expect(title(phone)).to_contain_text(heading)
        expect(view).to_be_in_viewport(ratio=1)
        assert onward.bounding_box()["y"] > view.bounding_box()["y"]
        onward.get_by_role("button").click()
        phone.settle()


def test_a_class_link_holds_the_random_exercise_but_not_the_answer(app, visitor, server):
    complete = Graph.from_edges(list(map(str, range(46))), list(combinations(range(46), 2)), False)
    practise(app, complete, "break", **{"learn.difficulty": "medium", "learn.seed": 7})
    expect(app.page.get_by_text("too large to click through")).to_be_visible()
    app.press("Practise on a random graph")
    click(app, "gh")
    told(app, "You have removed g and h")

    student = visitor(server)
    student.open(share_link(app).removeprefix(server.url))
    expect(student.page.locator(".k-autosave-title")).to_contain_text("Medium exercise 7")
    told(student, "Click a vertex to remove it")
    assert student.vertex("r") == app.vertex("r")

    app.page.keyboard.press("Escape")
    app.choose("Sample", "Bow tie")
    told(app, "Click a vertex to remove it")
