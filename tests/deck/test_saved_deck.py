"""A deck as saved work: what it keeps, what it refuses, and that nothing else disturbs it."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kconn import KconnError, amounts
from kconn import trace as told
from kconn.algorithms import registry
from kconn.algorithms.common.capacity_trace import trace_paths
from kconn.algorithms.common.shortest_trace import trace_shortest
from kconn.algorithms.depth_first.ears import trace_ears
from kconn.algorithms.depth_first.tarjan import trace_low_points
from kconn.algorithms.driver import solve
from kconn.algorithms.llw.linked_sets import trace_linked
from kconn.algorithms.llw.paths_from_root import trace_connectivity_from
from kconn.cli import main
from kconn.player import scenes
from kconn.player.deck import formulas, handout, pictures
from kconn.player.deck.slides import Deck
from kconn.samples import samples
from kconn.terminals import Terminals
from kconn.trace import Picture
from kconn.ui import saving
from kconn.ui.deck.shelf import Shelf
from kconn.ui.workspace import Workspace

SAVED = Path(__file__).parents[1] / "saved"
FILE = (SAVED / "version-2-deck.kconn").read_text("utf-8")
DECK = saving.from_text(FILE).deck


def without_inner(scene):
    steps = [step | {"inner": ""} for step in scene["steps"]]
    return scene | {"steps": steps, "title": "", "chapters": None, "changes": None}


@pytest.mark.parametrize("entry", registry.ALGORITHMS, ids=lambda e: f"{e.kind}-{e.name}")
def test_a_saved_run_is_drawn_as_the_run_itself(entry):
    drawing = samples()["two_cliques"].drawing
    k = 3 if entry.name == "llw-harary" else None
    check_saved(solve(drawing.graph, entry.kind, entry.name, k, seed=1, record=True).trace, drawing)


@pytest.mark.parametrize("kind", ["vertex", "edge"])
def test_the_other_questions_are_saved_too(kind):
    drawing, groups = samples()["two_cliques"].drawing, Terminals((0, 1), (6, 7))
    graph = drawing.graph
    for trace in (
        trace_paths(graph, kind, groups, "dinic"),
        trace_shortest(graph, kind, groups, amounts.lengths(graph, amounts.HOPS), 2, True),
        trace_ears(graph, kind, True),
        trace_low_points(graph, True),
        trace_linked(graph, groups, 1),
        trace_connectivity_from(graph, 0, 1),
    ):
        check_saved(trace, drawing)


def check_saved(trace, drawing):
    inner = [step.inner.open() for step in trace.steps if step.inner][:1]
    for level in (trace, *inner):
        saved = json.loads(json.dumps(pictures.stretch(level, drawing, 0, len(level.steps) - 1)))
        kept, real = pictures.scene(saved)["top"], scenes.dumps(scenes.level(level, drawing))
        assert without_inner(json.loads(kept)) == without_inner(json.loads(real))


def test_the_deck_of_version_2_opens_whole():
    """If this fails after a change in trace.py, convert the old form in steps.py."""
    assert json.loads(saving.to_text(saving.from_text(FILE))) == json.loads(FILE)
    assert (DECK.title, DECK.slides[0].title) == ("Zürich <b>x</b>", "Rubber bands")
    for slide in DECK.slides:
        saved = slide.figure.saved
        assert slide.figure.scene["type"] == saved["type"]
        if saved["type"] == "steps":  # nothing that it holds is passed over
            trace, drawing = pictures.trace_of(saved)
            assert pictures.stretch(trace, drawing, 0, len(trace.steps) - 1) == saved


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 2)):
            yield from places(value[key], (*path, key))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from([path for path in places(DECK.fields["slides"]) if path]),
    st.sampled_from([None, True, -1, 0, 10**6, 0.5, "x", [], [[]], [99], {}, {"type": 1}]),
)
def test_a_damaged_slide_is_refused_or_shown_but_never_crashes(path, value):
    part = slides = {path[0]: json.loads(json.dumps(DECK.fields["slides"][path[0]]))}
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    with suppress(KconnError):
        scenes.dumps(Deck.read({"slides": [*slides.values()]}).slides[0].shown)


CUBE, STRAY = samples()["cube"].drawing, Picture([told.Mark(told.Role.SIDE, "", [8])])


@pytest.mark.parametrize(
    "part",
    [
        STRAY,
        Picture(merged=[[0, 8]]),
        Picture(forest={0: 8}),
        Picture(frontier=told.Frontier("Queue", [-1])),
        Picture(hub=told.Hub("a", [8])),
        Picture(edge_labels={(0, 8): "1"}),
        Picture(edge_heat={(0, 8): 1}),
        told.RingAside("", STRAY),
        told.MultiplesAside("", [("", STRAY)]),
        told.MultiplesAside("", [("", Picture())] * 2, [(0, 1, False)]),
        told.GraphAside("", told.Derived(CUBE.graph, [[0]] * 8), STRAY),
        told.GraphAside("", told.Derived(CUBE.graph, [[-1]] * 8), Picture()),
        told.GraphAside("", told.Derived(CUBE.graph, [[0]] * 7), Picture()),
        told.EmbeddingAside("", told.Nailed(CUBE.graph, (0, 1)), separator=[8]),
        told.HeatMapAside("", ["a"], ["a", "b"], [[0.5]]),
    ],
)
def test_a_picture_that_the_browser_could_not_draw_is_refused(part):
    step = told.Step("", "", **{"picture": part} if type(part) is Picture else {"asides": [part]})
    saved = pictures.stretch(told.Trace("", CUBE.graph, (), [step]), CUBE, 0, 0)
    with pytest.raises(KconnError, match=r"in slide 1, .*(not there|stands for|lacks|each row)"):
        Deck.read({"slides": [{"picture": json.loads(json.dumps(saved))}]})


def test_a_refusal_names_the_slide_and_the_cause():
    fields = json.loads(FILE)
    fields["deck"]["slides"][2]["picture"]["steps"][0]["sentence"] = []
    with pytest.raises(KconnError, match="damaged: in slide 3, “sentence” is missing or of the"):
        saving.from_text(json.dumps(fields))


def flat(node):
    return [node] if isinstance(node, str) else [x for child in node[2] for x in flat(child)]


def test_text_stays_text_and_formulas_become_mathml():
    plain = "<b>x</b> **y** &amp; costs $5 and $6"
    assert formulas.paragraphs(plain) == [["p", {}, [plain]]]
    first, block, last = formulas.paragraphs("If $a<b$, \\$\n$$\\kappa$$ so")
    assert (flat(first), flat(last)) == (["If ", "a", "<", "b", ", ", "$"], ["so"])
    assert (block[2][0][:2], flat(block)) == (["math", {"display": "block"}], ["κ"])
    assert "href" not in str(formulas.paragraphs(r"$\href{page.html}{x}$"))
    assert flat(formulas.paragraphs("$x^$")[0]) == ["x^"]


@pytest.mark.parametrize(
    ("source", "text", "gaps"),
    [
        (r"\begin{aligned} f &= a \\ &\le c \end{aligned}", "f=a≤c", 0),
        (r"O(m \log n)", "O(mlogn)", 2),
        (r"\deg(v) + \log_2 n", "deg(v)+log2n", 1),
        (r"G \setminus S \not\le b", "G∖S≰b", 0),
    ],
)
def test_formulas_are_set_as_tex_would(source, text, gaps):
    [formula] = formulas.line(f"${source}$")
    assert ("".join(flat(formula)), str(formula).count("mspace")) == (text, gaps)


def test_every_deleted_slide_can_come_back_and_edits_stay():
    shelf = Shelf()
    shelf.open(DECK)
    shelf.delete(1)
    shelf.delete(0)
    shelf.change(replace(shelf.deck, title="Edited"))
    for _ in range(3):
        shelf.undelete()
    assert (shelf.deck.title, shelf.deck.slides) == ("Edited", DECK.slides)


def test_other_graphs_and_undo_leave_the_deck_alone():
    space = Workspace(saving.from_text(FILE))
    deck = space.shelf.deck
    space.open(samples()["cube"].drawing, "Cube")
    assert space.whole.deck is deck and space.document.deck is None
    space.shelf.change(shorter := deck.spliced(0, 1))
    space.undo()
    assert space.whole.deck is shorter


def test_opening_a_deck_keeps_ones_own_whichever_comes_first():
    mine, shelf = replace(DECK, title="Mine"), Shelf()
    assert shelf.open(mine) is None and shelf.open(DECK) is mine and shelf.open(DECK) is None
    assert [*shelf.decks.values()] == [mine, DECK]
    for reloaded, used, aside in [(False, DECK, mine), (True, mine, None)]:
        shelf = Shelf()
        shelf.open(DECK)
        assert shelf.restore({"a": DECK, "b": mine}, reloaded) is aside
        assert (shelf.deck, shelf.decks) == (used, {"a": DECK, "b": mine})


def test_the_command_exports_a_deck_or_says_that_there_is_none(tmp_path, capsys):
    def export(name, *more):
        return main(["export", str(SAVED / name), "--deck", *more, "-o", str(tmp_path / "x.html")])

    assert export("version-2.kconn") == export("version-2-deck.kconn", "--k", "2") == 2
    errors = capsys.readouterr().err
    assert "holds no deck" in errors and "--k does not apply to --deck" in errors
    assert export("version-2-deck.kconn") == 0
    page = (tmp_path / "x.html").read_text("utf-8")
    assert "<title>Zürich &lt;b&gt;" in page and "<b>x" not in page


def test_half_a_character_in_a_picture_does_not_stop_the_export():
    still = pictures.still(samples()["cube"].drawing, Picture(), "cut \ud83d")
    chart = {"type": "chart", "svg": "<svg>cut \ud83d</svg>"}
    deck = Deck.read({"slides": [{"picture": still}, {"picture": chart}]})
    assert handout.deck_html(deck).encode().count(b"cut ?") == 2


def test_what_a_browser_cannot_draw_never_gets_there():
    drawing = samples()["cube"].drawing
    endless = pictures.still(drawing, Picture(vertex_heat={0: float("inf")}))
    with pytest.raises(KconnError, match="vertex_heat"):
        Deck.read({"slides": [{"picture": endless}]})
    for counts, kind in [([0] * 8, "steps"), ("x", "problem")]:
        part = {"surroundings": {"originals": [*range(8)], "counts": counts}}
        deck = Deck.read({"slides": [{"picture": pictures.still(drawing, Picture()) | part}]})
        assert deck.slides[0].figure.scene["type"] == kind
