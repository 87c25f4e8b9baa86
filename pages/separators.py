"""The Separators page: where the graph breaks, why, and what mends it."""

import streamlit as st

from kconn.ui import attribute_uses, controls, ends, session, shell
from kconn.ui.separators import downloads, narrowing, tools
from kconn.ui.separators.screen import Question

SCOPES = {"whole": "The whole graph", "pair": "s from t"}


def render() -> None:
    if controls.needs_vertices():
        return
    narrowing.finish()
    downloads.finish()
    drawing, tool = session.workspace().drawing, tools.chosen()
    with controls.toolbar():
        controls.sample_picker(width=200)
        kinds = tools.kinds(drawing.graph)
        kind = controls.segments("Remove", "kind", kinds, disabled=tool == "structure")
        question = Question(drawing, kind, None)
        has_scope = tools.TOOLS[tool].takes_ends and drawing.graph.n > 1
        if has_scope and controls.segments("To separate", "separators.scope", SCOPES) == "pair":
            terminals = ends.terminals(width=130)
            question = Question(drawing, kind, terminals.pair or terminals)
        attribute_uses.menu(("capacity", "cost", "group"))
        st.space("stretch")
        narrowing.return_button()
        downloads.menu(question)
    tools.show_chosen(question)


if __name__ == "__main__":
    shell.run()
