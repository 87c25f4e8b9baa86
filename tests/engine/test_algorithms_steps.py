"""What the algorithms show, and the parts of them that a right answer alone does not test."""

import re
import threading
from itertools import combinations

import networkx as nx
import pytest

from kconn import control
from kconn.algorithms import run
from kconn.algorithms.common import lockstep
from kconn.algorithms.common.sparse_certificate import scan_first_forests
from kconn.algorithms.driver import solve
from kconn.algorithms.edge import line_graph
from kconn.algorithms.edge.matula import dominators
from kconn.algorithms.registry import ALGORITHMS
from kconn.algorithms.vertex.becker import rounds_needed
from kconn.conversion import as_graph
from kconn.errors import Cancelled, KconnError
from kconn.flow.network import Network
from kconn.graph import Graph
from kconn.trace import GraphAside, MultiplesAside, Role
from tests import oracle

FLOW_ALGORITHMS = [e for e in ALGORITHMS if e.name != "auto" and not e.name.startswith("llw")]
every_flow_algorithm = pytest.mark.parametrize(
    "entry", FLOW_ALGORITHMS, ids=lambda entry: f"{entry.kind}-{entry.name}"
)

PETERSEN = as_graph(nx.petersen_graph())
BARBELL = as_graph(nx.barbell_graph(5, 0))


def hinge():
    """Two K₆ that meet only through vertex 0, which also has the minimum degree."""
    cliques = [*combinations(range(1, 7), 2), *combinations(range(7, 13), 2)]
    return Graph.from_edges(range(13), [*cliques, (0, 1), (0, 2), (0, 7), (0, 8)], False)


def steps(graph, kind, name, line, k=None, **settings):
    trace = solve(graph, kind, name, k, record=True, **settings).trace
    return [step for step in trace.steps if step.line == line]


def marks(picture, role):
    return [mark for mark in picture.marks if mark.role == role]


def check_picture(graph, picture):
    size = graph.n + (picture.hub is not None)
    assert all(0 <= v < size for v in picture.badges)
    for mark in picture.marks:
        assert all(0 <= v < size for v in mark.vertices)
        for u, v in mark.edges:
            assert max(u, v) < size
            assert mark.role == Role.NEW or graph.n in (u, v) or graph.has_edge(u, v)


@every_flow_algorithm
def test_recording_changes_nothing_and_every_step_is_well_formed(entry):
    graphs = [*oracle.atlas(4), *oracle.atlas()[60::170], hinge(), BARBELL]
    if entry.digraphs:
        graphs += [oracle.random_graph(seed, directed=True) for seed in range(6)]
    lines = set()
    for seed, graph in enumerate(graphs):
        for k in (None, 1, 2, 3, 5):
            settings = {"seed": seed, "sparsify": seed % 2 == 1 and not graph.directed}
            plain = solve(graph, entry.kind, entry.name, k, **settings)
            told = solve(graph, entry.kind, entry.name, k, record=True, **settings)
            assert (told.value, told.cut, told.work) == (plain.value, plain.cut, plain.work)
            for step in told.trace.steps:
                lines.add(step.line)
                assert step.line in dict(told.trace.pseudocode)
                assert step.sentence.endswith(".") and len(step.asides) <= 2
                assert not re.search(r"(the|all|first) 1 [a-z]| 1 (vertices|edges)", step.sentence)
                check_picture(graph, step.picture)
                for aside in step.asides:
                    if isinstance(aside, GraphAside):
                        check_picture(aside.derived.graph, aside.picture)
                    for _, panel in aside.panels if isinstance(aside, MultiplesAside) else ():
                        check_picture(graph, panel)
    unseen = [text for key, text in entry.pseudocode if key not in lines]
    assert all(text.endswith(":") for text in unseen), "only a loop's head may have no step"
    assert len(entry.pseudocode) <= 10 and max(len(text) for _, text in entry.pseudocode) <= 46


@every_flow_algorithm
def test_each_flow_call_opens(entry):
    trace = solve(hinge(), entry.kind, entry.name, seed=1, record=True).trace
    calls = [step.inner for step in trace.steps if step.inner and "flow" in step.inner.label]
    assert bool(calls) == bool(solve(hinge(), entry.kind, entry.name, seed=1).work.flow_calls)
    assert all(call.open().steps[-1].line == "answer" for call in calls[-3:])


