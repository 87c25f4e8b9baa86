"""The Structure tool: components, blocks, the block-cut and SPQR trees, and cohesive blocks."""

from collections.abc import Callable

from kconn.drawing import Drawing
from kconn.graph import Graph
from kconn.separators import outlines
from kconn.separators.outlines import Outline
from kconn.ui import jobs
from kconn.ui.separators import narrowing, parts, triconnected
from kconn.ui.separators.placing import radial
from kconn.ui.separators.screen import Question, Screen, View

VIEWS = {
    "components": "Components",
    "blocks": "Blocks",
    "tree": "Tree",
    "spqr": "SPQR",
    "cohesion": "Cohesion",
}
_OUTLINES: dict[str, Callable[[Graph, int], Outline]] = {
    "components": outlines.of_components,
    "blocks": outlines.of_blocks,
    "tree": outlines.of_blocks,
    "cohesion": outlines.of_cohesion,
}


def screen(question: Question) -> Screen:
    graph, memory, focused = question.graph, question.memory, question.focused
    chosen, chooser = parts.segments("View", "separators.structure", VIEWS, "blocks")
    panel = [chooser]
    if graph.directed:
        chosen = "components"
        panel = [parts.note("Blocks and cohesion are defined for undirected graphs only.")]
    if chosen == "spqr":
        return triconnected.screen(question, panel)
    make = _OUTLINES[chosen]
    slot = f"outline {make.__name__}"
    outline = jobs.result(
        slot, graph.fingerprint, lambda: make(graph, parts.MOST_ROWS), "Structure"
    )
    if outline is None:
        return Screen("Taking the graph apart…", panel)
    row = memory.get(slot)

    def pick(picked: int) -> None:
        memory[slot] = None if picked == memory.get(slot) else picked

    def view() -> View:
        if chosen == "tree":
            tree, picture, sentence = outlines.block_cut_tree(graph, row)
            return View(sentence, picture, Drawing(tree, radial(tree)))
        return View(*outline.shown(row, focused))

    if outline.pieces:
        rows = [[piece.title, f"{len(piece.vertices):,}"] for piece in outline.pieces]
        panel.append(parts.table("Pieces", ["Piece", "Vertices"], rows, row, pick))
    if outline.omission:
        panel.append(parts.note(outline.omission))
    if row is not None:
        piece = outline.pieces[row]
        panel.append(
            parts.button(
                "Narrow to this piece",
                lambda: narrowing.narrow(question, piece.name, lambda: piece.vertices),
                primary=True,
            )
        )
    elif chosen == "components" and len(outline.pieces) > 1:
        panel.append(narrowing.largest_component(question))
    elif len(outline.pieces) > 1 and graph.m:
        panel.append(narrowing.largest_block(question))
    panel += narrowing.core(question)
    return Screen(outline.headline, panel, (chosen, row), view)
