"""Narrow the workspace to a part of its graph, and return."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from kconn.drawing import Drawing
from kconn.errors import KconnError
from kconn.graph import Ints
from kconn.pieces import pieces
from kconn.player import scenes
from kconn.separators.blocks import Blocks
from kconn.separators.cohesion import k_core
from kconn.ui import jobs, session
from kconn.ui.separators import parts
from kconn.ui.separators.parts import Part
from kconn.ui.separators.screen import Question

_SLOT = "narrowing"


def narrow(question: Question, what: str, choose: Callable[[], Ints]) -> None:
    """From a callback, ask to work on the vertices that `choose` finds."""
    drawing = question.drawing

    def work() -> tuple[Drawing, str, Drawing]:
        kept = choose()
        if len(kept) in (0, drawing.graph.n):
            raise KconnError(f"The {what} is {'the whole graph' if len(kept) else 'empty'}.")
        positions = None if drawing.positions is None else drawing.positions[kept]
        return drawing, what, scenes.laid_out(Drawing(drawing.graph.subgraph(kept), positions))

    jobs.request(_SLOT, work)


def finish() -> None:
    """Open the part that was asked for, once it is ready."""
    space = session.workspace()
    source, what, part = jobs.collect(_SLOT, "Narrowing the graph") or (None, "", None)
    if part is not None and source is space.drawing:
        whole = space.document
        space.open(part, f"{whole.name}: {what}", precious=whole.precious)


def return_button() -> None:
    """While the workspace is narrowed, a button that widens it by one step."""
    space = session.workspace()
    name = space.document.name.rpartition(": ")[0]  # a part is named after its whole
    whole = next((old for old in reversed(space.past) if old.name == name), None)
    if whole is not None:
        st.button(
            "Return to the whole",
            type="primary",
            help="Go back to the graph as it was before you narrowed it.",
            on_click=lambda: space.open_document(replace(whole, settings=dict(whole.settings))),
        )


def largest_component(question: Question) -> Part:
    graph = question.graph
    what = "largest strong component" if graph.directed else "largest component"
    return _button(question, what, lambda: pieces(graph).members(0))


def largest_block(question: Question) -> Part:
    def choose() -> Ints:
        blocks = Blocks(question.graph)
        return blocks.members(int(blocks.sizes.argmax()))

    return _button(question, "largest block", choose)


def core(question: Question) -> list[Part]:
    """Its button, unless every core is the whole graph or empty."""
    graph = question.graph

    def first() -> int:
        k = graph.undirected().min_degree + 1
        return k if len(k_core(graph, k)) else 0

    def choose(k: int) -> None:
        narrow(question, f"{k}-core", lambda: k_core(graph, min(k, graph.n)))

    k = jobs.result("first core", graph.fingerprint, first, "Cores")
    return [parts.number_button("Narrow to the k-core", "k", k, choose)] if k else []


def _button(question: Question, what: str, choose: Callable[[], Ints]) -> Part:
    return parts.button(f"Narrow to the {what}", lambda: narrow(question, what, choose))
