import random
import threading
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph

from kconn import GraphWarning, KconnError, worst_failures
from kconn.checks import check_damage
from kconn.control import Control, controlled
from kconn.conversion import as_graph
from kconn.cut import Cut
from kconn.errors import Cancelled, CheckFailed
from kconn.separators.worst import exact, ranking, telling
from kconn.separators.worst.memetic import Search
from kconn.separators.worst.risks import Risks


def network(seed, n, directed):
    """A multigraph in which most vertices and links have a `duct`."""
    rng = random.Random(seed)
    G = nx.MultiDiGraph() if directed else nx.MultiGraph()
    for v in range(n):
        G.add_node(v, duct=rng.choice([None, *"ABCD"]) if v else "A")
    for i in range(rng.randint(n, 2 * n + n * directed)):
        G.add_edge(*rng.sample(range(n), 2), duct=rng.choice([None, *"ABCDE"]) if i else "A")
    return G


def risks_of(G, kind, group):
    """By definition: lists of vertices, or of links with their keys."""
    items = G.nodes(data="duct") if kind == "vertex" else G.edges(keys=True, data="duct")
    found = {}
    for *item, duct in items:
        member = item[0] if kind == "vertex" else tuple(item)
        found.setdefault(duct if group and duct else member, []).append(member)
    return list(found.values())


def pairs_left(G, gone):
    reach = {v: {v} for v in G if v not in gone}
    links = [(u, v) for u, v, k in G.edges if {u, v} <= reach.keys() and (u, v, k) not in gone]
    links += [] if G.is_directed() else [(v, u) for u, v in links]
    for u, v in links:
        reach[u].add(v)
    for middle in reach:
        for seen in reach.values():
            if middle in seen:
                seen |= reach[middle]
    return sum(u in reach[v] and v in reach[u] for u, v in combinations(reach, 2))


def built(G, kind="vertex", group=None):
    return Risks(as_graph(G, "count", None), kind, group)


EVERY_SORT = pytest.mark.parametrize(
    ("directed", "kind", "group"),
    [(d, k, g) for d in (False, True) for k in ("vertex", "edge") for g in (None, "duct")],
)


