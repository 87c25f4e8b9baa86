"""A graph's components, blocks or cohesive blocks, as a list to pick from and as pictures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csgraph

from kconn import words
from kconn.graph import Graph, Ints
from kconn.pieces import PIECE_GROUPS, colour_groups, piece_marks, pieces
from kconn.separators.blocks import Blocks
from kconn.separators.cohesion import cohesive_blocks
from kconn.trace import Mark, Picture, Role

MOST_TREE_NODES = 150
_MOST_JOINTS = 3


@dataclass(frozen=True, eq=False)
class Piece:
    name: str  # as in 'block 3'
    title: str  # its line in a list
    vertices: Ints


@dataclass(frozen=True, eq=False)
class Outline:
    graph: Graph
    headline: str
    sentence: str
    pieces: Sequence[Piece]
    overview: Callable[[bool], Picture]  # told whether only a few vertices will be drawn
    omission: str = ""

    def shown(self, row: int | None, sparing: bool) -> tuple[str, Picture]:
        """A sentence and a picture of one piece, or of all."""
        if row is None:
            return self.sentence, self.overview(sparing)
        graph, piece = self.graph, self.pieces[row]
        inside = np.zeros(graph.n, dtype=np.bool_)
        inside[piece.vertices] = True
        ends = inside[graph.edges]
        crossing = ends[:, 0] != ends[:, 1]
        joints = np.unique(graph.edges[crossing][ends[crossing]]).tolist()
        sentence = f"The {piece.name} holds {words.names(graph, piece.vertices.tolist(), 4)}."
        if joints:
            sentence += f" It meets the rest at {words.names(graph, joints, 4)}."
        edges = [] if sparing else graph.edges[ends.all(axis=1)].tolist()
        marks = [Mark(Role.PIECE, piece.name, piece.vertices.tolist(), edges)]
        if sparing:
            marks.append(Mark(Role.FAR, "the rest", np.flatnonzero(~inside).tolist()))
        if sparing or len(joints) <= _MOST_JOINTS:
            marks.append(Mark(Role.ACTIVE, "meets the rest", joints[:_MOST_JOINTS]))
        return sentence, Picture(marks)


def of_components(graph: Graph, most: int) -> Outline:
    """The `most` largest components; in a digraph, the strong ones."""
    found = pieces(graph)
    noun = "strong component" if graph.directed else "component"
    listed = [
        _piece(graph, f"{noun} no. {i + 1}", found.members(i)) for i in range(min(len(found), most))
    ]
    sentence = "Every vertex reaches every other."
    if len(found) > 1:
        sentence = f"The largest holds {found.sizes[0]:,} of the {graph.n:,} vertices."

    def overview(sparing: bool) -> Picture:
        return Picture(piece_marks(found, sparing))

    omission = _omission(len(found), most)
    return Outline(graph, words.count(len(found), noun), sentence, listed, overview, omission)


def of_blocks(graph: Graph, most: int) -> Outline:
    """The `most` largest blocks, with the cut vertices and the bridges."""
    blocks = Blocks(graph)
    by_size = _by_size(blocks)
    listed = [
        _piece(graph, f"block B{i + 1}", blocks.members(block), f"B{i + 1}: ")
        for i, block in enumerate(by_size[:most].tolist())
    ]
    joints, bridges = blocks.cut_vertices, blocks.bridges

    def overview(sparing: bool) -> Picture:
        if sparing and listed:
            busiest = joints[np.argsort(-blocks.blocks_at[joints], kind="stable")[:_MOST_JOINTS]]
            label = "cut vertex" if len(busiest) == len(joints) else "busiest cut vertices"
            largest = listed[0].vertices
            return Picture(
                [
                    Mark(Role.PIECE, "largest block", largest.tolist()),
                    Mark(Role.FAR, "the rest", np.delete(np.arange(graph.n), largest).tolist()),
                    Mark(Role.SEPARATOR, label, busiest.tolist()),
                ]
            )
        turn = colour_groups(np.argsort(by_size)[blocks.of_edges])
        marks = []
        for group in range(PIECE_GROUPS):
            edges = graph.edges[(turn == group) & ~blocks.is_bridge[blocks.of_edges]]
            marks.append(
                Mark(Role.PIECE, "blocks", np.unique(edges).tolist(), edges.tolist(), group)
            )
        marks.append(Mark(Role.SEPARATOR, "bridge", edges=bridges.tolist()))
        return Picture([*marks, Mark(Role.SEPARATOR, "cut vertex", joints.tolist())])

    headline = f"{words.count(len(joints), 'cut vertex')} · {words.count(len(bridges), 'bridge')}"
    sentence = f"The graph has {words.count(len(blocks), 'block')}"
    if len(blocks) > 1:
        sentence += (
            f", and the largest holds {len(listed[0].vertices):,} of its {graph.n:,} vertices"
        )
    sentence += (
        ". A block is a part with no cut vertex of its own." if graph.m else ", as it has no edges."
    )
    return Outline(graph, headline, sentence, listed, overview, _omission(len(blocks), most))


def of_cohesion(graph: Graph, most: int) -> Outline:
    """The first `most` cohesive blocks, each indented under the one that holds it."""
    found = cohesive_blocks(graph)
    listed = [
        _piece(graph, f"{b.k}-connected piece", b.vertices, "\u2003" * b.depth + f"κ = {b.k}: ")
        for b in found.blocks[:most]
    ]
    level = found.levels()
    deepest = int(level.max())
    marks = []
    for group, k in enumerate(np.unique(level[level > 0])[::-1].tolist()):
        role = Role.FAR if k == found.blocks[0].k < deepest else Role.PIECE
        members = np.flatnonzero(level == k).tolist()
        edges = []
        if 4 * np.count_nonzero(level >= k) < graph.n:  # so few would be lost among the rest
            inner = (
                b.vertices[graph.bare().subgraph(b.vertices).edges]
                for b in found.blocks
                if b.k == k
            )
            edges = [
                (u, v) for some in inner for u, v in some.tolist() if min(level[u], level[v]) == k
            ]
        marks.append(Mark(role, words.connected(k, "vertex"), members, edges, group))
    sentence = "No two vertices are joined."
    if deepest:
        core = words.names(graph, np.flatnonzero(level == deepest).tolist(), 4)
        nesting = "Pieces nest, each harder to break than the last."
        if len(found.blocks) == 1:
            nesting = "No piece was found that is harder to break than the whole."
        sentence = f"{nesting} At κ = {deepest}: {core}."
    omission = _omission(len(found.blocks), most).replace("largest", "first")
    if not found.complete:
        omission = "The search ran out of time, so pieces are missing. Narrow the graph to go on."
    headline = f"{words.count(len(found.blocks), 'cohesive block')} · κ up to {deepest}"
    return Outline(graph, headline, sentence, listed, lambda _: Picture(marks), omission)


def block_cut_tree(graph: Graph, selected: int | None) -> tuple[Graph, Picture, str]:
    """The tree with blocks named by size, its picture and a sentence. `selected` is such a rank.

    The largest block comes first. A large tree keeps only its largest blocks and what joins them.
    """
    blocks = Blocks(graph)
    tree, by_size = blocks.tree(), _by_size(blocks)
    kept = [*by_size.tolist(), *range(len(blocks), tree.n)]
    sentence = "Each block is joined to the cut vertices that it holds."
    if not len(blocks):
        sentence = "The tree is empty, as the graph has no edges."
    elif tree.n > MOST_TREE_NODES:
        wanted = by_size[:MOST_TREE_NODES].tolist()
        if selected is not None:
            wanted.insert(1, int(by_size[selected]))
        kept = _spanned(tree, wanted)
        sentence += (
            f" Shown are {len(kept):,} of the tree's {tree.n:,} nodes, largest blocks first."
        )
    rank, part = np.argsort(by_size), tree.subgraph(kept)
    labels = [
        f"B{rank[node] + 1}"
        if node < len(blocks)
        else graph.name(blocks.cut_vertices[node - len(blocks)])
        for node in kept
    ]
    size = {i: int(blocks.sizes[node]) for i, node in enumerate(kept) if node < len(blocks)}
    sturdy = [i for i in size if not blocks.is_bridge[kept[i]]]
    marks = [
        Mark(Role.PIECE, "block, with its size", sturdy),
        Mark(Role.FAR, "bridge", [i for i in size if i not in sturdy]),
        Mark(Role.SEPARATOR, "cut vertex", [i for i in range(part.n) if i not in size]),
        Mark(Role.ACTIVE, "selected", [i for i in size if rank[kept[i]] == selected]),
    ]
    picture = Picture(marks, {i: f"{size[i]:,}" for i in sturdy})
    return Graph(labels, part.indptr, part.indices, False), picture, sentence


def _spanned(tree: Graph, wanted: list[int]) -> list[int]:
    """The wanted nodes, each with its way to the first, until there are enough."""
    _, parent = csgraph.breadth_first_order(tree.matrix(), wanted[0])
    kept: dict[int, None] = {}
    for node in wanted:
        while node >= 0 and node not in kept and len(kept) < MOST_TREE_NODES:
            kept[node], node = None, int(parent[node])
    return list(kept)


def _by_size(blocks: Blocks) -> Ints:
    return np.argsort(-blocks.sizes, kind="stable").astype(np.int32)


def _piece(graph: Graph, name: str, vertices: Ints, prefix: str = "") -> Piece:
    first = ", ".join(graph.name(v) for v in vertices[:8].tolist())
    return Piece(name, prefix + first + (", …" if len(vertices) > 8 else ""), vertices)


def _omission(total: int, most: int) -> str:
    return f"Only the largest {most:,} of {total:,} are listed." if total > most else ""
