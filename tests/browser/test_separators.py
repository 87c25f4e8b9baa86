import csv
import io
import json
import re
from dataclasses import replace

import networkx as nx
import pytest
from playwright.sync_api import expect

from kconn.conversion import as_graph


def named(G):
    return as_graph(nx.relabel_nodes(G, str))


# A triangle abc, a square cdef, and a tail f–g–h.
CHAIN = named(nx.Graph(["ab", "bc", "ca", "cd", "de", "ef", "fc", "fg", "gh"]))


def says(app, headline=None, sentence=None):
    if headline:
        expect(app.page.locator(".k-headline")).to_have_text(headline)
    if sentence:
        expect(app.page.locator(".k-finding")).to_contain_text(sentence)


def row(app, text):
    return app.page.locator(".k-rows tr[title]").filter(has_text=text).first


def check(app, text):
    app.page.locator(".k-typed textarea").fill(text)
    app.page.keyboard.press("Control+Enter")


def test_it_opens_on_the_most_telling_failures_and_a_row_draws_its_own(app):
    G = nx.disjoint_union(nx.wheel_graph(6), nx.wheel_graph(6))
    G.add_edges_from([(1, 7), (3, 9), (5, "leaf")])
    app.open("/separators", named(G))
    says(app, "Worst 2 vertices: 68% of pairs lost", "pieces of 6 and 5 vertices")
    expect(app.page.locator(".k-tool-tabs button")).to_have_count(6)
    expect(app.page.get_by_text("Exact: every set of 2 vertices was tried.")).to_be_visible()
    expect(app.page.locator(".k-curve .scatterlayer .trace")).to_have_count(2)
    row(app, "7, 9").click()
    says(app, sentence="Losing vertices 7 and 9 splits the graph into pieces of 7 and 4")
    app.press("1")
    says(app, sentence="Losing vertex 5 cuts off leaf.")
    app.press("Try it in What if")
    says(app, sentence="Without vertex 5")


def test_the_heuristic_says_so_and_can_be_stopped(app):
    app.open("/separators", named(nx.cycle_graph(60)))
    app.page.get_by_label("Failures: another number").fill("12")
    app.page.keyboard.press("Enter")
    says(app, re.compile("Worst found, 12 vertices"))
    app.press("Stop")
    expect(app.page.get_by_text("By a heuristic: there may be worse.")).to_be_visible()


def test_shared_risk_groups_capacities_and_parallel_links(app):
    rows = [("s", "a", "D1", 4), ("s", "b", "D1", 4), ("a", "t", "D2", 1), ("b", "t", "D3", 2)]
    links = [(u, v, {"Duct": duct, "Gbit": size}) for u, v, duct, size in [*rows, rows[2]]]
    graph = replace(as_graph(links, "count", None), uses={"group": "Duct", "capacity": "Gbit"})
    app.open("/separators", graph, {"kind": "edge"}).press("1")
    says(app, "Worst 1 group: 50% of pairs lost", "Losing Duct D1 cuts off s.")
    expect(app.page.get_by_text("This tool does not use capacities.")).to_be_visible()
    app.press("All minimum")
    says(app, "The cheapest cut costs 4")
    app.press("What if")
    check(app, "a-t, b-t")
    says(app, "Remaining: κ = 1, λ = 1")
    expect(app.page.get_by_text("the cheapest cut now costs 1.")).to_be_visible()
    check(app, "a-t")
    says(app, "Remaining: κ = 0, λ = 0")


def test_groups_of_terminals_in_every_tool_that_takes_them(app):
    settings = {"separators.scope": "pair", "s": ["0", "1"], "t": ["4", "5"]}
    app.open("/separators", named(nx.cycle_graph(8)), settings)
    says(app, "κ(s, t) = 2, with 4 minimum separators", "no path from {0, 1} to {4, 5}")
    app.press("Weak spots")
    says(app, sentence="lies in 2 of 4 separators")
    app.press("What if")
    says(app, sentence="2 disjoint paths from {0, 1} to {4, 5}")
    app.press("Structure")
    expect(app.page.get_by_text("This tool does not use s and t.")).to_be_visible()


def test_a_counted_shape_opens_on_a_click(app):
    app.open(
        "/separators", named(nx.cycle_graph(range(1000, 1160))), {"separators.tool": "what-if"}
    )
    app.page.get_by_label("Show only the surroundings").check()
    view = app.settle().page.locator(".k-view")
    box = view.get_by_text("157", exact=True).bounding_box()
    app.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"])
    expect(view.get_by_text("137", exact=True)).to_be_visible()
    app.press("Close the shapes again")
    expect(view.get_by_text("137", exact=True)).to_have_count(0)