@EVERY_SORT
def test_exact_answers_equal_brute_force(directed, kind, group):
    for seed in range(12):
        G = network(seed, 3 + seed % 5, directed)
        risks = risks_of(G, kind, group)
        for r in range(min(len(risks), 3) + 1):
            fewest = min(pairs_left(G, set().union(*some)) for some in combinations(risks, r))
            found = worst_failures(G, r, kind=kind, group=group)
            assert (found.pairs, found.exact, len(found.failed)) == (fewest, True, r), (seed, r)
            assert sum(len(p) * (len(p) - 1) // 2 for p in found.pieces) == fewest


@EVERY_SORT
def test_one_scan_measures_every_further_failure(directed, kind, group):
    for seed in range(15):
        risks = built(network(seed, 10 + 2 * seed, directed), kind, group)
        failed = [0] * (seed % 2)
        for risk, left in enumerate(risks.scan(failed).tolist()):
            if risk not in failed:
                check_damage(risks.graph, risks.cut([*failed, risk]), left)


@EVERY_SORT
def test_the_heuristic_counts_truly_and_finds_the_worst_of_a_small_graph(directed, kind, group):
    risks = built(network(1, 16, directed), kind, group)
    fewest, search = exact.try_all(risks, 3).candidates[0][0], Search(risks, 3, seed=0)
    for _ in range(600):
        if (found := search.run(0.01))[0][0] == fewest:
            break
    assert found[0][0] == fewest
    for pairs, chosen in found:
        assert len(set(chosen)) == 3
        check_damage(risks.graph, risks.cut(chosen), pairs)


def test_the_heuristic_finds_a_cut_whose_members_do_harm_only_together():
    G = nx.disjoint_union(*(nx.random_regular_graph(6, 150, seed) for seed in (1, 2)))
    G.add_edges_from((v, 150 + v) for v in range(5))
    search = Search(built(G, "edge"), 5, seed=0)
    assert any(search.run(0.05)[0][0] == 150 * 149 for _ in range(600))


def test_a_heuristic_answer_says_so_even_with_no_time():
    found = worst_failures(nx.grid_2d_graph(12, 12), 20, seconds=0, seed=1)
    assert not found.exact and len(found.failed) == 20
    assert worst_failures(nx.star_graph(300), 40).exact  # nothing leaves fewer than no pairs


def test_threads_share_the_sets_and_agree_with_one(monkeypatch):
    risks = built(network(3, 30, False))
    alone = exact.try_all(risks, 3, 50)
    monkeypatch.setattr(exact, "_EFFORT_A_CALL", 1000)
    monkeypatch.setattr(exact, "cores", lambda: 3)
    shared = exact.try_all(risks, 3, 50)
    assert shared.candidates == alone.candidates and len(alone.candidates) >= 50
    assert shared.harm.tolist() == alone.harm.tolist()


@pytest.mark.parametrize("r", [5, 30])
def test_it_can_be_cancelled(r):
    control = Control()
    threading.Timer(0.1, control.cancel).start()
    with controlled(control), pytest.raises(Cancelled):
        worst_failures(nx.grid_2d_graph(14, 14), r, seconds=1e5)


def test_a_shared_duct_cuts_s_off():
    ducts = [("s", "a", "D1"), ("s", "b", "D1"), ("a", "t", "D2"), ("b", "t", "D3")]
    links = [(u, v, {"Duct": duct}) for u, v, duct in ducts]
    for kind in ("vertex", "edge"):
        found = worst_failures(nx.Graph(links), 1, kind=kind, group="Duct")
        assert (found.failed, found.pairs, found.pieces) == (["D1"], 3, [set("abt"), {"s"}])


def test_huge_numbers_of_links_cost_nothing():
    matrix = np.array([[0, 10**8, 0], [10**8, 0, 2], [0, 2, 0]])
    assert [worst_failures(matrix, r, kind="edge").pairs for r in (1, 2)] == [3, 1]


def test_a_long_directed_cycle_needs_no_recursion():
    n = 50_000
    ring = sparse.csr_array((np.ones(n), (np.arange(n), (np.arange(n) + 1) % n)))
    assert csgraph.connected_components(ring, connection="strong")[0] == 1
    assert worst_failures(ring, 1).pairs == 0


@pytest.mark.parametrize(
    ("r", "options", "complaint"),
    [
        (4, {}, "r is 4, but the graph has 3 vertices"),
        (-1, {}, "whole number"),
        (1, {"kind": "link"}, "kind must be"),
        (1, {"group": "duct"}, "attribute 'duct'"),
        (1, {"group": ["duct"]}, "name of an attribute"),
        (1, {"seconds": float("nan")}, "seconds must be"),
        (1, {"seed": "x"}, "seed must be"),
    ],
)
def test_bad_arguments(r, options, complaint):
    with pytest.raises(KconnError, match=complaint):
        worst_failures(nx.path_graph(3), r, **options)


def test_the_checker_refuses_a_wrong_count():
    with pytest.raises(CheckFailed, match="leaves 2 pairs joined, not 1"):
        check_damage(as_graph(nx.path_graph(5)), Cut((2,)), 1)


def test_the_list_has_no_padded_repeats():
    G = nx.barbell_graph(6, 1)  # the middle vertex, 6, does most of the damage
    G.add_edges_from([(0, "a"), (1, "b"), (12, "c")])
    risks = built(G)
    level = ranking.exact_ranking(risks, 2)
    assert [row.pairs for row in level.rows] == sorted(row.pairs for row in level.rows)
    for row in level.rows:
        for member in row.cut.labelled(risks.graph):
            back = G.subgraph(set(G) - row.cut.labelled(risks.graph) | {member})
            assert member in set(nx.articulation_points(back))
    held = Counter(v for row in level.rows for v in row.cut.labelled(risks.graph))
    assert held[6] == 1

    level = ranking.exact_ranking(built(nx.windmill_graph(2, 5)), 2)
    assert level.rows == [] and (level.worst.pairs, level.worst.parted) == (9, 12)


def test_the_average_of_random_failures():
    G = network(5, 9, False)
    for r, error in [(1, 1e-9), (2, 0.05)]:
        mean = np.mean([pairs_left(G, set(some)) for some in combinations(G, r)])
        assert ranking.exact_ranking(built(G), r).at_random == pytest.approx(mean, rel=error)


def test_what_was_apart_before_is_not_blamed_on_the_failure():
    risks = built(nx.union(nx.complete_graph("uvwxyz"), nx.path_graph("abcd")), "edge")
    worst = ranking.exact_ranking(risks, 1).worst
    sentence, picture = telling.told(risks, worst)
    assert worst.cut_off == 2 and sentence.startswith("Losing the edge b–c cuts off ")
    assert [len(mark.vertices) for mark in picture.marks if mark.label == "cut off"] == [2]


def test_a_value_that_lists_several_groups_is_warned_of():
    G = nx.Graph([(0, 1, {"duct": "A|B"}), (0, 2, {"duct": "B"}), (1, 2, {"duct": "C"})])
    with pytest.warns(GraphWarning, match="“A.B” counts as one group"):
        worst_failures(G, 1, kind="edge", group="duct")