@every_flow_algorithm
def test_a_run_too_long_to_record_still_ends_with_its_answer(entry, monkeypatch):
    monkeypatch.setattr(run, "MAX_STEPS", 2)
    trace = solve(hinge(), entry.kind, entry.name, seed=1, record=True).trace
    assert len(trace.steps) == 4
    assert trace.steps[-1].verdict.startswith("κ = 1" if entry.kind == "vertex" else "λ = 2")


@every_flow_algorithm
def test_cancelling_stops_a_run_midway(entry):
    class Impatient(control.Control):
        checkpoints = 0

        def pause(self):
            self.checkpoints += 1
            if self.checkpoints == 8:
                self.cancel()

    with control.controlled(Impatient()), pytest.raises(Cancelled):
        solve(as_graph(nx.hypercube_graph(5)), entry.kind, entry.name, seed=1)
    assert not any(thread.name.startswith("liang") for thread in threading.enumerate())


@pytest.mark.parametrize(
    ("kind", "name", "k", "calls"),
    [
        ("edge", "all-pairs", None, 45),
        ("edge", "even-tarjan", None, 9),
        ("edge", "spanning-tree", None, 3),
        ("edge", "esfahanian-hakimi", None, 3),
        ("edge", "matula", None, 2),
        ("edge", "schnorr", None, 10),
        ("edge", "liang-mckay", 3, 10),
        ("edge", "line-graph", 3, 3 + 12),
        ("vertex", "all-pairs", None, 45 - 15),
        ("vertex", "even-tarjan", None, 6 + 6 + 5),
        ("vertex", "esfahanian-hakimi", None, 6 + 3),
        ("vertex", "even", 3, 3 + 7),
        ("vertex", "liang-mckay", 3, 6 + 14),
    ],
)
def test_flow_calls_on_the_petersen_graph(kind, name, k, calls):
    assert solve(PETERSEN, kind, name, k).work.flow_calls == calls


def test_matulas_set_dominates_and_is_independent():
    for graph in oracle.atlas(6):
        members = [v for v, _ in dominators(graph)]
        assert nx.is_dominating_set(nx.from_scipy_sparse_array(graph.matrix()), members)
        assert not any(graph.has_edge(u, v) for u, v in combinations(members, 2))


def test_the_leafy_tree_always_expands_the_most_promising_leaf():
    graph = as_graph(nx.connected_watts_strogatz_graph(40, 6, 0.3, seed=2))
    growth = steps(graph, "edge", "esfahanian-hakimi", "grow")
    assert len(growth) > 3
    for step in growth:
        added = marks(step.picture, Role.AUGMENTING)[0].edges
        before = {v for e in marks(step.picture, Role.TREE)[0].edges if e not in added for v in e}
        assert len(added) == max(len(set(graph.neighbours(v)) - before) for v in before)


def test_the_second_case_finds_a_separator_that_holds_u():
    (step,) = steps(hinge(), "vertex", "esfahanian-hakimi", "compare")
    assert step.variables == {"pivot": "0", "least in case 1": "2", "least in case 2": "1"}
    assert step.sentence.startswith("Case 2 holds")


def test_schnorr_shows_the_pair_that_crosses_the_cut():
    (step,) = steps(BARBELL, "edge", "schnorr", "cross")
    assert marks(step.asides[0].picture, Role.AUGMENTING)[0].edges == [(4, 5)]


def test_becker_draws_until_the_bound_is_met_and_follows_its_seed():
    assert rounds_needed(10, 3, 0.01) == 4  # 0.3⁴ = 0.0081
    options = {"epsilon": 0.01}
    draws = [
        [step.sentence for step in steps(PETERSEN, "vertex", "becker", "draw", **settings)]
        for settings in ({"seed": seed, "options": options} for seed in (5, 5, 6))
    ]
    assert len(draws[0]) == 4 and draws[0] == draws[1] != draws[2]


@pytest.mark.parametrize("epsilon", [0, 1, -0.5, float("nan"), "small"])
def test_becker_refuses_an_epsilon_that_is_no_probability(epsilon):
    with pytest.raises(KconnError, match="Error bound ε must lie"):
        solve(PETERSEN, "vertex", "becker", options={"epsilon": epsilon})


