"""The scan-first sparse certificate: k forests that keep every separator smaller than k.

J. Cheriyan, M.-Y. Kao and R. Thurimella, SIAM J. Comput. 22 (1993) 157–174, as used in
W. Liang and B. D. McKay, Fast parallel algorithms for testing k-connectivity, Lemma 3.1.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np
from scipy import sparse

from kconn import words
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Finding
from kconn.cut import isolating_cut
from kconn.flow.compiled import compiled
from kconn.graph import Edge, Graph, Ints
from kconn.trace import Mark, Picture, Role, Step

# These lines go before the algorithm's own.
CERTIFICATE_LINES = (
    ("peel", "peel off k scan-first forests"),
    ("drop", "drop every edge that is in none of them"),
)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def scan_first_forests(graph: Graph) -> Iterator[Ints]:
    """F₁, F₂, … as arrays of (parent, child), each spanning what the earlier ones left."""
    heads = graph.indices.copy()
    while len(forest := _peel(graph.indptr, heads)):
        yield forest


def apply_certificate(run: Run) -> None:
    """Replace the run's graph by a certificate whose answer, and separator, hold in it.

    With k forests, a separator of exactly k may fail in the graph, since a dropped edge can
    bridge it. The value can be as large as δ, so it takes δ + 1 forests.
    """
    graph = run.graph
    wanted = graph.min_degree + 1 if run.k is None else run.k
    forests: list[Ints] = []
    for forest in islice(scan_first_forests(graph), min(wanted, graph.n)):
        forests.append(forest)
        run.tell(_peeled, run, forests, wanted)
    kept = np.concatenate(forests)
    if len(kept) < graph.m:
        run.graph = Graph.from_edges(graph.labels, kept, False)
        if run.recording:
            gone = sparse.triu(graph.matrix() != run.graph.matrix())
            dropped = _pairs(np.column_stack(gone.nonzero()))
            run.backdrop = [Mark(Role.DROPPED, "dropped", edges=dropped)]
    run.tell(_dropped, run, graph, forests, wanted)


def carried_back(whole: Graph, run: Run, finding: Finding) -> tuple[Finding, str]:
    """A finding on the certificate as one on the `whole` graph, and why if it had to change.

    An unlucky Monte Carlo run can end above δ, where a dropped edge may bridge its separator.
    """
    if run.k is not None or finding.value <= whole.min_degree:
        return finding, ""
    why = (
        f"The run ends at {finding.value}, but the forests vouch only for separators of up to "
        f"δ = {whole.min_degree}. A vertex of least degree gives one."
    )
    return Finding.of(isolating_cut(whole, run.kind), finding.error_bound), why


@compiled
def _peel(indptr: Ints, heads: Ints) -> Ints:
    """A breadth-first forest, which is scan-first. Its arcs are struck out of `heads` with -1."""
    n = len(indptr) - 1
    parent = np.full(n, -1, dtype=np.int32)
    queue = np.empty(n, dtype=np.int32)
    forest = np.empty((n, 2), dtype=np.int32)
    scanned = marked = size = 0
    for root in range(n):
        if parent[root] < 0:
            parent[root] = queue[marked] = root
            marked += 1
        while scanned < marked:
            v = queue[scanned]
            scanned += 1
            for arc in range(indptr[v], indptr[v + 1]):
                w = heads[arc]
                if w >= 0 and parent[w] < 0:
                    parent[w] = forest[size, 0] = v
                    queue[marked] = forest[size, 1] = w
                    marked += 1
                    size += 1
                    heads[arc] = -1
                elif w == parent[v]:
                    heads[arc] = -1
    return forest[:size]


def _pairs(edges: Ints) -> list[Edge]:
    return [(u, v) for u, v in edges.tolist()]


def _forest_mark(forest: Ints, number: int, label: str) -> Mark:
    return Mark(Role.PATH, label, edges=_pairs(forest), group=number - 1)


def _peeled(run: Run, forests: Sequence[Ints], wanted: int) -> Step:
    graph, number, forest = run.graph, len(forests), forests[-1]
    name = f"F{str(number).translate(_SUBSCRIPTS)}"
    sentence = (
        f"{name} grows from {graph.name(forest[0, 0])}: each vertex in turn takes its edges to "
        f"all unmarked neighbours, {len(forest):,} in all. "
    )
    if number > 1:
        sentence += "Its edges are ones that no earlier forest took."
    elif run.k is None:
        sentence += f"No separator that matters exceeds δ, so δ + 1 = {wanted} forests will do."
    else:
        sentence += (
            f"A test for {words.count(wanted, 'path')} needs {words.count(wanted, 'such forest')}."
        )
    earlier = [edge for peeled in forests[:-1] for edge in _pairs(peeled)]
    marks = [Mark(Role.DROPPED, "peeled off", edges=earlier), _forest_mark(forest, number, name)]
    variables = {
        "forests wanted": wanted,
        "forest": number,
        "edges left": graph.m - len(earlier) - len(forest),
    }
    return Step("peel", sentence, Picture(marks), variables)


def _dropped(run: Run, whole: Graph, forests: Sequence[Ints], wanted: int) -> Step:
    kept = run.graph.m
    sentence = (
        f"The forests keep {kept:,} of {whole.m:,} edges. The ends of a dropped edge still have "
        f"{words.count(wanted, 'disjoint path')}, so a smaller separator holds in the whole graph."
        if kept < whole.m
        else f"The forests use up {words.the(kept, 'edge')}: this graph is sparse already."
    )
    marks = [_forest_mark(forest, i, "the forests") for i, forest in enumerate(forests, 1)]
    marks += [replace(mark, role=Role.FAILED, label="in no forest") for mark in run.backdrop]
    variables = {"forests wanted": wanted, "kept": kept, "dropped": whole.m - kept}
    return Step("drop", sentence, Picture(marks), variables)
