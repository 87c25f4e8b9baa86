"""Even's test for k-connectivity: Algorithm 1 (graphs) and Algorithm 2 (digraphs).

S. Even, An algorithm for determining whether the connectivity of a graph is at least k,
SIAM J. Comput. 4 (1975) 393–396.
"""

from collections.abc import Iterator
from itertools import combinations, permutations

import numpy as np

from kconn import words
from kconn.algorithms.common.descent import DESCENT_LINE, descend, tested_sizes
from kconn.algorithms.common.flow_trace import end_marks, fan_hub
from kconn.algorithms.effort import fan_effort
from kconn.algorithms.run import Flow, Run
from kconn.algorithms.spec import Algorithm, Example, Family
from kconn.control import checkpoint
from kconn.cut import Cut
from kconn.flow.network import Fan, Problem
from kconn.graph import Graph
from kconn.trace import Mark, Picture, Role, Step

PSEUDOCODE = (
    DESCENT_LINE,
    ("first", "L ← the first k vertices"),
    ("pairs", "for each pair in L:"),
    ("pair", "  if it has under k paths, say no"),
    ("later", "for each later vertex, the newcomer:"),
    ("join", "  join a new vertex a* to all of L"),
    ("fan", "  under k paths from it to a*? say no"),
    ("grow", "  add the newcomer to L"),
    ("answer", "answer: yes, unless a test said no"),
)


def even(run: Run, k: int) -> Cut | None:
    """A separator of fewer than k vertices, or None if the graph is k-connected."""
    run.tell(_first, run, k)
    for problem in even_problems(run.graph, k, run.hub_name("a*")):
        flow = run.flow(problem)
        if isinstance(problem.target, Fan):
            if problem.source == k:
                run.tell(_join, run, problem, problem.target.name)
            run.tell(_fan, run, flow, problem.source, k)
        else:
            run.tell(_pair, run, flow, problem.source, problem.target, k)
        if flow.cut is not None:
            return graph_separator(run.graph, flow.cut)
    return None


def even_problems(graph: Graph, k: int, hub: str = "a") -> Iterator[Problem]:
    """The flow problems that all have k paths exactly if the graph is k-connected."""
    for i, j in (permutations if graph.directed else combinations)(range(k), 2):
        yield Problem(i, j, k)
    # Invariant: no set of fewer than k vertices separates two members of L = {0, ..., j - 1}.
    rank = np.arange(graph.n, dtype=np.int32)
    for j in range(k, graph.n):
        checkpoint(j / graph.n)
        for backward in (True, False) if graph.directed else (False,):
            yield Problem(j, Fan(rank, j, hub), k, backward)


def even_calls(n: int, directed: bool, k: int) -> int:
    """How many problems `even_problems` poses."""
    return (k * (k - 1) // 2 + max(n - k, 0)) * (2 if directed else 1)


def graph_separator(graph: Graph, cut: Cut) -> Cut:
    """A separator of the graph, no larger than a minimum i–j cut that may hold the edge ij.

    Such a cut has fewer than n − 1 members, so some other vertex survives it. Either that vertex
    is cut off once i stands in for the edge, or it is cut off once j does.
    """
    if not cut.edges:
        return cut
    ((i, j),) = cut.edges
    removed = {*cut.vertices, j}
    stays_with_i = any(w not in removed for w in graph.neighbours(i))
    return Cut.of_vertices([*cut.vertices, i if stays_with_i else j])


def _first(run: Run, k: int) -> Step:
    then = "First test every pair of them." if k > 1 else "One vertex has no pairs to test."
    return Step(
        "first",
        f"L starts as the first {f'{k} vertices' if k > 1 else 'vertex'}, "
        f"{words.names(run.graph, range(k))}. {then}",
        Picture([Mark(Role.CHOSEN, "the growing set L", range(k))]),
        {"paths needed": k, "set L": words.vertex_set(run.graph, range(k))},
    )


def _pair(run: Run, flow: Flow, i: int, j: int, k: int) -> Step:
    graph = run.graph
    found = f"{words.count(flow.value, 'disjoint path')} from {graph.name(i)} to {graph.name(j)}"
    return Step(
        "pair",
        f"The flow finds {found}, which is enough."
        if flow.cut is None
        else f"The flow finds only {found}: removing {flow.cut.describe(graph)} "
        f"{words.parts_them(graph)}.",
        flow.picture(Mark(Role.CHOSEN, "the growing set L", range(k)), show_cut=True),
        {"paths needed": k, "from": graph.name(i), "to": graph.name(j), "paths": flow.value},
        inner=flow.inner,
    )


def _join(run: Run, problem: Problem, hub: str) -> Step:
    k, name = problem.source, run.graph.name(problem.source)
    how = "is joined to"
    if run.graph.directed:
        how = "sends an arc to" if problem.backward else "now takes an arc from"
    return Step(
        "join",
        f"A new vertex {hub} {how} every member of L. One flow between {name} and {hub} then "
        f"stands for the flows {'from' if problem.backward else 'to'} all of them.",
        Picture(
            [Mark(Role.CHOSEN, "the growing set L", range(k)), *end_marks(problem)],
            hub=fan_hub(problem),
        ),
        {"paths needed": k, "newcomer": name, "set L": words.vertex_set(run.graph, range(k))},
    )


def _fan(run: Run, flow: Flow, j: int, k: int) -> Step:
    graph, name = run.graph, run.graph.name(j)
    paths = words.count(flow.value, "disjoint path")
    way = f"from L to {name}" if flow.problem.backward else f"from {name} to L"
    if flow.cut is not None:
        line = "fan"
        sentence = (
            f"The fan {way} has only {paths}: removing {flow.cut.describe(graph)} blocks the way."
        )
    elif flow.problem.backward:
        line, sentence = "fan", f"The fan {way} has {paths}. A digraph needs the other way too."
    elif k == 1:
        line, sentence = "grow", f"A path leads {way}, so {name} joins L."
    else:
        line = "grow"
        sentence = (
            f"The fan {way} has {paths}, each meeting L at a different vertex. Fewer than {k} "
            f"vertices cannot cut {name} off from L, so {name} joins it."
        )
    return Step(
        line,
        sentence,
        flow.picture(Mark(Role.CHOSEN, "the growing set L", range(j)), show_cut=True),
        {
            "paths needed": k,
            "newcomer": name,
            "set L": words.vertex_set(graph, range(j)),
            "paths": flow.value,
        },
        inner=flow.inner,
    )


def _call_bound(graph: Graph, k: int | None, value: int) -> int:
    return sum(even_calls(graph.n, graph.directed, size) for size in tested_sizes(graph, k, value))


def _effort(graph: Graph, k: int | None) -> float:
    k = graph.min_degree if k is None else min(k, graph.min_degree + 1)
    return fan_effort(graph.n, len(graph.indices), graph.directed, k)


VERTEX = Algorithm(
    name="even",
    kind="vertex",
    title="Even",
    idea="Grow a set L one vertex at a time; one fan of k paths into L vouches for each newcomer.",
    citation="S. Even, SIAM J. Comput. 4 (1975), Algorithms 1 and 2",
    cost="k(k − 1)/2 + n − k flow calls a test; twice that in a digraph",
    pseudocode=PSEUDOCODE,
    solve=lambda run: descend(run, even),
    family=Family.GROWING,
    example=Example("bottleneck"),
    effort=_effort,
    digraphs=True,
    digraph_lines={
        "pairs": "for each ordered pair in L:",
        "join": "  add a* → all of L; then all of L → a*",
        "fan": "  under k paths from a*, or to it? say no",
    },
    call_bound=_call_bound,
)
