"""Lemma 4.1: test only the pairs that are edges of some k-connected graph H on the same vertices.

Fewer than k vertices leave H connected, so if they break G, some edge of H spans the break.
Here H is Harary's graph, the sparsest there is, and each pair is tested by Theorem 3.1.

N. Linial, L. Lovász and A. Wigderson, Rubber bands, convex embeddings and graph connectivity,
Combinatorica 8 (1988) 91–102.
"""

from dataclasses import dataclass, field, replace

from scipy.sparse import csgraph

from kconn import words
from kconn.algorithms.common.descent import DESCENT_LINE, descend
from kconn.algorithms.llw import trials
from kconn.algorithms.llw.free_matrix import random_inverse
from kconn.algorithms.llw.struck_matrix import StruckMatrix
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family
from kconn.cut import Cut
from kconn.embedding.linkage import link
from kconn.embedding.modular import MAX_DENSE
from kconn.graph import Edge, Graph
from kconn.sides import split
from kconn.trace import Mark, Picture, Role, Step, cut_mark, path_marks

PSEUDOCODE = (
    DESCENT_LINE,
    ("degree", "if a degree is below k, say no"),
    ("harary", "H ← any k-connected graph"),
    ("embed", "invert a random adjacency matrix"),
    ("edges", "for each edge of H:"),
    ("minor", "  its ends' neighbours: det ≠ 0?"),
    ("hull", "  if 0, find the separator, or draw again"),
    ("answer", "answer: yes, if no determinant is 0"),
)


def harary_test(run: Run, k: int) -> Cut | None:
    """A minor that is not 0 proves its paths, and one that is 0 must show a separator."""
    if cut := trials.degree_cut(run, k):
        return cut
    graph = run.graph
    around = [trials.first_neighbours(graph, v, k) for v in range(graph.n)]
    # An edge that G has cannot span a break, so those come last.
    edges = sorted(harary_edges(_ring(graph), k), key=lambda edge: graph.has_edge(*edge))
    story = _Story(graph, k, edges, around)
    run.tell(story.drawn)
    while True:
        inverse = random_inverse(run, sorted(set().union(*around)))
        run.tell(story.inverted)
        for u, v in story.edges[story.passed :]:
            points = inverse.points(around[v])
            run.work.minors += 1
            if points.rank(around[u]) < k:
                break
            if not graph.has_edge(u, v):
                run.tell(story.linked)
            story.passed += 1
        else:
            run.tell(story.finished)
            return None
        run.tell(story.vanished)
        rim = points.rim(points.hull(around[u]))
        if points.refutes(rim):
            run.tell(story.parted, rim)
            return rim


