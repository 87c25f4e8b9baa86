from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from kconn import samples
from kconn.algorithms.driver import solve
from kconn.conversion import as_graph
from kconn.drawing import Drawing
from kconn.player.focus import focus
from kconn.player.palette import PALETTES
from kconn.player.recording import Recording
from kconn.sides import split
from kconn.trace import Role
from kconn.ui import workspace
from kconn.ui.workspace import Document, Workspace

CUBE, BOWTIE = (samples.samples()[name].drawing for name in ("cube", "bowtie"))


def test_undo_returns_the_drawing_with_its_settings():
    space = Workspace(Document(CUBE, "Cube", settings={"s": "a"}))
    space.open(BOWTIE, "Bow tie", settings={"s": "b"})
    space.edit(CUBE)
    assert (space.document.title, space.document.precious) == ("Bow tie, edited", True)
    space.undo()
    space.undo()
    assert (space.drawing, space.settings) == (CUBE, {"s": "a"})
    space.redo()
    assert (space.drawing, space.settings) == (BOWTIE, {"s": "b"})


@pytest.mark.parametrize("change", [Workspace.edit, lambda space, new: space.open(new, "")])
def test_a_change_after_undo_leaves_nothing_to_redo(change):
    space, last = Workspace(Document(CUBE)), Drawing(CUBE.graph, 2 * CUBE.positions)
    space.edit(BOWTIE)
    space.undo()
    change(space, last)
    space.redo()
    assert space.drawing is last and not space.future


def test_settings_follow_a_renamed_vertex():
    space = Workspace(Document(BOWTIE, settings={"s": "a", "embedding.nails": ["b", "a"]}))
    space.edit(Drawing(replace(BOWTIE.graph, labels=("start", *"bcde")), BOWTIE.positions))
    assert space.settings == {"s": "start", "embedding.nails": ["b", "start"]}


def test_a_full_history_drops_the_largest_graph_before_a_drawing(monkeypatch):
    monkeypatch.setattr(workspace, "MAX_UNDO_SIZE", 100)
    space = Workspace(Document(BOWTIE))
    for drawing in (Drawing(as_graph(nx.cycle_graph(40))), CUBE, BOWTIE):
        space.open(drawing, "")
    assert [document.drawing for document in space.past] == [BOWTIE, CUBE]


def test_a_setting_of_the_wrong_type_or_value_gives_the_default():
    space = Workspace(Document(CUBE, settings={"k": True, "seed": -1, "epsilon": 1}))
    assert space.setting("k", 2) == 2
    assert space.setting("seed", 5, lambda seed: seed >= 0) == 5
    assert space.setting("epsilon", 0.5) == 1.0


def test_the_same_seed_gives_the_same_recording_at_every_level():
    def record(seed):
        trace = solve(CUBE.graph, "vertex", "becker", seed=seed, record=True).trace
        recording = Recording(trace, CUBE)
        return recording.top, recording.levels(100_000)

    top, levels = record(3)
    assert levels and sum(map(len, levels.values())) <= 100_000
    assert record(3) == (top, levels)
    assert record(4)[0] != top


def test_a_focused_picture_counts_every_vertex_and_joins_no_sides():
    halves = nx.disjoint_union(*(nx.random_regular_graph(4, 300, seed=s) for s in (1, 2)))
    halves.add_edges_from(("gate", v) for v in (0, 1, 2, 300, 301, 302))
    graph = as_graph(halves)
    outcome = solve(graph, "vertex")
    small, picture, _, counts = focus(graph, split(graph, outcome.cut).picture())
    assert sum(max(count, 1) for count in counts) == graph.n > 30 * small.graph.n
    role = {v: mark.role for mark in picture.marks for v in mark.vertices}
    assert [small.graph.name(v) for v in role if role[v] is Role.SEPARATOR] == ["gate"]
    assert all({role[u], role[v]} != {Role.SIDE, Role.FAR} for u, v in small.graph.edges.tolist())


def contrast(one, other):
    def luminance(colour):
        channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
        linear = np.where(
            channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4
        )
        return linear @ [0.2126, 0.7152, 0.0722] + 0.05

    low, high = sorted(map(luminance, (one, other)))
    return high / low


@pytest.mark.parametrize("palette", PALETTES.values(), ids=PALETTES)
def test_the_palette_meets_wcag_aa(palette):
    names = ["ink", "muted", "blue", "sky", "green", "amber", "red", "purple"]
    for colour in [*map(palette.get, names), *palette["series"]]:
        assert min(contrast(colour, palette[ground]) for ground in ("paper", "panel")) >= 4.5
    assert contrast(palette["edge"], palette["paper"]) >= 3