def test_links_within_a_budget_and_the_report(app, tmp_path):
    app.open("/separators", CHAIN).press("Mend").press("1")
    app.page.get_by_label("No longer than").fill("0.01")
    app.page.keyboard.press("Enter")
    says(app, "No links to suggest", "within the limit")
    app.page.get_by_label("No longer than").fill("")
    app.page.keyboard.press("Enter")
    says(app, "1 new link: worst loss 61% → 25%", "keeps 10 more pairs joined after the loss of c")
    app.press("Add 1 new link")
    says(app, "No links to suggest")
    app.press("Undo")
    page = tmp_path / "report.html"
    page.write_bytes(app.download(lambda: app.press("Download findings").press("Report")))
    app.page.goto(page.as_uri())
    worst = app.page.locator("figure").nth(1)
    expect(worst).to_contain_text("Losing c cuts off a and b.")
    expect(worst.locator(".k-view svg")).to_be_visible()
    expect(app.page.get_by_role("heading", name="Suggested links")).to_be_visible()
    app.page.emulate_media(color_scheme="dark")
    expect(app.page.locator(".kconn")).to_have_css("color-scheme", "dark")
    app.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(app.page.locator(".kconn")).to_have_css("color-scheme", "light")
    app.page.emulate_media(color_scheme="light")


def test_an_old_link_opens_on_the_worst_separator_and_the_table_browses_the_rest(app):
    app.open("/separators", CHAIN, {"separators.scope": "whole"})
    says(app, "κ = 1, with 3 minimum separators", "Removing c cuts a and b off from the other 5.")
    expect(app.page.locator(".k-rows tbody tr").nth(2)).to_have_text(
        "1 that only isolates one vertex"
    )

    def gap():
        return abs(complex(*app.vertex("a")) - complex(*app.vertex("c"))) / abs(
            complex(*app.vertex("a")) - complex(*app.vertex("b"))
        )

    apart = gap()
    app.page.get_by_label("Pull the sides apart").uncheck()
    app.settle()
    assert apart > 1.2 * gap()

    row(app, "f").click()
    says(app, sentence="Removing f cuts g and h off")
    app.page.keyboard.press("ArrowDown")
    says(app, sentence="Removing g cuts h off")
    app.press("Edges")
    says(app, "λ = 1, with 2 minimum separators", "Removing the edge f–g")


def test_the_slider_moves_the_cut_from_s_to_t(app):
    app.open("/separators", CHAIN, {"separators.scope": "pair", "s": "a", "t": "h"})
    slider = app.page.get_by_role("slider", name="Slide the cut from s to t")
    for key, vertex in [("End", "g"), ("Home", "c"), ("ArrowRight", "f")]:
        slider.press(key)
        says(app, "κ(s, t) = 1, with 3 minimum separators", f"Removing {vertex} leaves no path")
    app.choose("To t", "b")
    says(app, sentence="No vertices alone separate neighbours")


def test_weak_spots_and_a_click_on_the_heat_map(app):
    app.open("/separators", CHAIN, {"separators.tool": "weak-spots"})
    says(app, "3 weak spots", "parts 10 pairs of other vertices, 36% of all.")
    expect(row(app, "g")).to_contain_text("21%")
    app.open("/separators", named(nx.wheel_graph(7)), {"separators.tool": "weak-spots"})
    says(app, sentence="After two other failures, losing")
    app.press("Every pair")
    says(app, "Every pair has 3 disjoint paths")
    before = app.page.locator(".k-reading").inner_text()
    app.page.locator(".k-heat-map canvas").click(position={"x": 70, "y": 200})
    pair = app.page.locator(".k-reading").inner_text()
    assert pair != before
    says(app, sentence=f"From {pair.removesuffix(': 3')} there are 3 disjoint paths")


def test_what_if_tells_kappa_from_lambda(app):
    cliques = nx.compose(nx.complete_graph("abcx"), nx.complete_graph("defx"))
    app.open("/separators", named(cliques), {"separators.tool": "what-if"})
    says(app, "Intact: κ = 1, λ = 3")
    says(app.click_vertex("a"), "Remaining: κ = 1, λ = 2")


def test_what_if_follows_clicks(app):
    settings = {"separators.tool": "what-if", "separators.scope": "pair", "s": "0", "t": "3"}
    app.open("/separators", named(nx.cycle_graph(6)), settings)
    says(app, "Intact: κ = 2, λ = 2", "2 disjoint paths from 0 to 3")
    app.click_vertex("1")
    says(app, "Remaining: κ = 1, λ = 1", "1 disjoint path from 0 to 3")
    app.click_edge("4", "5")
    says(app, "Remaining: κ = 0, λ = 0", "2 pieces, with 0 and 5 outside the largest")
    app.click_vertex("1")
    says(app, "Remaining: κ = 1, λ = 1")
    app.press("Restore all")
    check(app, "2, 4")
    says(app, sentence="Without vertices 2 and 4")


