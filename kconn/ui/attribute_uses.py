"""The menu that says which attribute is the capacity, the cost, the length or the group."""

from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import streamlit as st

from kconn.attributes import USES, Column, Columns, Use, is_missing, is_number
from kconn.graph import Graph, Kind
from kconn.ui import controls, session

PRICES: dict[Kind, Use] = {"edge": "capacity", "vertex": "cost"}
_TITLES: dict[Use, tuple[str, str]] = {
    "capacity": ("Capacity", "What a link can carry, and so what it costs to cut."),
    "cost": ("Vertex cost", "What it costs to remove a vertex."),
    "length": ("Length", "How long a link is, for shortest routes."),
    "group": ("Shared-risk group", "Links or vertices with the very same value fail together."),
}
_PLACES = ("longitude", "latitude", "x", "y")
_known: WeakKeyDictionary[Graph, dict[Use, list[str]]] = WeakKeyDictionary()


def candidates(graph: Graph) -> dict[Use, list[str]]:
    """The attributes that could serve each use. A bad value among numbers is reported later."""
    if graph not in _known:
        links = graph.link_attributes
        own = {name: v for name, v in graph.vertex_attributes.items() if name not in _PLACES}
        shared = [name for side in (links, own) for name in side if _repeats(side[name])]
        amounts = _with_numbers(links)
        found = {"capacity": amounts, "cost": _with_numbers(own), "length": amounts}
        _known[graph] = {
            use: list(dict.fromkeys(filter(None, [*found.get(use, shared), graph.uses.get(use)])))
            for use in USES
        }
    return _known[graph]


def _with_numbers(columns: Columns) -> list[str]:
    return [name for name, values in columns.items() if any(map(is_number, values))]


def _repeats(values: Column) -> bool:
    present = [str(value) for value in values.tolist() if not is_missing(value)]
    return len(set(present)) < len(present)


def menu(uses: Sequence[Use] = USES) -> None:
    """A toolbar's menu for these uses. A graph with no attribute to choose gets none."""
    offered = [use for use in uses if candidates(session.workspace().graph)[use]]
    if offered:
        with controls.menu("Attributes", "attributes"), st.container(width=280):
            for use in offered:
                picker(use)


def picker(use: Use) -> None:
    """The select box for one use. A choice is an edit of the graph, which undo takes back."""
    graph = session.workspace().graph
    title, meaning = _TITLES[use]
    st.selectbox(
        title,
        ["", *candidates(graph)[use]],
        format_func=lambda name: name or "None",
        help=meaning,
        **controls.showing(f"use:{use}", graph.uses.get(use, ""), lambda name: _choose(use, name)),
    )


def _choose(use: Use, name: str) -> None:
    space = session.workspace()
    uses = {other: chosen for other, chosen in {**space.graph.uses, use: name}.items() if chosen}
    if uses != space.graph.uses and (not name or name in candidates(space.graph)[use]):
        space.edit(replace(space.drawing, graph=replace(space.graph, uses=uses)))