def test_liang_mckay_runs_its_flows_on_several_threads_at_once(monkeypatch):
    monkeypatch.setattr(lockstep, "LEAST_THREADED", 0)
    meeting, waited, augment = threading.Barrier(2, timeout=20), set(), Network.augment

    def meet_then_augment(network, times=None):
        if len(waited) < 2 and threading.get_ident() not in waited:
            waited.add(threading.get_ident())
            meeting.wait()
        return augment(network, times)

    monkeypatch.setattr(lockstep, "THREADS", 2)
    monkeypatch.setattr(Network, "augment", meet_then_augment)
    assert solve(PETERSEN, "edge", "liang-mckay").value == 3
    assert len(waited) == 2


def test_liang_mckay_shows_every_problem_gain_one_path_a_round():
    rounds = steps(PETERSEN, "vertex", "liang-mckay", "round", 3)
    for number, step in enumerate(rounds, 1):
        panels = step.asides[0].panels
        assert [len(marks(panel, Role.PATH)) for _, panel in panels] == [number] * 20
    assert len(rounds) == 3


@pytest.mark.parametrize("kind", ["vertex", "edge"])
def test_liang_mckay_works_in_waves_when_memory_is_short(kind, monkeypatch):
    monkeypatch.setattr(lockstep, "MAX_BYTES", 20_000)
    for seed in range(8):
        graph = oracle.shuffled(hinge(), seed)
        assert 1 < lockstep.wave_size(graph) < graph.n / 2
        outcome = solve(graph, kind, "liang-mckay", record=True)
        assert outcome.value == oracle.connectivity(graph, kind)


@pytest.mark.parametrize("directed", [False, True])
def test_the_line_graph_follows_its_definition(directed):
    for seed in range(10):
        graph = oracle.random_graph(seed, directed)
        line, edges = line_graph.line_graph(graph), graph.edges.tolist()
        for i, e in enumerate(edges):
            meets = [e[1] == f[0] if directed else len({*e, *f}) == 3 for f in edges]
            assert line.neighbours(i) == [j for j, met in enumerate(meets) if met]


def test_the_line_graphs_separator_is_drawn_as_the_cut():
    (step,) = steps(BARBELL, "edge", "line-graph", "back")
    (aside,) = step.asides
    (there,) = marks(aside.picture, Role.SEPARATOR)[0].vertices
    assert aside.derived.graph.name(there) == "4–5"
    assert marks(step.picture, Role.SEPARATOR)[0].edges == ((4, 5),)


def test_a_line_graph_too_large_for_memory_is_refused():
    with pytest.raises(KconnError, match="line graph of 49,995,000 edges"):
        solve(as_graph(nx.star_graph(10_000)), "edge", "line-graph")


def test_the_forests_partition_the_edges_and_each_spans_what_was_left():
    for seed in range(30):
        graph = oracle.random_graph(seed)
        left = graph.to_networkx()
        for forest in scan_first_forests(graph):
            edges = forest.tolist()
            assert all(left.has_edge(*edge) for edge in edges)
            assert nx.is_forest(nx.Graph(edges))
            assert len(edges) == graph.n - nx.number_connected_components(left)
            left.remove_edges_from(edges)
        assert left.number_of_edges() == 0


def test_the_certificate_drops_edges_and_the_run_does_without_them():
    graph = as_graph(nx.complete_multipartite_graph(4, 4, 4))
    outcome = solve(graph, "vertex", "even", 2, sparsify=True, record=True)
    assert [step.line for step in outcome.trace.steps[:3]] == ["peel", "peel", "drop"]
    assert outcome.searched.m <= 2 * (graph.n - 1)
    for step in outcome.trace.steps[2:-1]:
        dropped = set(marks(step.picture, Role.DROPPED)[0].edges)
        assert len(dropped) == graph.m - outcome.searched.m
        used = {tuple(sorted(e)) for mark in marks(step.picture, Role.PATH) for e in mark.edges}
        assert not used & dropped


def test_the_certificate_refuses_a_digraph():
    with pytest.raises(KconnError, match="needs an undirected graph"):
        solve(as_graph(nx.cycle_graph(4, nx.DiGraph)), "edge", "schnorr", sparsify=True)


def test_an_unknown_search_is_refused():
    with pytest.raises(KconnError, match="breadth-first, depth-first, dinic"):
        solve(PETERSEN, "edge", "schnorr", search="sideways")