def test_check_mine(app):
    app.open("/separators", CHAIN, {"separators.tool": "check"})
    for text, headline, sentence in [
        ("d", "Not a separator", "survives"),
        ("{'c', 'd'}", "A separator, but not minimal", "Drop d."),
        ("f", "A minimum separator", "κ = 1"),
        ("<b>x</b>, cc", "This cannot be checked", "“cc” (did you mean “c”?)"),
    ]:
        check(app, text)
        says(app, headline, sentence)
    app.press("Disjoint paths")
    check(app, "c d e")
    says(app, "Disjoint, but not the most", "here are 2")


def test_structure_narrows_and_returns(app):
    app.open("/separators", CHAIN, {"separators.tool": "structure"})
    says(app, "3 cut vertices · 2 bridges")
    app.press("Tree")
    assert app.vertex("B1")
    app.press("Cohesion")
    says(app, "3 cohesive blocks · κ up to 2")
    app.press("Blocks").press("Narrow to the k-core")
    says(app, "1 cut vertex · 0 bridges")
    row(app, "B2").click()
    says(app, sentence="It meets the rest at c.")
    app.press("Narrow to this piece")
    says(app, "0 cut vertices · 0 bridges")
    app.open("/separators").press("Return to the whole").press("Return to the whole")
    says(app, "3 cut vertices · 2 bridges")
    expect(app.page.get_by_text("Return to the whole")).to_have_count(0)


def test_a_digraph_narrows_to_its_largest_strong_component(app):
    app.open("/separators", named(nx.DiGraph(["ab", "bc", "ca", "cd"]))).press("All minimum")
    says(app, "κ = 0: already apart", "no path leads from d")
    app.press("Narrow to the largest strong component")
    says(app, "κ = 1, with 3 minimum separators")
    app.press("Mend")
    expect(app.page.get_by_text("for undirected graphs only")).to_be_visible()


def test_mend_applies_and_undoes_and_findings_download(app):
    app.open("/separators", CHAIN, {"separators.tool": "mend"})
    says(app, "1 new edge · lower bound 1", "raises κ from 1 to 2")
    app.press("Add 1 new edge")
    says(app, "Mended: κ = 2")
    found = json.loads(app.download(lambda: app.press("Download findings").press("JSON")))
    assert (found["edges"], found["minimum_separators"][0]["connectivity"]) == (10, 2)
    app.press("Undo")
    table = app.download(lambda: app.press("Download findings").press("CSV")).decode()
    rows = csv.DictReader(io.StringIO(table))
    assert [line["vertex"] for line in rows if line["finding"] == "cut vertex"] == ["c", "f", "g"]


@pytest.mark.parametrize("G", [nx.empty_graph(1), nx.complete_graph(3)], ids=["K1", "K3"])
def test_every_tool_copes_without_a_separator_and_with_bad_settings(app, G):
    damaged = {
        "separators.failed": {"vertices": 3},
        "separators.selected": [],
        "separators.order": 1,
    }
    damaged |= {"separators.failures": {"graph": "Test graph", "r": "2"}, "separators.worst": 1}
    app.open("/separators", named(G), damaged)
    says(app, f"κ = {len(G) - 1}, with no separator")
    tools = ["Worst failures", "Weak spots", "Every pair", "What if", "Check mine", "Structure"]
    for tool in [*tools, "Tree", "Cohesion", "Mend", "Raise κ or λ"]:
        assert not app.press(tool).faults()


def test_a_node_of_the_spqr_tree_shows_its_skeleton_and_a_pair_what_it_cuts_off(app):
    settings = {"separators.tool": "structure", "separators.structure": "spqr"}
    app.open("/separators", "separation_pairs", settings)
    says(app, "4 separation pairs · 5 parts")
    tree = app.page.locator(".k-small-graph .k-view")
    node = tree.locator("[data-vertex]").filter(has_text="R1")
    x, y = map(float, node.get_attribute("data-centre").split())
    tree.click(position={"x": x, "y": y})
    says(app, sentence="R1 is a 3-connected part of 6 vertices. A virtual edge")
    app.click_vertex("f")
    says(app, sentence="S4 is a cycle of 3 vertices.")
    row(app, "a and b").click()
    says(app, sentence="Removing a and b cuts")
    app.open("/separators", "bridges", settings)
    says(app, "No SPQR tree")
