"""The Separators page's tools on awkward graphs, without a browser."""

import json
import math

import numpy as np
import pytest
import streamlit as st

from kconn import KconnError
from kconn.drawing import Drawing
from kconn.graph import KINDS, Graph
from kconn.player import scenes
from kconn.terminals import Terminals
from kconn.ui import bridge, jobs
from kconn.ui.separators import tools
from kconn.ui.separators.screen import Question
from kconn.ui.workspace import Document, Workspace


def network(labels, links, directed=False, **uses):
    """Each use brings its column: `cost` of the vertices, and any other of the links."""
    ends = [[labels.index(end) for end in link] for link in links.split()]
    columns = {use: np.array(values, dtype=object) for use, values in uses.items()}
    costs = {"cost": columns.pop("cost")} if "cost" in columns else {}
    return Graph.from_links(list(labels), ends, directed, columns, costs, {u: u for u in uses})


KITE = "abcd", "ab bc cd da ac"
AWKWARD = {
    "one vertex": network("a", ""),
    "no edges": network("abc", ""),
    "in pieces": network("abcde", "ab bc ca de"),
    "complete": network("abcd", "ab ac ad bc bd cd"),
    "parallel arcs": network("abcd", "ab ab bc ca cd", True),
    "bad amounts": network(*KITE, capacity=[1, "x", 2, 3, 4], cost=[1, None, 2, 3]),
    "extreme amounts": network(*KITE, capacity=[0] * 5, cost=[math.inf] * 4),
    "groups": network(*KITE, group=["x", "x", None, "y", "y"]),
}


@pytest.fixture
def page(monkeypatch):
    """Shows a tool, and returns all its words. Jobs are kept by their keys, as on the page."""
    done, shown = {}, {}

    def result(slot, key, work, *_):
        if slot not in show.waiting and (slot, key) not in done:
            done[slot, key] = work()
        return done.get((slot, key))

    def show(graph, tool, kind="vertex", pair=None, **settings):
        drawing = scenes.laid_out(Drawing(graph))
        named = {f"separators.{name}": value for name, value in (settings | {"tool": tool}).items()}
        st.session_state["workspace"] = Workspace(Document(drawing, "G", settings=named))
        return again(kind, pair)

    def again(kind="vertex", pair=None):
        tools.show_chosen(Question(st.session_state["workspace"].drawing, kind, pair))
        notes = [part["text"] for part in json.loads(shown["parts"]) if part["type"] == "note"]
        return " | ".join([shown["headline"], shown["drawn"]["sentence"], *notes])

    def mount(module, key, data, handlers, styles):
        shown.update(data)
        show.parts = {name.removeprefix("part:"): on for name, on in handlers.items()}

    def use(name, value=None):
        next(on for key, on in show.parts.items() if name in key)(value)

    show.waiting, show.again, show.use = set(), again, use
    monkeypatch.setattr(st, "session_state", {})
    monkeypatch.setattr(jobs, "result", result)
    monkeypatch.setattr(bridge, "mount", mount)
    monkeypatch.setattr(bridge, "plotly_url", str)
    return show


def failing(r):
    return {"failures": {"graph": "G", "r": r}}


@pytest.mark.parametrize("name", AWKWARD)
def test_every_tool_answers(page, name):
    graph = AWKWARD[name]
    for kind in KINDS:
        for tool, about in tools.TOOLS.items():
            groups = [Terminals((0, 1), (2, 3))] * (about.takes_ends and graph.n > 3)
            for pair in (None, *groups):
                assert "…" not in page(graph, tool, kind, pair)


def test_the_sentence_follows_the_number_of_failures(page):
    for r, failures in ((1, "1 vertex"), (2, "2 vertices")):
        said = page(AWKWARD["complete"], "worst", **failing(r))
        assert said.startswith(f"It survives any {failures} | Whichever {failures} ")


