"""Connectivity from its definition: one flow for every pair of vertices."""

from itertools import combinations, permutations

from kconn import words
from kconn.algorithms.effort import flow_effort
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family, Finding
from kconn.algorithms.tally import Tally
from kconn.control import checkpoint
from kconn.graph import Edge, Graph, Kind
from kconn.trace import Aside, HeatMapAside, Picture, Step, TableAside

# With more vertices, a table of the latest pairs replaces the matrix of all.
MAX_MATRIX = 36
TABLE_ROWS = 18


def all_pairs(run: Run) -> Finding:
    """The least number of disjoint paths over all pairs, ordered ones in a digraph."""
    graph, tally = run.graph, Tally(run)
    total = _pairs(graph, run.kind)
    run.tell(_start, tally, total)
    done = 0
    for s, t in (permutations if graph.directed else combinations)(range(graph.n), 2):
        checkpoint(done / total)
        if run.kind == "vertex" and graph.has_edge(s, t):
            continue
        tally.measure(s, t)
        done += 1
        run.tell(_measured, tally, (s, t), total)
        if tally.settled:
            break
    return tally.finding()


def _pairs(graph: Graph, kind: Kind) -> int:
    pairs = graph.n * (graph.n - 1) // (1 if graph.directed else 2)
    return pairs - graph.m if kind == "vertex" else pairs


def _matrix(tally: Tally, latest: list[Edge]) -> Aside:
    graph = tally.run.graph
    if graph.n > MAX_MATRIX:
        return _latest_pairs(tally)
    least = min(tally.values.values(), default=0)
    cells: list[list[float | None]] = [[None] * graph.n for _ in range(graph.n)]
    texts = [[""] * graph.n for _ in range(graph.n)]
    for (s, t), value in tally.values.items():
        cells[s][t] = 0 if value == least != tally.run.k else 0.01
        texts[s][t] = tally.figure(value).replace(" ", "")
    names = [graph.name(v) for v in range(graph.n)]
    title = "Paths, row to column; red is least"
    return HeatMapAside(title, names, names, cells, latest, texts)


def _latest_pairs(tally: Tally) -> TableAside:
    pairs = list(tally.values)[-TABLE_ROWS:]
    if tally.best_pair is not None and tally.best_pair not in pairs:
        pairs[0] = tally.best_pair
    rows = [(*map(tally.run.graph.name, pair), tally.figure(tally.values[pair])) for pair in pairs]
    best = [row for row, pair in enumerate(pairs) if pair == tally.best_pair]
    return TableAside("The best pair and the latest", ("from", "to", "paths"), rows, best)


def _start(tally: Tally, total: int) -> Step:
    run = tally.run
    pairs = words.the(total, "ordered pair" if run.graph.directed else "pair")
    if run.graph.directed:
        noun = "separator" if run.kind == "vertex" else "cut"
        claim = f"Every {noun} leaves no path from some vertex to another"
        if run.kind == "vertex":
            claim += ", to which it has no arc"
    elif run.kind == "vertex":
        claim = "Every separator parts two vertices that no edge joins"
    else:
        claim = "Every cut parts some two vertices"
    sentence = f"{claim}. So try {pairs}{' of that kind' if run.kind == 'vertex' else ''}."
    return Step("start", sentence, Picture(), tally.variables(), [_matrix(tally, [])])


def _measured(tally: Tally, pair: Edge, total: int) -> Step:
    variables = {**tally.variables(), "pair": f"{len(tally.values):,} of {total:,}"}
    line = "keep" if tally.best_pair == pair else "flow"
    return tally.step(line, variables=variables, asides=[_matrix(tally, [pair])])


def entry(kind: Kind, number: int, pairs: str, cost: str) -> Algorithm:
    symbol = words.SYMBOL[kind]
    ordered = "ordered pair u, v" if kind == "edge" else "u, v with no arc u → v"
    return Algorithm(
        name="all-pairs",
        kind=kind,
        title="All pairs",
        idea="Follow the definition: run a flow between every two vertices and keep the least.",
        citation=f"A.-H. Esfahanian, Connectivity algorithms, Algorithm {number}",
        cost=f"{cost} flow calls; ordered pairs in a digraph",
        pseudocode=(
            ("start", "best ← ∞"),
            ("pairs", f"for each {pairs} u, v:"),
            ("flow", f"  {symbol}(u, v) ← a maximum flow"),
            ("keep", f"  best ← min(best, {symbol}(u, v))"),
            ("answer", "answer: best"),
        ),
        solve=all_pairs,
        family=Family.PAIRS,
        example=Example("hinge" if kind == "vertex" else "kappa_lambda_delta"),
        effort=lambda graph, k: flow_effort(graph, kind, k, _pairs(graph, kind)),
        digraphs=True,
        links=True,
        digraph_lines={"pairs": f"for each {ordered}:"},
        call_bound=lambda graph, k, value: _pairs(graph, kind),
    )
