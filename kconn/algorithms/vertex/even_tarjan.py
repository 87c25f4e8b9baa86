"""κ by flows from only as many sources as the best separator has vertices.

S. Even and R. E. Tarjan, SIAM J. Comput. 4 (1975) 507–518, as Algorithm 10 of
A.-H. Esfahanian, Connectivity algorithms.
"""

from collections.abc import Iterator

from kconn import words
from kconn.algorithms.effort import flow_effort
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family, Finding
from kconn.algorithms.tally import Tally
from kconn.control import checkpoint
from kconn.graph import Edge, Graph
from kconn.trace import ChartAside, Mark, Picture, Role, Step

PSEUDOCODE = (
    ("start", "N ← n − 1, or k in a test"),
    ("source", "for i = 1, 2, … while i ≤ N:"),
    ("later", "  for each later non-neighbour uⱼ of uᵢ:"),
    ("flow", "    N ← min(N, κ(uᵢ, uⱼ))"),
    ("stop", "fewer than N cannot hold all N sources"),
    ("answer", "answer: N"),
)

# (flow calls so far, the bound N, the source's number i)
History = list[tuple[int, int, int]]


def vertex_even_tarjan(run: Run) -> Finding:
    """A separator smaller than N misses one of N sources, and that source's flows find it."""
    graph, tally = run.graph, Tally(run)
    bound = graph.n - 1 if run.k is None else run.k
    history: History = [(0, bound, 1)]
    run.tell(_start, run, bound)
    u = 0
    while u < bound:
        run.tell(_source, tally, u, bound, history)
        for s, t in _later_pairs(graph, u):
            checkpoint((u + max(s, t) / graph.n) / bound)
            bound = min(bound, tally.measure(s, t))
            run.tell(_measured, tally, u, bound, history)
            if tally.settled:
                return tally.finding()
            if u >= bound:
                break
        else:
            u += 1
    run.tell(_stop, tally, u, bound, history)
    return tally.finding()


def _later_pairs(graph: Graph, u: int) -> Iterator[Edge]:
    """u with each later vertex that it has no edge to; both ways round in a digraph."""
    heads, tails = set(graph.neighbours(u)), set(graph.reverse.neighbours(u))
    for v in range(u + 1, graph.n):
        if v not in heads:
            yield u, v
        if graph.directed and v not in tails:
            yield v, u


def _race(tally: Tally, u: int, bound: int, history: History) -> ChartAside:
    """Add the present moment to `history`, and chart it."""
    history.append((len(tally.values), bound, u + 1))
    series = {
        "bound": [(calls, size) for calls, size, _ in history],
        "source number": [(calls, i) for calls, _, i in history],
    }
    return ChartAside("The loop ends when the sources pass the bound", "flow calls", "", series)


def _used(count: int) -> Mark:
    return Mark(Role.CHOSEN, "sources done", range(count))


def _start(run: Run, bound: int) -> Step:
    sentence = (
        f"κ is at most {bound}, one less than the vertices. The bound falls as separators turn up."
        if run.k is None
        else f"Only a separator of fewer than {words.count(bound, 'vertex')} matters."
    )
    return Step("start", sentence, Picture(), {"bound": bound})


def _source(tally: Tally, u: int, bound: int, history: History) -> Step:
    graph = tally.run.graph
    name = graph.name(u)
    why = (
        f"A separator smaller than {bound} could still contain all of "
        f"{words.vertex_set(graph, range(u))}."
        if u
        else "A source finds the best separator that it is not part of."
    )
    targets = sorted({max(pair) for pair in _later_pairs(graph, u)})
    then = f"Try {name}" + (
        f" against {words.names(graph, targets)}." if targets else ": it has no pair left."
    )
    marks = [_used(u), Mark(Role.SOURCE, "source", [u]), Mark(Role.ACTIVE, "to try", targets)]
    return Step(
        "source",
        f"{why} {then}",
        Picture([*marks, *tally.best_marks()]),
        {"source number": u + 1, "bound": bound},
        [_race(tally, u, bound, history)],
    )


def _measured(tally: Tally, u: int, bound: int, history: History) -> Step:
    return tally.step(
        "flow",
        _used(u),
        variables={"source number": u + 1, "bound": bound},
        badges=tally.badges_from(u),
        asides=[_race(tally, u, bound, history)],
    )


def _stop(tally: Tally, done: int, bound: int, history: History) -> Step:
    graph, marks, found = tally.run.graph, [_used(done)], ""
    if tally.best_pair is not None:
        near, far, cut = tally.side_marks()
        source, pair = min(tally.best_pair), tally.best_pair
        marks = [
            near,
            far,
            cut,
            Mark(Role.ACTIVE, "tried as a source", range(max(done, source + 1))),
            Mark(Role.NEW, "a source outside it finds it", edges=[pair], arrows=True),
        ]
        found = f"The source {graph.name(source)} lies outside this separator, and found it. "
    return Step(
        "stop",
        f"{found}A separator of fewer than {words.count(bound, 'vertex')} would leave out "
        "a source among "
        f"{words.vertex_set(graph, range(done))}, whose flows would have found it. "
        "So the loop may stop.",
        Picture(marks),
        {"source number": done + 1, "bound": bound},
        [_race(tally, done, bound, history)],
    )


def _call_bound(graph: Graph, k: int | None, value: int) -> int:
    sources = value + 1 if k is None else min(k, value + 1)
    return sources * (graph.n - graph.min_degree - 1) * (2 if graph.directed else 1)


VERTEX = Algorithm(
    name="even-tarjan",
    kind="vertex",
    title="Even–Tarjan",
    idea="Any κ + 1 sources include one outside the separator, so stop when they outnumber it.",
    citation="S. Even and R. E. Tarjan, SIAM J. Comput. 4 (1975); Esfahanian's Algorithm 10",
    cost="at most (κ + 1)(n − δ − 1) flow calls; twice that in a digraph",
    pseudocode=PSEUDOCODE,
    solve=vertex_even_tarjan,
    family=Family.PAIRS,
    example=Example("hinge"),
    effort=lambda graph, k: flow_effort(
        graph, "vertex", k, _call_bound(graph, k, graph.min_degree)
    ),
    digraphs=True,
    digraph_lines={
        "later": "  for each later uⱼ, each way with no arc:",
        "flow": "    N ← min(N, κ(uᵢ, uⱼ) or κ(uⱼ, uᵢ))",
    },
    call_bound=_call_bound,
)