def harary_edges(ring: list[int], k: int) -> list[Edge]:
    """Join each vertex to the next k/2 round the ring and, if k is odd, to one opposite."""
    n = len(ring)
    if k == 1:
        return [(ring[i], ring[i + 1]) for i in range(n - 1)]
    near = [(i, i + step) for step in range(1, k // 2 + 1) for i in range(n)]
    opposite = [(i, i + n // 2) for i in range((n + 1) // 2 * (k % 2))]
    return [(ring[i], ring[j % n]) for i, j in near + opposite]


def _ring(graph: Graph) -> list[int]:
    """Any order will do. In a depth-first one, most edges of H are short in a drawing of G."""
    return csgraph.depth_first_order(graph.matrix(), 0, return_predecessors=False).tolist()


@dataclass
class _Story:
    graph: Graph
    k: int
    edges: list[Edge]
    around: list[list[int]] = field(repr=False)
    passed: int = 0

    def drawn(self) -> Step:
        sentence = (
            f"Draw over G a {self.k}-connected graph H, of {words.count(len(self.edges), 'edge')}. "
            f"A set of fewer than {words.count(self.k, 'vertex')} cannot break H, so if it breaks "
            "G, an edge of H spans the break."
        )
        step = self._step("harary", sentence, *self._drawn(self.edges))
        return replace(step, asides=StruckMatrix(self.graph).pattern())

    def inverted(self) -> Step:
        sentence = (
            "Put random numbers on the edges of G and the diagonal of its adjacency matrix, and "
            "invert it. Each edge of H now costs one small determinant."
        )
        step = self._step("embed", sentence, *self._drawn(self.edges[self.passed :]))
        return replace(step, asides=StruckMatrix(self.graph).pattern())

    def linked(self) -> Step:
        sentence = (
            f"{self._minor} is not 0, so {words.count(self.k, 'disjoint path')} link the two sets. "
            "The test never finds them: they are drawn only to show it."
        )
        return self._pair(sentence)

    def finished(self) -> Step:
        sentence = (
            "The edges of H that G has too all pass as well. So no edge of H spans a break, and "
            "G has none."
        )
        return self._step("minor", sentence, *self._drawn(self.edges))

    def vanished(self) -> Step:
        sentence = f"{self._minor} is 0. Either the sets are not linked, or the draw was unlucky."
        return self._pair(sentence)

    def parted(self, cut: Cut) -> Step:
        parted = split(self.graph, cut)
        side = set(parted.side.tolist())
        rest = set(parted.rest.tolist())
        spanning = [e for e in self.edges if side.intersection(e) and rest.intersection(e)]
        sentence = (
            f"The rows' span gives the separator {words.names(self.graph, cut.vertices)}. It "
            f"breaks G but not H, which has {words.count(len(spanning), 'edge')} across it."
        )
        across = Mark(Role.NEW, "edges of H across", edges=spanning)
        step = self._step("hull", sentence, *parted.picture().marks, across)
        return replace(step, asides=self.vanished().asides)

    @property
    def _minor(self) -> str:
        u, v = self.edges[self.passed]
        rows, columns = (words.vertex_set(self.graph, self.around[end]) for end in (u, v))
        edge = words.edge_name(self.graph, (u, v))
        return f"For the edge {edge} of H, the determinant on {rows} and {columns}"

    def _drawn(self, edges: list[Edge]) -> list[Mark]:
        shared = {edge for edge in edges if self.graph.has_edge(*edge)}
        return [
            Mark(Role.CHOSEN, "in H and in G", edges=sorted(shared)),
            Mark(Role.NEW, "only in H", edges=[edge for edge in edges if edge not in shared]),
        ]

    def _pair(self, sentence: str) -> Step:
        """The two sets under test, with the paths or the separator that explain the determinant."""
        u, v = edge = self.edges[self.passed]
        sources, sinks = self.around[u], self.around[v]
        linkage, matrix = link(self.graph, sinks, sources), StruckMatrix(self.graph, sources, sinks)
        paths = linkage.paths
        marks = [
            *self._drawn([edge]),
            Mark(Role.ACTIVE, "ends of the edge of H", edge),
            # The second colour is that of H.
            *(replace(mark, group=mark.group + bool(mark.group)) for mark in path_marks(paths)),
            Mark(Role.SOURCE, f"next to {self.graph.name(u)}", sources),
            Mark(Role.SINK, f"next to {self.graph.name(v)}", sinks),
            Mark(Role.CHOSEN, "next to both: a path by itself", sorted({*sources} & {*sinks})),
        ]
        if len(paths) == self.k:
            asides = matrix.term(paths, matrix.idle(paths))
        else:
            asides = matrix.zeros(linkage.separator)
            marks.append(cut_mark(Cut.of_vertices(linkage.separator), Role.BEST, "in the way"))
        return replace(self._step("minor", sentence, *marks), asides=asides)

    def _step(self, line: str, sentence: str, *marks: Mark) -> Step:
        variables = {
            "paths needed": self.k,
            "edges of H": f"{self.passed:,} of {len(self.edges):,}",
        }
        return Step(line, sentence, Picture(marks), variables)


def _obstacle(graph: Graph) -> str:
    if graph.n > MAX_DENSE:
        return f"It needs the whole inverse of a matrix, which stops at {MAX_DENSE:,} vertices."
    return ""


def _effort(graph: Graph, k: int | None) -> float:
    k = graph.min_degree if k is None else min(k, graph.min_degree)
    return graph.n**3 + 100.0 * graph.n**2 + graph.n * k * (3_000 + k**3 + graph.n * k)


VERTEX = Algorithm(
    name="llw-harary",
    kind="vertex",
    title="Edges of a Harary graph",
    idea="Only the edges of some k-connected graph need testing, each by one determinant.",
    citation=f"{trials.CITATION}, Lemma 4.1",
    cost="one inversion and kn/2 minors of order k a test; no flows",
    pseudocode=PSEUDOCODE,
    solve=lambda run: descend(run, harary_test),
    effort=_effort,
    family=Family.ALGEBRA,
    example=Example("bottleneck"),
    seeded=True,
    obstacle=_obstacle,
)
