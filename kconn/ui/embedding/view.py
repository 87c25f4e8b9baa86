"""Mount the Embedding page, and keep what the user does in it among the workspace's settings."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from kconn.drawing import Drawing
from kconn.embedding.strengths import positive
from kconn.errors import KconnError
from kconn.graph import Graph
from kconn.player.embedding import saved_page, scene
from kconn.player.embedding.setup import Setup
from kconn.ui import bridge, jobs, session

K = "embedding.k"
_NAILS, _SUGGESTION = "embedding.nails", "embedding.suggestion"
_EDITS, _SELECTION, _OWNER = "embedding.edits", "embedding.selection", "embedding.graph"
_KEY = "embedding"


def show(drawing: Drawing, k: int, equal: bool, seed: int) -> None:
    """The picture and its panel, on the workspace's graph or its undirected version."""
    _forget_other_graphs()
    space, graph = session.workspace(), drawing.graph
    edits = tuple(tuple(edit) for edit in _edits())
    setup = Setup(k, _labels(_NAILS), space.setting(_SUGGESTION, ""), equal, seed, edits)
    selection = tuple(label for label in _labels(_SELECTION) if label in graph)
    data: dict[str, Any] = {"plotly": bridge.plotly_url()}
    handlers: dict[str, Callable[[Any], object]] = {
        "nails": _set_nails,
        "suggestion": _take_suggestion,
        "select": lambda labels: session.workspace().settings.update({_SELECTION: labels}),
        "strength": partial(_set_strength, graph),
        "reset": lambda _: session.workspace().settings.pop(_EDITS, None),
    }
    with st.container():  # a cancelled job's line comes and goes in here
        build = partial(scene.build, drawing, setup)
        if built := jobs.result("embedding", (drawing.fingerprint, setup), build, "Settling"):
            inspect = partial(scene.inspect, built, selection)
            data |= {
                "name": built.name,
                "scene": built.json,
                "selection": [graph.index(label) for label in selection],
                "inspection": jobs.result(
                    "set", (built.name, selection), inspect, "Linking the set"
                ),
            }
            handlers["html"] = partial(_request_file, built)
    if file := jobs.collect("file", "Writing the HTML file"):
        bridge.deliver(_KEY, *file)
    bridge.mount(saved_page.MODULE, _KEY, data, handlers, saved_page.STYLES)


def compact_view(key: str, drawing: Drawing, setup: Setup, fanned: bool) -> None:
    """A small graph's embedding with its timeline and verdict. It can be played and pulled."""
    built = scene.build(drawing, setup)
    data = {"name": built.name, "scene": built.json, "plotly": bridge.plotly_url()}
    how = {"compact": True, "look": {"fanned": fanned}}
    bridge.mount(saved_page.MODULE, key, data | how, styles=saved_page.STYLES)


def _forget_other_graphs() -> None:
    """Settings outlive a graph, but nails that merely share its labels mean nothing in the next."""
    space = session.workspace()
    title = space.document.name
    if space.setting(_OWNER, title) != title:
        for name in (_NAILS, _EDITS, _SELECTION):
            space.settings.pop(name, None)
    space.settings[_OWNER] = title


def _labels(name: str) -> tuple[str, ...]:
    def are_labels(value: list[Any]) -> bool:
        return all(isinstance(label, str) for label in value)

    return tuple(session.workspace().setting(name, [], are_labels))


def _edits() -> list[Any]:
    return session.workspace().setting(_EDITS, [], _are_edits)


def _are_edits(value: list[Any]) -> bool:
    try:
        return all(type(u) is type(v) is str and positive(c, "") for u, v, c in value)
    except (TypeError, ValueError):
        return False


def _set_nails(labels: list[str]) -> None:
    session.workspace().settings.update({K: len(labels), _NAILS: labels, _SUGGESTION: ""})


def _take_suggestion(chosen: dict[str, Any]) -> None:
    session.workspace().settings.update({K: chosen["k"], _NAILS: [], _SUGGESTION: chosen["name"]})


def _set_strength(graph: Graph, edit: list[Any]) -> None:
    u, v, strength = edit
    if u not in graph or v not in graph:
        raise KconnError(f"The graph no longer has the edge {u}–{v}.")
    positive(strength, f"The strength of {u}–{v}")
    others = [old for old in _edits() if {*old[:2]} != {u, v}]
    session.workspace().settings[_EDITS] = [*others, edit]


def _request_file(built: scene.Scene, name: str) -> None:
    title, selection = session.workspace().document.title or "Rubber bands", _labels(_SELECTION)
    jobs.request(
        "file", lambda: (f"{name}.html", saved_page.scene_html(built, title, selection).encode())
    )
