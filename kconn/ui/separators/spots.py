"""The tool that shows weak spots: the damage that each can do, and every pair's paths."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kconn import words
from kconn.cut import Cut
from kconn.graph import Graph, Ints, Kind
from kconn.separators.pairs import MOST_FOR_ALL_PAIRS, Pair, clustered_order, menger, pair_matrix
from kconn.separators.worst.ranking import harms
from kconn.separators.worst.risks import Risks
from kconn.terminals import Terminals
from kconn.trace import Mark, Picture, Role, cut_mark, pair_marks
from kconn.ui import jobs, session
from kconn.ui.separators import listing, narrowing, parts
from kconn.ui.separators.parts import Part
from kconn.ui.separators.screen import Question, Screen, View

VIEWS = {"shading": "Damage", "pairs": "Every pair"}
COMPANY = {"0": "Alone", "1": "With one more", "2": "With two more"}
_CROWD = 60  # in a larger graph, few spots get a number, and only about so many a shade
_SLIGHT = 0.1


@dataclass(frozen=True)
class Spot:
    cut: Cut
    damage: int
    cells: Sequence[str]  # its name, its damage in short, and one more
    sentence: str


def screen(question: Question) -> Screen:
    chosen, chooser = parts.segments("View", "separators.spots", VIEWS, "shading")
    if chosen == "pairs":
        return _pairs(question, chooser)
    if question.pair is not None:
        return _by_separators(question, chooser)

    def work() -> list[list[Spot]]:
        risks = question.risks()
        return [_spots(risks, harm, i) for i, harm in enumerate(harms(risks, len(COMPANY)))]

    found = jobs.result("damage", question.key, work, "Weak spots")
    if found is None:
        return Screen("Measuring the damage…", [chooser])
    options = {key: title for key, title in list(COMPANY.items())[: len(found)] if found[int(key)]}
    if not options:  # so few failures part nothing
        return _by_separators(question, chooser)
    others, company = parts.segments("Failing", "separators.company", options, min(options))
    spots = found[int(others)]
    headline = words.count(len(spots), "weak spot") + " or more" * (len(spots) == parts.MOST_ROWS)
    columns = ["Weak spot", "Share", "Pairs parted"]
    panel = [chooser, company] if len(options) > 1 else [chooser]
    shown = _shaded(question, headline, panel, spots, columns, "parts few to many pairs", others)
    return replace(shown, by_groups=True)


def _spots(risks: Risks, harm: Ints, others: int) -> list[Spot]:
    """`harm` has the most pairs that each risk parts, once so many `others` have failed."""
    found: dict[Cut, Spot] = {}
    lead = ["Losing", "After one other failure, losing", "After two other failures, losing"][others]
    whose = " of other vertices" * (risks.kind == "vertex")
    for risk in np.argsort(-harm, kind="stable")[: min(np.count_nonzero(harm), parts.MOST_ROWS)]:
        pairs, cut = int(harm[risk]), risks.cut([risk])
        share = words.percent(pairs / risks.intact)
        sentence = (
            f"{lead} {risks.describe([risk])} {'can part' if others else 'parts'} "
            f"{words.count(pairs, 'pair')}{whose}, {share} of all."
        )
        found.setdefault(
            cut, Spot(cut, pairs, [*risks.names([risk]), share, f"{pairs:,}"], sentence)
        )
    return list(found.values())


def _by_separators(question: Question, chooser: Part) -> Screen:
    """Shade by the most that a minimum separator with this member cuts off."""
    graph, found = question.graph, listing.listed(question)
    if found is None:
        return Screen("Measuring the separators…", [chooser])
    total = words.count(len(found.entries), "separator" if found.complete else "listed separator")
    spots = []
    holding = sorted(
        found.by_member().items(), key=lambda item: (-item[1][0].cut_off, -len(item[1]))
    )
    for cut, entries in holding[: parts.MOST_ROWS]:
        name = graph.name(cut.vertices[0]) if cut.vertices else words.edge_name(graph, cut.edges[0])
        most, times = entries[0].cut_off, f"{len(entries):,}"
        sentence = (
            f"The {'vertex' if cut.vertices else 'edge'} {name} lies in {times} of {total}. "
            f"The worst of those cuts off {words.count(most, 'vertex')}."
        )
        spots.append(Spot(cut, most, [name, f"{most:,}", times], sentence))
    panel = [chooser, *listing.shortfall(found)]
    if found.value == 0 and question.pair is None and graph.n > 1:
        panel.append(narrowing.largest_component(question))
    if not spots:
        nothing = View(f"No {question.kind} lies in a minimum separator.")
        return Screen(listing.headline(found), panel, "none", lambda: nothing)
    columns, label = ["Weak spot", "Cuts off", "Separators"], "helps to cut off few to many"
    return _shaded(question, listing.headline(found), panel, spots, columns, label, "minimum")


def _shaded(
    question: Question,
    headline: str,
    panel: list[Part],
    spots: Sequence[Spot],
    columns: Sequence[str],
    label: str,
    name: str,
) -> Screen:
    """`spots` are in order, the most damaging first. `name` tells such lists apart."""
    memory, slot = question.memory, f"spot {question.kind} {question.pair} {name}"
    row = min(memory.get(slot, 0), len(spots) - 1)

    def view() -> View:
        heat = {spot.cut: spot.damage / spots[0].damage for spot in spots}
        most = 8 if question.graph.n <= _CROWD else 3
        if len(heat) > _CROWD:
            slight = max(_SLIGHT, heat[spots[_CROWD].cut])
            heat = {cut: level**0.5 for cut, level in heat.items() if level >= slight}
        marks = [*pair_marks(question.pair), cut_mark(spots[row].cut, Role.ACTIVE, "selected")]
        if question.graph.n > _CROWD and not question.focused:  # the others recede
            hot = [v for cut in heat for v in cut.vertices]
            marks.insert(
                0, Mark(Role.FAR, "", np.delete(np.arange(question.graph.n), hot).tolist())
            )
        if question.graph.n > _CROWD:  # a short edge needs rings to be found
            marks.append(
                Mark(Role.ACTIVE, "", [v for edge in spots[row].cut.edges[:1] for v in edge])
            )
        least = spots[most].damage if len(spots) > most else 0
        named = [s for s in spots[:most] if s.damage > least and s.cut.size == 1]
        picture = Picture(
            marks,
            badges={v: spot.cells[1] for spot in reversed(named) for v in spot.cut.vertices},
            vertex_heat={v: level for cut, level in heat.items() for v in cut.vertices},
            edge_heat={edge: level for cut, level in heat.items() for edge in cut.edges},
            heat_label=label,
        )
        return View(spots[row].sentence, picture)

    rows = [spot.cells for spot in spots]
    table = parts.table("Weak spots", columns, rows, row, lambda r: memory.update({slot: r}))
    picks = question.pair is not None
    return Screen(headline, [*panel, table], (name, row), view, picks_ends=picks)


def _pairs(question: Question, chooser: Part) -> Screen:
    graph, kind = question.graph, question.kind
    if not 2 <= graph.n <= MOST_FOR_ALL_PAIRS:
        text = (
            f"The heat map is drawn for 2 to {MOST_FOR_ALL_PAIRS} vertices, and this graph has "
            f"{graph.n:,}."
        )
        text += " Structure can narrow it to a piece." * (graph.n > 1)
        return Screen("No heat map at this size", [chooser, parts.note(text)])
    ready = jobs.result(
        "every pair", (graph.fingerprint, kind), lambda: _table(graph, kind), "Every pair"
    )
    if ready is None:
        return Screen("Counting every pair's paths…", [chooser])
    order, matrix = ready
    others = np.ma.masked_array(matrix, np.eye(graph.n, dtype=np.bool_))
    low, high, (i, j) = others.min(), int(others.max()), divmod(others.argmin(), graph.n)
    asked = question.pair and Terminals.of(question.pair).pair
    pair: Pair = asked or question.memory.get("pair", (order[i], order[j]))

    def pick(row: int, column: int) -> None:
        if row != column:
            s, t = question.memory["pair"] = order[row], order[column]
            session.workspace().settings.update(s=graph.name(s), t=graph.name(t))

    def view() -> View:
        proof = menger(graph, kind, pair)
        return View(proof.sentence(graph), proof.picture())

    cell = order.index(pair[0]), order.index(pair[1])
    heat_map = parts.heat_map([graph.name(v) for v in order], matrix.ravel().tolist(), cell, pick)
    span = words.count(high, "disjoint path")
    headline = f"Every pair has {span}" if low == high else f"Pairs have {low} to {span}"
    panel = [chooser, heat_map]
    if question.pair and not asked:
        panel.append(parts.note("The heat map is of single vertices, so groups do not apply."))
    return Screen(headline, panel, pair, view)


def _table(graph: Graph, kind: Kind) -> tuple[list[int], Ints]:
    matrix = pair_matrix(graph, kind)
    order = clustered_order(matrix)
    return order, matrix[order][:, order]
