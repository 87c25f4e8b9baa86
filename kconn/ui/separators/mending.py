"""The Mend tool: preview new edges, apply them, and take them back."""

import streamlit as st

from kconn import words
from kconn.drawing import Drawing
from kconn.errors import KconnError
from kconn.graph import Graph
from kconn.player import scenes
from kconn.separators.repair import Repair, suggest_repair, with_edges
from kconn.trace import Mark, Picture, Role
from kconn.ui import jobs, session
from kconn.ui.separators import parts
from kconn.ui.separators.parts import Part
from kconn.ui.separators.screen import Question, Screen, View

_APPLIED = "applied repair"
_MOST_IN_FOCUS, _MOST_DRAWN = 6, 40


def screen(question: Question) -> Screen:
    graph, kind, space = question.graph, question.kind, session.workspace()
    before, after, applied = st.session_state.get(_APPLIED, ("", "", None))
    previous = space.past[-1].drawing.graph.fingerprint if space.past else None
    if (before, after) == (previous, graph.fingerprint) and applied.kind == kind:
        return _applied(question, applied)
    try:
        repair = jobs.result(
            f"{kind} repair",
            (question.drawing.fingerprint, kind),
            lambda: suggest_repair(graph, kind, question.drawing.positions),
            "Looking for a repair",
        )
    except KconnError as error:
        return Screen("No repair to suggest", [parts.note(str(error))])
    if repair is None:
        return Screen("Looking for a repair…")

    def apply() -> None:
        if space.graph is graph:
            mended = with_edges(graph, repair.edges)
            space.edit(scenes.laid_out(Drawing(mended, question.drawing.positions)))
            st.session_state[_APPLIED] = graph.fingerprint, mended.fingerprint, repair

    new = words.count(len(repair.edges), "new edge")
    sentence = (
        f"Adding {words.edge_names(graph, repair.edges, 3)} raises {words.SYMBOL[kind]} from "
        f"{repair.before} to {repair.after}."
    )
    how = (
        "the count meets the lower bound, so no repair has fewer"
        if repair.optimal
        else "fewer may do"
    )
    panel = [
        _table(graph, repair),
        parts.note(f"A heuristic chose these edges; {how}."),
        parts.button(f"Add {new}", apply, primary=True),
    ]
    headline = f"{new} · lower bound {repair.lower_bound:,}"
    picture = _picture(question, repair, "suggested edge")
    return Screen(headline, panel, "preview", lambda: View(sentence, picture))


def _applied(question: Question, repair: Repair) -> Screen:
    def undo() -> None:
        if st.session_state.pop(_APPLIED, None):
            session.workspace().undo()

    symbol = words.SYMBOL[repair.kind]
    sentence = (
        f"With {words.count(len(repair.edges), 'new edge')} in the graph, {symbol} was computed "
        f"afresh: it went from {repair.before} to {repair.after}."
    )
    panel = [
        _table(question.graph, repair),
        parts.button("Undo", undo),
        parts.button(f"Raise {symbol} again", lambda: st.session_state.pop(_APPLIED, None)),
    ]
    picture = _picture(question, repair, "added edge")
    return Screen(
        f"Mended: {symbol} = {repair.after}", panel, "added", lambda: View(sentence, picture)
    )


def _table(graph: Graph, repair: Repair) -> Part:
    shown = repair.edges[: parts.MOST_ROWS]
    title = "New edges" if shown == repair.edges else f"The first {len(shown):,} new edges"
    return parts.table("New edges", [title], [[words.edge_name(graph, edge)] for edge in shown])


def _picture(question: Question, repair: Repair, label: str) -> Picture:
    edges, whose = repair.edges, ""
    if len(edges) > (most := _MOST_IN_FOCUS if question.focused else _MOST_DRAWN):
        edges, label, whose = edges[:most], f"the first {most} {label}s", "gets an edge"
    ends = sorted({v for edge in (edges if question.focused else repair.edges) for v in edge})
    return Picture([Mark(Role.NEW, whose, ends), Mark(Role.NEW, label, edges=edges)])
