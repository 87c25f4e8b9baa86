"""λ from the inner vertices of a spanning tree.

A.-H. Esfahanian, Connectivity algorithms, Corollary 2 and Algorithm 3.
"""

from kconn import words
from kconn.algorithms.common.covering import cover_or_isolate, covering_lines
from kconn.algorithms.common.growing_tree import Tree
from kconn.algorithms.effort import flow_effort
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family, Finding
from kconn.graph import Graph
from kconn.trace import Picture, Step

PSEUDOCODE = (
    ("grow", "grow a spanning tree T, breadth first"),
    ("choose", "Y ← the inner vertices of T; best ← ∞"),
    *covering_lines("Y"),
)


def spanning_tree(run: Run) -> Finding:
    """If λ < δ, each side has a vertex that no cut edge touches, and so an inner vertex."""
    tree = Tree(run.graph, 0)
    for w in tree.members:  # a queue, since the list grows
        if children := tree.expand(w):
            run.tell(_grown, tree, w, children)
        if tree.spans:
            break
    run.tell(_chosen, tree)
    return cover_or_isolate(run, tree.inner(), "Y: inner vertices", tree.edges)


def _grown(tree: Tree, w: int, children: list[int]) -> Step:
    name = tree.graph.name(w)
    why = f"{name} is the oldest leaf with a neighbour outside." if w else f"T starts at {name}."
    return tree.growth("grow", why, w, children, {})


def _chosen(tree: Tree) -> Step:
    inner = tree.inner()
    return Step(
        "choose",
        f"A cut smaller than δ = {tree.graph.min_degree} leaves an inner vertex on each side. "
        f"So no flow is needed for {words.the(len(tree.leaves()), 'leaf')}.",
        Picture(tree.marks()),
        {"set Y": words.vertex_set(tree.graph, inner), **tree.variables()},
    )


def _effort(graph: Graph, k: int | None) -> float:
    return flow_effort(graph, "edge", k, graph.n / 2)


EDGE = Algorithm(
    name="spanning-tree",
    kind="edge",
    title="Spanning tree",
    idea="A cut below δ parts the inner vertices of any spanning tree, so skip the leaves.",
    citation="A.-H. Esfahanian, Connectivity algorithms, Algorithm 3",
    cost="one flow call fewer than the tree has inner vertices: at most n − 3",
    pseudocode=PSEUDOCODE,
    solve=spanning_tree,
    effort=_effort,
    family=Family.COVERING,
    example=Example("two_wheels"),
    call_bound=lambda graph, k, value: max(graph.n - 3, 0),
)
