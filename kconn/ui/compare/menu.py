"""The Compare page's choice of algorithms."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from kconn.algorithms import registry
from kconn.algorithms.effort import PER_SECOND
from kconn.algorithms.spec import Algorithm, Family
from kconn.graph import Graph, Kind
from kconn.ui import controls, notices, session

# An algorithm that is expected to take longer runs only if the user ticks it.
PATIENCE = 20  # seconds
# What the page starts with: from the definition to ever fewer flows, and then to none.
TELLING_FEW: dict[Kind, tuple[str, ...]] = {
    "vertex": ("all-pairs", "even-tarjan", "even", "llw-matrix", "auto"),
    "edge": ("all-pairs", "schnorr", "mansour-schieber", "stoer-wagner", "gabow", "auto"),
}
OTHERS = "*"  # among the ticks: whether those outside the few run. Saved ticks without it say yes


def choose(
    entries: Sequence[Algorithm], graph: Graph, k: int | None, runs: int = 1
) -> tuple[tuple[str, ...], str]:
    """The ticked algorithms that fit `graph`, and a line on those that were left out unasked.

    With several `runs`, the entries are the randomised ones, which are few already.
    """
    space, kind = session.workspace(), entries[0].kind
    setting = f"compare.{kind}"
    ticks: dict[str, bool] = space.setting(setting, {})
    others = ticks.get(OTHERS, bool(ticks)) is True

    def store(name: str, ticked: bool) -> None:
        space.settings[setting] = {**ticks, OTHERS: others, name: ticked}

    chosen, unfit, slow = [], [], []
    with st.popover("Algorithms"), st.container(width=400, gap="xxsmall"):
        with st.container(horizontal=True):
            if runs == 1:
                st.button("A telling few", on_click=space.settings.update, args=[{setting: {}}])
            st.button("All", on_click=space.settings.update, args=[{setting: {OTHERS: True}}])
        family = None
        for entry in sorted(entries, key=lambda entry: list(Family).index(entry.family)):
            if entry.family is not family:
                st.markdown(f"**{(family := entry.family).title}**")
            reason = registry.objection(entry, graph, k)
            seconds = runs * entry.effort(graph, k) / PER_SECOND
            lengthy = entry.name != "auto" and seconds > PATIENCE
            usual = others or runs > 1 or entry.name in TELLING_FEW[kind]
            ticked = not reason and ticks.get(entry.name, usual and not lengthy) is True
            if st.checkbox(
                notices.escape(entry.title),
                disabled=bool(reason),
                help=notices.escape(entry.idea),
                **controls.showing(f"{setting}:{entry.name}", ticked, partial(store, entry.name)),
            ):
                chosen.append(entry.name)
            if reason:
                st.caption(notices.escape(reason))
                unfit += [entry.title] if ticks.get(entry.name, usual) else []
            elif lengthy:
                st.caption(f"Takes roughly {max(round(seconds / 60), 1):,} min.")
                slow += [entry.title] if usual and entry.name not in ticks else []
    notes = [
        f"{what}: {'; '.join(titles)}."
        for what, titles in (("Not for this graph", unfit), ("Slow, so left unticked", slow))
        if titles
    ]
    if runs == 1 and not ticks:
        notes.append("The Algorithms menu has more.")
    return tuple(chosen), " ".join(notes)
