"""What is left when some vertices and edges fail."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from kconn import words
from kconn.algorithms.driver import solve
from kconn.amounts import Number, of_links
from kconn.attributes import picked
from kconn.cut import Cut
from kconn.graph import Graph, Kind
from kconn.pieces import Pieces, piece_marks, pieces, without
from kconn.separators.cheapest import cheapest
from kconn.separators.pairs import menger
from kconn.terminals import Ends, Terminals
from kconn.trace import Mark, Picture, Role, cut_mark, pair_marks, path_marks


@dataclass(frozen=True)
class Aftermath:
    """The pieces that the failures leave, and the disjoint paths of a pair that survive."""

    graph: Graph
    failed: Cut
    pieces: Pieces
    pair: Ends | None
    paths: list[list[int]]

    def sentence(self) -> str:
        graph, sizes = self.graph, self.pieces.sizes
        noun = "strong component" if graph.directed else "piece"
        if len(sizes) == 0:
            return "Every vertex has failed."
        lead = f"Without {self.failed.describe(graph)}, the" if self.failed.size else "The"
        if len(sizes) == 1:
            still = self.failed.size > 0 and len(pieces(graph)) == 1
            whole = f"{lead} graph is {'still ' * still}one {noun}."
        else:
            lost = words.names(graph, np.flatnonzero(self.pieces.of > 0).tolist())
            whole = (
                f"{lead} graph is in {words.count(len(sizes), noun)}, "
                f"with {lost} outside the largest."
            )
        if self.pair is None:
            return whole
        s, t = Terminals.of(self.pair).names(graph)
        paths = words.count(len(self.paths), "disjoint path") if self.paths else "no path"
        return f"{whole} That leaves {paths} from {s} to {t}."

    def picture(self, sparing: bool = False) -> Picture:
        marks = piece_marks(self.pieces, sparing) if len(self.pieces) > 1 else []
        graph, gone = self.graph, list(self.failed.vertices)
        dead = graph.edges[np.isin(graph.edges, gone).any(axis=1)]
        marks += [Mark(Role.LOST, "", edges=dead.tolist())]
        marks += [*path_marks(self.paths), *pair_marks(self.pair)]
        if self.failed.size:
            marks.append(cut_mark(self.failed, Role.FAILED, "failed"))
        return Picture(marks)


def what_if(graph: Graph, kind: Kind, failed: Cut, pair: Ends | None = None) -> Aftermath:
    """Fail some vertices and edges. `kind` says what the pair's paths may not share."""
    paths = [] if pair is None else menger(without(graph, failed), kind, pair).paths
    return Aftermath(graph, failed, pieces(graph, failed), pair, paths)


def remaining_connectivity(graph: Graph, failed: Cut) -> tuple[int, int] | None:
    """κ and λ of what is left, or None if no vertex is."""
    alive = np.delete(np.arange(graph.n), list(failed.vertices))
    if len(alive) == 0:
        return None
    rest = without(graph, failed).subgraph(alive)
    return solve(rest, "vertex").value, solve(rest, "edge").value


def remaining_price(
    graph: Graph, kind: Kind, price: str, failed: Cut, pair: Ends | None, known: Container[int] = ()
) -> Number:
    """What the cheapest cut of the rest costs.

    Of parallel links, those whose numbers are `known` fail first, and then the largest.
    """
    kept = np.isin(graph.links, failed.vertices).sum(axis=1) == 0
    sizes = of_links(graph, price if kind == "edge" else None).units
    for edge, times in Counter(graph.edge_numbers(failed.edges).tolist()).items():
        first, end = graph.link_starts[edge : edge + 2]
        order = sorted(range(first, end), key=lambda link: (link in known, sizes[link]))
        kept[order[-times:]] = False
    links = picked(graph.link_attributes, np.flatnonzero(kept))
    rest = Graph.from_links(
        graph.labels, graph.links[kept], graph.directed, links, graph.vertex_attributes
    )
    if pair is None:
        rest = rest.subgraph(np.delete(np.arange(graph.n), list(failed.vertices)))
    return cheapest(rest, kind, price, pair).value