@pytest.mark.parametrize(
    ("graph", "r"),
    [
        (network("abc", "ab bc"), 2),  # one vertex is left, which has no pair to lose
        (network("abcdefgh", "ab ac ad ae bc bd be cd ce de fg gh"), 2),  # g breaks the path
    ],
)
def test_a_graph_that_breaks_is_not_said_to_survive(page, graph, r):
    assert "survives" not in page(graph, "worst", **failing(r))


def test_an_answer_replaces_the_blank_picture_of_the_wait(page):
    page.waiting = {"worst failures"}
    assert page(AWKWARD["no edges"], "worst").startswith("Looking")
    page.waiting = set()
    assert "No two vertices reach each other." in page(AWKWARD["no edges"], "worst")


def test_what_was_apart_already_is_not_blamed_on_the_failures(page):
    graph, failed = AWKWARD["in pieces"], {"graph": "G", "vertices": ["d", "e"], "edges": []}
    assert "the graph is one piece" in page(graph, "what-if", failed=failed)
    assert "Drop a. The graph is already in pieces" in page(graph, "check", pasted_set="a c")


def test_sentences_claim_only_what_is_there(page):
    assert "is shown" not in page(AWKWARD["extreme amounts"], "list")
    assert "nest" not in page(AWKWARD["complete"], "structure", structure="cohesion")
    assert "tree is empty" in page(AWKWARD["no edges"], "structure", structure="tree")
    assert "group x and y with the edge c–d" in page(AWKWARD["groups"], "worst", **failing(3))


DUCTS = network(
    "ABCD",
    "AB AB AC BC CD BD",
    capacity=[10, 100, 100, 100, 10, 10],
    group=["north", "south", "west", "east", "north", "north"],
)


def test_a_group_takes_its_own_parallel_link_and_not_the_largest(page):
    assert "Losing group north cuts off D" in page(DUCTS, "worst", "edge", **failing(1))
    page.use("Try it")
    assert "now costs 200. Of parallel links, those in north" in page.again("edge", (0, 1))
    page.use("Restore all")
    for text, cost in (("south", 110), ("south", 110), ("north, east", 0)):
        page.use("fail", text)
        assert f"now costs {cost}." in page.again("edge", (0, 1))
    with pytest.raises(KconnError, match="no vertex “nowhere”"):
        page.use("fail", "nowhere")


def test_each_tool_uses_the_groups_or_says_that_it_does_not(page):
    for tool in tools.TOOLS:
        ignored = "shared-risk groups" in page(DUCTS, tool, "edge")
        assert ignored == (tool in ("list", "check", "structure", "mend"))
        only = tools.kinds(DUCTS) == {"edge": "Groups of edges"}
        assert only == (tool in ("worst", "budget"))
    assert "does not use capacities and shared-risk" in page(DUCTS, "weak-spots", "edge", (0, 1))


def test_a_list_of_groups_is_no_silent_all_clear(page):
    listed = network("abc", "ab ac bc", group=["D1; D2", "D2;D3", "D4"])
    assert "“D1; D2” counts as one group" in page(listed, "worst")
    named = network("abc", "ab ac bc", group=["Rhine, north", "Alps", "D4"])
    assert "counts as one" not in page(named, "worst")


def test_a_smaller_failure_that_splits_the_graph_is_mentioned(page):
    tailed = network("abcde", "ab bc cd da de")
    assert "Even 1 can split it" in page(tailed, "worst", **failing(2))
    assert "can split" not in page(network("abcd", "ab bc cd da"), "worst", **failing(2))


def test_after_a_link_is_added_the_loss_starts_where_it_was_promised(page):
    promised = page(network("abcdefgh", "ab bc cd de ef fg gh"), "budget").split(" | ")[0]
    page.use("Add ")
    assert promised.endswith("→ 25%")
    assert "helps when 1 vertex fails" in page.again()


def test_a_core_is_offered_only_if_it_narrows(page):
    for links, offered in (("ab bc cd da", False), ("ab bc ca cd", True)):
        page(network("abcd", links), "structure")
        assert any("k-core" in name for name in page.parts) == offered
