"""What a tool is asked, what it answers, and how that reaches the browser."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from kconn.cut import Cut
from kconn.drawing import Drawing
from kconn.graph import Graph, Kind
from kconn.pieces import tidied
from kconn.player import scenes
from kconn.separators.worst.risks import Risks
from kconn.terminals import Ends
from kconn.trace import Picture
from kconn.ui import bridge, ends, jobs, session
from kconn.ui.attribute_uses import PRICES
from kconn.ui.separators import parts
from kconn.ui.separators.parts import Part

WIDGET = "separators"

_FOCUS_OFFERED = 150  # a larger graph may be shown as its subject's surroundings
_MOST_OPENED = 25


@dataclass(frozen=True)
class Question:
    """What the toolbar says. `pair` is None for the whole graph."""

    drawing: Drawing
    kind: Kind
    pair: Ends | None

    @property
    def graph(self) -> Graph:
        return self.drawing.graph

    @property
    def key(self) -> Hashable:
        return self.graph.fingerprint, self.kind, self.pair

    @property
    def memory(self) -> dict[str, Any]:
        """Passing choices, such as a selected row. They last as long as the graph is unchanged."""
        if st.session_state.get("separators of") != self.graph.fingerprint:
            st.session_state["separators of"] = self.graph.fingerprint
            st.session_state["separators memory"] = {}
        return st.session_state["separators memory"]

    @property
    def focused(self) -> bool:
        return self.drawing.positions is None or self.memory.get("focused", False)

    @property
    def price(self) -> str | None:
        """The attribute that says what a vertex or an edge costs to remove, if one is chosen."""
        return self.graph.uses.get(PRICES[self.kind])

    def risks(self) -> Risks:
        return Risks(self.graph, self.kind, self.graph.uses.get("group"))

    def example(self) -> str:
        """How to write a set of this kind, in the graph's own labels."""
        graph = self.graph
        if self.kind == "vertex":
            return ", ".join(graph.name(v) for v in range(min(graph.n, 2)))
        return ", ".join(f"{graph.name(u)}-{graph.name(v)}" for u, v in graph.edges[:2].tolist())

    def saved_cut(self, setting: str) -> Cut:
        """What edits have left of the cut that `save_cut` stored for this graph."""
        space, graph = session.workspace(), self.graph
        saved = space.setting(setting, dict[str, Any]())
        with suppress(KeyError, TypeError, ValueError):
            if saved["graph"] == space.document.name:
                vertices = [graph.index(v) for v in saved["vertices"] if v in graph]
                pairs = [(u, v) for u, v in saved["edges"] if u in graph and v in graph]
                edges = [(graph.index(u), graph.index(v)) for u, v in pairs]
                present = tuple(edge for edge in edges if graph.has_edge(*edge))
                return tidied(graph, Cut(tuple(vertices), present))
        return Cut()

    def save_cut(self, setting: str, cut: Cut) -> None:
        name = self.graph.name
        session.workspace().settings[setting] = {
            "graph": session.workspace().document.name,
            "vertices": [name(v) for v in cut.vertices],
            "edges": [[name(u), name(v)] for u, v in cut.edges],
        }


@dataclass(frozen=True)
class View:
    """A picture and its sentence. With a `drawing` of its own, it is shown whole on that."""

    sentence: str = ""
    picture: Picture = field(default_factory=Picture)
    drawing: Drawing | None = None


@dataclass(frozen=True)
class Screen:
    """`view` runs as a background job, and again only when `key` or the question changes."""

    headline: str
    parts: Sequence[Part] = ()
    key: Hashable = None
    view: Callable[[], View] = View
    hint: str = ""
    on_vertex: Callable[[int], object] | None = None
    on_edge: Callable[[Sequence[int]], object] | None = None  # its ends, and perhaps a link's lane
    picks_ends: bool = False  # clicks and the lasso choose s and t
    by_groups: bool = False  # shared-risk groups fail as one


def show(question: Question, tabs: Part, make: Callable[[], Screen]) -> None:
    """Mount the picture, with the buttons that choose a tool and that tool's panel beside it."""
    drawing, focused = question.drawing, question.focused
    opened = question.memory.setdefault(f"opened in {tabs.data['chosen']}", [])
    with st.container():
        screen, doors = make(), tuple(opened)
        blank = screen.view is View  # as while a tool waits, whose answer may have no key either
        key = (drawing.fingerprint, question.key, screen.key, blank, focused, doors)
        work = partial(_drawn, screen.view, drawing, focused, doors)
        drawn = jobs.result("separators view", key, work, "Drawing")
    panel, hint = list(screen.parts), ends.hint() if screen.picks_ends else screen.hint
    if focused:
        hint += " A counted shape opens on a click."
        panel += [parts.button("Close the shapes again", opened.clear)] * bool(opened)
    if drawing.positions is not None and question.graph.n > _FOCUS_OFFERED:
        keep = partial(question.memory.__setitem__, "focused")
        panel.append(parts.switch("Show only the surroundings", focused, keep))

    def open_shape(v: int) -> None:
        if 0 <= v < question.graph.n and len(opened) < _MOST_OPENED:
            opened.append(v)

    heard: dict[str, Callable[[Any], object] | None] = {
        "vertex": ends.pick if screen.picks_ends else screen.on_vertex,
        "group": ends.pick_group if screen.picks_ends else None,
        "edge": screen.on_edge,
        "shape": open_shape,
        **{f"part:{part.name}": part.on for part in [tabs, *panel]},
    }
    handlers = {name: handler for name, handler in heard.items() if handler}
    data = {
        "graph": question.graph.fingerprint,
        "drawn": drawn,
        "headline": screen.headline,
        "hint": hint,
        "clickable": [name for name in ("vertex", "edge", "group") if name in handlers],
        "lassoing": ends.lassoing(),
        "tools": _fields(tabs),
        "parts": scenes.dumps([_fields(part) for part in panel]),
    }
    bridge.mount("separators/widget.js", WIDGET, data, handlers, ["separators/separators.css"])


def _drawn(
    make: Callable[[], View], drawing: Drawing, focused: bool, opened: Sequence[int]
) -> dict[str, str]:
    view = make()
    scene = scenes.still(
        view.drawing or drawing, view.picture, focused and not view.drawing, opened
    )
    return {"sentence": view.sentence, "scene": scenes.dumps(scene)}


def _fields(part: Part) -> dict[str, Any]:
    return {"type": part.type, "name": part.name, **part.data}
