"""A deck is built, kept, exported, and presented by clicker."""

import json
from pathlib import Path

from playwright.sync_api import expect

from kconn.cli import main
from kconn.learn.lessons import LESSONS
from tests.browser.driving import Server

FIXTURE = Path(__file__).parents[1] / "saved" / "version-2-deck.kconn"


def add(app, title, text="", **steps):
    page = app.page
    if page.get_by_role("button", name="Save the picture").count():
        page.get_by_role("button", name="Save the picture").click()
    page.get_by_role("button", name="Add to deck").click()
    page.get_by_label("Title", exact=True).fill(title)
    page.get_by_role("dialog").locator("textarea").fill(text)
    for end, index in steps.items():
        page.get_by_label(f"{end} step").last.select_option(index=index)
    page.get_by_role("button", name="Add", exact=True).click()
    return app.settle()


def opener(app):
    return app.page.locator(".k-deck-opener")


def listed(app, *titles):
    numbered = [f"{number}. {title}" for number, title in enumerate(titles, 1)]
    expect(app.page.locator(".k-deck-list li")).to_have_text(numbered)


def press(app, *names):
    for name in names:
        app.page.locator(".k-cover").get_by_role("button", name=name, exact=True).click()


def test_three_slides_are_saved_reopened_exported_and_played_without_the_server(visitor, tmp_path):
    with Server() as server:
        app = visitor(server).open("/algorithms", "undo_a_path")
        expect(opener(app)).to_be_hidden()
        add(app, "Undo", r"<b>x</b> and $\kappa \le \lambda$", From=4, To=6)
        add(app.choose("Sample", "Octahedron").go("Embedding"), "Bands")
        add(app.go("Graph"), "The grahp")
        opener(app).click()
        press(app, "3. The grahp", "Move up", "Move up")
        app.page.get_by_label("Title", exact=True).fill("The graph")
        listed(app, "The graph", "Undo", "Bands")
        press(app, "Delete", "Delete")
        listed(app, "Bands")
        press(app, "Undo delete", "Undo delete", "Close the deck")
        app.settle().press("Undo").open("/").press("Share")
        saved = app.download(app.page.get_by_role("button", name="Save workspace file").click)

        other = visitor(server).open("/").press("Open file")
        upload = {"name": "talk.kconn", "mimeType": "application/json", "buffer": saved}
        other.page.locator("input[type=file]").set_input_files(upload)
        opener(other).click()
        listed(other, "The graph", "Undo", "Bands")
        file = tmp_path / "talk.html"
        file.write_bytes(other.download(lambda: press(other, "Export as HTML")))
        other.page.goto("about:blank")
        app.page.goto("about:blank")

    page = other.page
    page.goto(file.as_uri())
    show = page.locator(".k-show")
    expect(show.locator("[data-vertex]")).to_have_count(6)
    page.keyboard.press("F5")
    expect(show.get_by_role("button", name="Leave")).to_be_visible()
    for said in ("A breadth-first search", "runs backward along a–b", "swap tails"):
        page.keyboard.press("PageDown")
        expect(show.locator(".k-sentence")).to_contain_text(said)
    expect(show.locator(".k-slide-words p")).to_have_text("<b>x</b> and κ≤λ")
    assert show.locator("math").bounding_box()["width"] > 30
    page.keyboard.press("PageDown")
    expect(show.locator(".k-embedding-energy")).to_contain_text("at equilibrium")
    for _ in range(2):
        page.keyboard.press("PageUp")
    expect(show.locator(".k-sentence")).to_contain_text("swap tails")
    page.reload()
    expect(show.locator("h2").first).to_have_text("Undo")
    page.emulate_media(media="print")
    expect(show).to_be_hidden()
    expect(page.locator(".k-handout figure:visible")).to_have_count(1 + 3 + 1)


def test_a_slide_looks_as_its_picture_did_and_f_presents_it(app):
    page = app.open("/algorithms", "undo_a_path").page
    add(app.press("Residual network"), r"$\kappa$")
    app.go("Graph")
    for _ in range(4):
        app.press("Zoom in")
    add(app, "Zoomed")
    add(app.open("/embedding", "icosahedron", {"embedding.k": 4}).press("Principal axes"), "Flat")
    opener(app).click()
    listed(app, r"$\kappa$", "Zoomed", "Flat")
    page.keyboard.press("f")
    show = page.locator(".k-show")
    expect(show.locator("h2 math")).to_have_text("κ")
    expect(show.locator(".k-heading")).to_contain_text("Residual network")
    page.keyboard.press("PageDown")
    expect(show.locator("h2").first).to_have_text("Zoomed")
    expect(show.locator(".k-view svg")).to_be_visible()
    assert show.locator("[data-vertex]").count() < 8
    page.keyboard.press("PageDown")
    expect(show.get_by_role("button", name="Principal axes", pressed=True)).to_be_visible()


def test_the_lecture_sets_ones_own_deck_aside_and_is_presented_to_its_end(app):
    page = add(app.open("/separators", "geant"), "Mine").page
    add(app.go("Compare"), "A chart")
    add(app.go("Learn"), "A lesson").press("A whole lecture, as a deck →")
    expect(page.locator(".k-deck-list li")).to_have_count(15)
    page.evaluate("addEventListener('keydown', (key) => (window.lastKey = key), true)")
    place = page.locator(".k-slide-bar .k-counter")
    for _ in range(2):  # a clicker's start button presents, and never reloads
        page.keyboard.press("F5")
        expect(place).to_have_text("1 / 15")
        assert page.evaluate("lastKey.key === 'F5' && lastKey.defaultPrevented")
    for _ in range(80):
        page.keyboard.press("PageDown")
    expect(place).to_have_text("15 / 15")
    page.keyboard.press("Escape")
    press(app, "Close the deck")
    expect(page.locator(".st-key-slide [data-testid=stHeading]")).to_have_text(
        LESSONS["measures"].slides[0][0]
    )
    expect(page.get_by_text("is kept under Deck")).to_be_visible()

    app.settle().open("/")
    expect(opener(app)).to_have_text("Deck · 15")
    opener(app).click()
    page.get_by_label("Other decks").select_option("Your deck (3)")
    listed(app, "Mine", "A chart", "A lesson")


def test_a_link_holds_a_short_deck_and_does_without_a_long_one(app, visitor, server):
    student = visitor(server)

    def shared():
        link = app.press("Share").page.get_by_label("Link", exact=True).input_value()
        app.page.keyboard.press("Escape")
        student.forget()
        student.open(link.removeprefix(server.url))
        expect(student.page.locator(".k-autosave-title")).to_contain_text("Cube")
        return student

    add(app.open("/", "cube"), "Short")
    expect(opener(shared())).to_have_text("Deck · 1")
    for first in (1, 5000, 9000):
        add(
            app,
            "Long",
            "".join(chr(0x4E00 + pow(v, 5, 20_011)) for v in range(first, first + 2000)),
        )
    expect(opener(shared())).to_be_hidden()
    expect(app.page.locator(".k-share")).to_contain_text("deck is too long")


def test_the_deck_of_version_2_plays(app, tmp_path):
    assert main(["export", str(FIXTURE), "--deck", "-o", str(tmp_path / "x.html")]) == 0
    app.page.goto((tmp_path / "x.html").as_uri())
    for slide in json.loads(FIXTURE.read_text("utf-8"))["deck"]["slides"]:
        expect(app.page.locator(".k-show .k-slide-words h2")).to_have_text(slide["title"])
        expect(app.page.locator(".k-show :is([data-vertex], .k-chart)").first).to_be_visible()
        app.page.get_by_role("button", name="Next slide").click()
