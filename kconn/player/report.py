"""A graph's weaknesses as one printable page: a summary, the worst failures, and new links."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from kconn import words
from kconn.control import checkpoint
from kconn.drawing import Drawing
from kconn.graph import KINDS, Graph
from kconn.pieces import pieces
from kconn.player import scenes
from kconn.player.offline import widget_html
from kconn.separators import outlines
from kconn.separators.blocks import Blocks
from kconn.separators.cheapest import cheapest
from kconn.separators.worst import budget, ranking, telling
from kconn.separators.worst.exact import seconds_for
from kconn.separators.worst.ranking import Ranking, lost
from kconn.separators.worst.risks import Risks
from kconn.separators.worst.ruler import Ruler
from kconn.trace import Picture

Block = dict[str, Any]  # a heading, a paragraph, a table or a figure; report/widget.js draws each

MOST_FAILURES = 3
_MOST_ROWS = 5


def report_html(drawing: Drawing, name: str, most: int = MOST_FAILURES) -> str:
    """The page, for up to `most` failures at once. Shared-risk groups count if they are in use."""
    graph, title = drawing.graph, f"Failure report: {name}"
    blocks = [{"heading": "Summary"}, _summary(graph), _overview(drawing)]
    subjects = [Risks(graph, kind) for kind in KINDS]
    if "group" in graph.uses:
        subjects.insert(0, Risks(graph, "edge", graph.uses["group"]))
    found = [(risks, ranking.continued(risks, [], most, ranking.PATIENCE)) for risks in subjects]
    for risks, levels in found:
        blocks += _failures(drawing, risks, levels) if risks.intact else []
    if found[0][1]:
        blocks += _new_links(drawing, *found[0])
    drawn = None if drawing.positions is None else scenes.still(drawing, Picture())["drawing"]
    data = {"title": title, "drawing": drawn, "blocks": blocks}
    return widget_html("report/widget.js", data, title, ["report/report.css"])


def _summary(graph: Graph) -> Block:
    rows = [["Vertices", f"{graph.n:,}"], ["Arcs" if graph.directed else "Edges", f"{graph.m:,}"]]
    if graph.counts is not None:
        rows.append(["Links, parallel ones counted", f"{graph.link_count:,}"])
    rows.append(
        ["Strong components" if graph.directed else "Components", f"{len(pieces(graph)):,}"]
    )
    for kind in KINDS:
        checkpoint(activity=f"{kind} connectivity")
        value = cheapest(graph, kind, None).value
        rows.append([f"{kind.capitalize()} connectivity {words.SYMBOL[kind]}", f"{value:,}"])
    if not graph.directed:
        blocks = Blocks(graph)
        rows += [["Cut vertices", f"{len(blocks.cut_vertices):,}"]]
        rows += [["Bridges", f"{len(blocks.bridges):,}"]]
    return {"rows": rows}


def _overview(drawing: Drawing) -> Block:
    outline = outlines.of_components if drawing.graph.directed else outlines.of_blocks
    return _figure(drawing, *outline(drawing.graph, 1).shown(None, drawing.positions is None))


def _failures(drawing: Drawing, risks: Risks, levels: Sequence[Ranking]) -> Iterator[Block]:
    by = "" if risks.group is None else f", by {risks.group}"
    yield {"heading": f"Worst failures of {words.plural(risks.noun)}{by}"}
    yield {
        "text": f"Damage is the share that is lost of the {words.count(risks.intact, 'pair')} of "
        "vertices that reach each other, a failed vertex's own included. Every failure counts as "
        f"one, whatever its capacity. {risks.doubt}"
    }
    yield {
        "columns": ["Failures", "Worst", "At random", "Found by"],
        "rows": [
            [
                f"{level.r:,}",
                words.percent(lost(risks, level.worst.pairs)),
                words.percent(lost(risks, level.at_random)),
                "trying every set" if level.exact else "a heuristic; there may be worse",
            ]
            for level in levels
        ],
    }
    for level in levels:
        if level.rows:
            heading = f"Losing {words.count(level.r, risks.noun)}"
            yield {"subheading": heading, **_figure(drawing, *telling.told(risks, level.rows[0]))}
            rows = [telling.row_cells(risks, row) for row in level.rows[:_MOST_ROWS]]
            yield {"columns": ["Failure", "Vertices cut off", "Pairs lost"], "rows": rows}


def _new_links(drawing: Drawing, risks: Risks, levels: Sequence[Ranking]) -> Iterator[Block]:
    yield {"heading": "Suggested links"}
    if risks.graph.directed:
        yield {"text": "New links are suggested for undirected graphs only."}
        return
    quick = [x for x in levels if x.r == 1 or seconds_for(risks, x.r) <= ranking.QUICK_SECONDS]
    r, ruler = ranking.most_telling(quick), Ruler(drawing)
    limit = ruler.usual_limit()
    plan = budget.plan_links(risks, r, ruler, limit or math.inf)
    within = f" of up to {ruler.text(limit)}" if limit else ""
    against = f"against the loss of {words.count(r, risks.noun)}"
    if not plan.links:
        yield {"text": f"No new link{within} helps {against}."}
        return
    yield {
        "text": f"New links{within}, {against}. A heuristic chose each, given those above it. "
        f"With none, the worst loss is {words.percent(plan.worst_loss(0))} of all pairs."
    }
    length = (
        "Length" if ruler.unit == "km" else "Length as drawn, in typical edges" * bool(ruler.unit)
    )
    yield {
        "columns": ["New link", length, "Pairs saved", "Worst loss then"],
        "rows": [
            [
                words.edge_name(risks.graph, link.ends),
                ruler.text(link.length),
                f"{link.saved:,}",
                words.percent(plan.worst_loss(i)),
            ]
            for i, link in enumerate(plan.links, 1)
        ],
    }
    yield {"subheading": "The first link", **_figure(drawing, *budget.told(plan, 1))}


def _figure(drawing: Drawing, sentence: str, picture: Picture) -> Block:
    whole = drawing.positions is not None
    scene = scenes.overlay(picture) if whole else scenes.still(drawing, picture)
    return {"caption": sentence, "scene": scene}
