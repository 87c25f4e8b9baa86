"""Opening and downloading graph files on the Graph page."""

import gzip
import re

from playwright.sync_api import expect

from kconn import formats, samples
from kconn.formats.workspace_file import SUFFIX
from kconn.ui import saving
from kconn.ui.workspace import Document


def upload(app, *names_and_data):
    app.press("Open file")
    pairs = zip(names_and_data[::2], names_and_data[1::2], strict=True)
    files = [{"name": n, "mimeType": "application/octet-stream", "buffer": b} for n, b in pairs]
    app.page.locator("input[type=file]").set_input_files(files)
    expect(app.page.get_by_role("button", name="Open the text")).to_be_hidden()
    return app.settle()


def paste(app, text):
    app.press("Open file").page.get_by_label("Or paste a graph").fill(text)
    return app.press("Open the text")


def report(app):
    return app.page.locator(".st-key-import-report")


def title(app):
    return app.page.locator(".k-autosave-title")


def test_a_file_opens_and_a_broken_one_leaves_it_alone(app):
    data = formats.dump(samples.samples()["petersen"].drawing, "gml")
    upload(app.open(), "network.gml.gz", gzip.compress(data))
    expect(report(app)).to_contain_text("Read as GML: 10 vertices and 15 edges.")
    expect(title(app)).to_contain_text("network.gml.gz")
    app.expect_measures(vertex=3)

    upload(app, "broken.dot", b'graph {\n a -- "**x**" "<b>y</b>" -> c }')
    expect(report(app)).to_contain_text("Line 2: expected")
    expect(title(app)).to_contain_text("10 vertices, 15 edges")


def test_pasted_text_can_be_read_in_another_way(app):
    paste(app.open(), "**x**,<b>y</b>,$z$\na,b,c\nb,d,a\nd,a,e")
    app.page.get_by_label("A row names the columns").click()
    app.settle().press("To: $z$").press("Done").press("Details and options")
    expect(app.page.get_by_text("Edges run from “**x**” to “$z$”")).to_be_visible()
    app.choose("Direction", "Directed")
    expect(report(app)).to_contain_text("5 vertices and 3 arcs. Directed, as asked.")
    edges = app.page.get_by_role("textbox", name="Edge list")
    expect(edges).to_have_value("a -> c\nb -> a\nd -> e")

    app.choose("Format", "GML")
    expect(report(app)).to_contain_text("your graph is unchanged")
    expect(edges).to_have_value("a -> c\nb -> a\nd -> e")

    app.page.keyboard.press("Escape")
    paste(app.settle(), "p q\nq r").press("Details and options")
    expect(report(app)).to_contain_text("Read as edge list: 3 vertices and 2 edges. Undirected")


def test_parallel_links_count_until_the_switch_merges_them(app):
    paste(app.open(), "a b\na b\nb c\nb c")
    expect(report(app)).to_contain_text("4 links in all")
    app.page.get_by_text("Count parallel links").click()
    expect(report(app)).to_contain_text("2 repeated edges were merged")


def test_a_cabling_sheet_with_odd_names_is_put_right_in_two_clicks(app):
    rows = [f"K{s}{k},Halle {k},s{s},blau,l{k}" for s in (1, 2) for k in (1, 2, 3)]
    upload(
        app.open(),
        "kabel.csv",
        "\n".join(["Kabel,Ort,Oben,Farbe,Unten,m", *(f"{row},5" for row in rows)]).encode(),
    )
    expect(report(app)).to_contain_text("9 vertices")
    for name in ("From: Oben", "To: Unten"):  # with no wait between them
        app.page.get_by_role("button", name=name).click()
    expect(report(app)).to_contain_text("5 vertices and 6 edges")
    app.settle().page.get_by_label("Read line 7").click()
    expect(report(app)).to_contain_text("5 vertices and 5 edges")
    app.settle().press("Done").expect_measures(vertex=1)
    # The first click alone gives the same counts, with the halls as ends.
    expect(app.page.get_by_role("textbox", name="Edge list")).to_have_value(re.compile("s1 l1"))


def test_a_close_reading_and_a_merge_are_one_click_each(app):
    paste(app.open(), "Ann,Bob\nUlm,Kiel\nkiel,Jena\nJena,Ulm").press("Read line 1 as a header")
    expect(report(app)).to_contain_text("“Kiel” and “kiel” were kept as two vertices")
    app.press("Merge “Kiel” and “kiel”").press("Done").expect_measures(vertex=2)


def test_vertices_may_come_as_a_second_file(app):
    upload(app.open(), "b.csv", b"Id,Label\n1,Ash\n2,Elm\n3,Yew", "a.csv", b"Source,Target\n1,2")
    expect(app.page.get_by_role("textbox", name="Edge list")).to_have_value("Ash Elm\nYew")


def test_one_of_several_graphs_can_be_chosen(app):
    upload(app.open(), "small.g6", b"C?\nC~\n")
    expect(report(app)).to_contain_text("The file holds 2 graphs; this is the first.")
    app.press("Details and options").choose("Graph", "2 of 2").expect_measures(vertex=3)


def test_a_workspace_file_opens_in_the_same_place(app):
    document = Document(samples.samples()["petersen"].drawing, "Kept work")
    upload(app.open(), "kept" + SUFFIX, saving.to_text(document).encode())
    expect(title(app)).to_contain_text("Kept work")


def test_downloads_hold_the_graph(app):
    app.open("/", "petersen")
    graph = samples.samples()["petersen"].drawing.graph
    for button, key in {"GraphML": "graphml", "CSV": "csv", "graph6": "graph6"}.items():
        app.press("Download")
        imported = formats.load(app.download(lambda name=button: app.press(name)))
        assert (imported.format, imported.drawing.graph.m) == (key, graph.m)
        assert key == "graph6" or set(imported.drawing.graph.labels) == set(graph.labels)
