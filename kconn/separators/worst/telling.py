"""A set of failures as a row of a table, a sentence and a picture."""

import numpy as np

from kconn import words
from kconn.cut import Cut
from kconn.graph import Graph
from kconn.pieces import PIECE_GROUPS, Pieces
from kconn.separators.worst.ranking import Failure, broken_pieces, lost, recounted
from kconn.separators.worst.risks import Risks
from kconn.trace import Mark, Picture, Role, cut_mark

_MOST_NAMED = 12


def row_cells(risks: Risks, failure: Failure) -> list[str]:
    """A failure in a table: its members, the vertices cut off, and the share of pairs lost."""
    names = ", ".join(risks.names(failure.risks[:_MOST_NAMED]))
    names += ", …" * (len(failure.risks) > _MOST_NAMED)
    return [names, f"{failure.cut_off:,}", words.percent(lost(risks, failure.pairs))]


def told(risks: Risks, failure: Failure) -> tuple[str, Picture]:
    """A failure as a sentence and a picture."""
    graph, (cut, left) = risks.graph, recounted(risks, (failure.pairs, failure.risks))
    (broken, cut_off), noun = broken_pieces(risks, left), _piece_noun(graph)
    sizes = left.sizes[broken].tolist()
    if len(sizes) > 5:
        effect = f"makes {len(sizes):,} {noun}s, the largest with {words.count(sizes[0], 'vertex')}"
    elif left.sizes[cut_off].sum() > 3:
        effect = "splits the graph into" if len(risks.intact_pieces) == 1 else "makes"
        effect += f" {noun}s of {words.listing(map('{:,}'.format, sizes), len(sizes))} vertices"
    else:
        effect = (
            f"cuts off {words.subjects(graph, np.flatnonzero(np.isin(left.of, cut_off)).tolist())}"
        )
    if not failure.parted:
        effect = "parts none of the vertices that remain" if len(left) else "leaves no vertex"
    joined = words.count(risks.intact, "joined pair")
    if graph.directed:
        joined = f"{words.count(risks.intact, 'pair')} joined both ways"
    sentence = (
        f"Losing {risks.describe(failure.risks)} {effect}. "
        f"Of {joined}, {failure.pairs:,} "
        f"{'is' if failure.pairs == 1 else 'are'} left."
    )
    return sentence, Picture(damage_marks(risks, cut, left))


def _piece_noun(graph: Graph) -> str:
    return "strong component" if graph.directed else "piece"


def damage_marks(risks: Risks, cut: Cut, left: Pieces) -> list[Mark]:
    """What is cut off takes turns in colour, and the rest recedes."""
    graph, cut_off = risks.graph, broken_pieces(risks, left)[1]
    turns = np.full(len(left) + 1, -1)  # the last is for the vertices that failed
    turns[cut_off] = np.arange(len(cut_off)) % (PIECE_GROUPS - 1)
    turn, marks = turns[left.of], []
    if len(cut_off):
        label = f"largest {_piece_noun(graph)}" if len(risks.intact_pieces) == 1 else "the rest"
        marks.append(Mark(Role.FAR, label, np.flatnonzero((turn < 0) & (left.of >= 0)).tolist()))
    inner = graph.edges[np.equal(*left.of[graph.edges].T)]
    for group in range(min(len(cut_off), PIECE_GROUPS - 1)):
        members, edges = np.flatnonzero(turn == group), inner[turn[inner[:, 0]] == group]
        marks.append(Mark(Role.PIECE, "cut off", members.tolist(), edges.tolist(), group))
    dead = graph.edges[np.isin(graph.edges, cut.vertices).any(axis=1)].tolist()
    return [*marks, Mark(Role.LOST, "", edges=dead), cut_mark(cut, label="failed")]
