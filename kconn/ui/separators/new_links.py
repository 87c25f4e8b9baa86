"""The tool that mends within a budget: the best one, two, three… new links."""

import math
from dataclasses import replace

import streamlit as st

from kconn import words
from kconn.drawing import Drawing
from kconn.player import scenes
from kconn.separators.repair import with_edges
from kconn.separators.worst.budget import Plan, plan_links, told
from kconn.separators.worst.ruler import Ruler
from kconn.ui import jobs, session
from kconn.ui.separators import parts, worst_sets
from kconn.ui.separators.parts import Part
from kconn.ui.separators.screen import Question, Screen, View

_ADDED, _LIMIT = "drawing with added links", "limit on added links"
_UNITS = {"km": "km", "edges": "× a typical edge"}
_COLUMNS = {"km": "Length", "edges": "As drawn", "": ""}


def screen(question: Question) -> Screen:
    space, shown = session.workspace(), _planned(question)
    if st.session_state.get(_ADDED) is not question.drawing:
        return shown

    def undo() -> None:
        if st.session_state.pop(_ADDED, None) is space.drawing:
            space.undo()

    added = parts.status("The links were added. These would come next.", "Undo", undo)
    return replace(shown, parts=[*shown.parts, added])


def _planned(question: Question) -> Screen:
    drawing, space = question.drawing, session.workspace()
    if drawing.graph.directed:
        why = "New links are suggested for undirected graphs only."
        return Screen("No links to suggest", [parts.note(why)])
    ready = worst_sets.quick_levels(question)
    measures = jobs.result("ruler", drawing.fingerprint, lambda: _ruler(drawing), "Lengths")
    if ready is None or measures is None:
        return Screen("Looking for the worst failures…")
    (risks, levels), (ruler, usual) = ready, measures
    if not levels:
        return Screen("No links to suggest", [parts.note("Nothing can fail: there is no edge.")])
    r = worst_sets.chosen_count(len(levels), levels)
    panel = [parts.count("Failures", r, len(levels), len(levels), worst_sets.choose_count)]
    limit = 0.0
    if ruler.unit:
        if st.session_state.get(_ADDED) is drawing:
            usual = st.session_state[_LIMIT]
        setting = f"separators.longest_in_{ruler.unit}"
        limit = space.setting(setting, usual, lambda length: 0 <= length < math.inf)
        panel.append(
            parts.limit("No longer than", _UNITS[ruler.unit], limit, parts.setter(setting))
        )
    key = drawing.fingerprint, question.kind, r, limit
    plan = jobs.result(
        "new links", key, lambda: plan_links(risks, r, ruler, limit or math.inf), "New links"
    )
    if plan is None:
        return Screen("Looking for new links…", panel)
    if not plan.links:
        failures = words.count(r, risks.noun)
        why = f"No new link{' within the limit' * bool(limit)} helps when {failures} fail"
        why += "s." if r == 1 else "."
        return Screen("No links to suggest", panel, key, lambda: View(why))
    return _offered(question, ruler, plan, panel, r, limit)


def _ruler(drawing: Drawing) -> tuple[Ruler, float]:
    ruler = Ruler(drawing)
    return ruler, ruler.usual_limit()


def _offered(
    question: Question, ruler: Ruler, plan: Plan, panel: list[Part], r: int, limit: float
) -> Screen:
    graph, memory, space = question.graph, question.memory, session.workspace()
    budget = min(memory.get("budget", 1), len(plan.links))
    bought = [link.ends for link in plan.links[:budget]]

    def apply() -> None:
        if space.graph is graph:
            mended = Drawing(with_edges(graph, bought), question.drawing.positions)
            space.edit(scenes.laid_out(mended))
            # The mended graph would have other defaults, and its figures would not compare.
            st.session_state.update({_ADDED: space.drawing, _LIMIT: limit})
            worst_sets.choose_count(r)

    rows = [
        [f"{i}. {words.edge_name(graph, link.ends)}", ruler.text(link.length), f"{link.saved:,}"]
        for i, link in enumerate(plan.links, 1)
    ]
    columns = ["New link", _COLUMNS[ruler.unit], "Pairs saved"]
    new = words.count(budget, "new link")
    panel = [
        *panel,
        parts.table("New links", columns, rows, budget - 1, lambda i: memory.update(budget=i + 1)),
        parts.note("A heuristic chose each link, given those above it."),
        parts.button(f"Add {new}", apply, primary=True),
    ]
    before, after = (words.percent(plan.worst_loss(links)) for links in (0, budget))
    headline = f"{new}: worst loss {before} → {after}"
    if len(plan.links[0].risks.intact_pieces) > 1:  # most of that loss would be there already
        headline = f"{new}: at worst {plan.worst_pairs:,} → {plan.pairs_with(budget):,} pairs"
    return Screen(headline, panel, (r, limit, budget), lambda: View(*told(plan, budget)))
