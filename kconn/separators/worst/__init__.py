"""The failures that part the most pairs of vertices: the critical node problem, and its kin."""

import warnings
from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from kconn import words
from kconn.conversion import as_graph
from kconn.errors import GraphWarning, KconnError, duration, one_of, whole_number
from kconn.flow.pool import cores
from kconn.graph import Kind
from kconn.results import WorstFailures
from kconn.separators.worst.exact import Candidate, seconds_for, try_all
from kconn.separators.worst.memetic import Search
from kconn.separators.worst.ranking import recounted
from kconn.separators.worst.risks import Risks
from kconn.sides import explain

EXACT_SECONDS = 60.0  # of one core, by `seconds_for`, unless the caller sets a time
SEARCH_SECONDS = 10.0
_ALWAYS_EXACT_SECONDS = 0.1


def worst_failures(
    G: Any,
    r: int,
    *,
    kind: Kind = "vertex",
    group: Hashable | None = None,
    seconds: float | None = None,
    seed: int | None = None,
) -> WorstFailures:
    """The r failures that leave the fewest pairs of surviving vertices able to reach each other.

    In a digraph, a pair must be joined both ways. The answer is `exact` if every set can be tried
    in time; otherwise a heuristic searches (Zhou, Hao and Glover, IEEE Trans. Cybern. 49, 2019).

    Args:
        G: A graph or digraph, as for `vertex_connectivity`.
        r: How many failures.
        kind: A failure takes one "vertex" or, for "edge", one link: parallel ones fail singly.
        group: An attribute whose equal values fail together. What has no value fails alone.
        seconds: The time allowed: by default a minute of one core to be exact, or 10 s to search.
        seed: Of the heuristic's random choices.

    >>> import networkx as nx
    >>> worst = worst_failures(nx.path_graph("abcde"), 1)
    >>> worst.failed, worst.pairs, worst.exact
    (['c'], 2, True)
    """
    r, kind = whole_number("r", r), one_of("kind", kind, ("vertex", "edge"))
    seed = None if seed is None else whole_number("seed", seed)
    seconds = None if seconds is None else duration(seconds)
    if not isinstance(group, Hashable):
        raise KconnError(f"group must be the name of an attribute, not {group!r}.")
    graph = as_graph(G, "count", () if group is None else [group])
    if graph.counts is not None and not graph.link_attributes:  # r + 1 links outlast r failures
        graph = replace(graph, counts=np.minimum(graph.counts, min(r, graph.link_count) + 1))
    risks = Risks(graph, kind, group)
    if risks.doubt:
        warnings.warn(risks.doubt, GraphWarning, stacklevel=2)
    candidate, exact = worst_set(risks, r, seconds, seed)
    left, label = recounted(risks, candidate)[1], graph.labels.__getitem__
    pieces = [frozenset(map(label, left.members(i).tolist())) for i in range(len(left))]
    failed = risks.labelled(candidate[1])
    claim = (
        f"Losing {words.listing(map(str, failed), r)} leaves {words.count(candidate[0], 'pair')} "
        f"joined, in {words.count(len(pieces), 'piece')}. "
        + (
            "No other failures are worse."
            if exact
            else "A heuristic found these; others may be worse."
        )
    )
    result = WorstFailures(failed, candidate[0], pieces, exact)
    return result.explained_by(partial(explain, claim, graph, None))


def worst_set(
    risks: Risks, r: int, seconds: float | None = None, seed: int | None = None
) -> tuple[Candidate, bool]:
    """The worst r risks that are found in the time, and whether no others are worse."""
    if r > len(risks):
        raise KconnError(f"r is {r:,}, but the graph has {words.count(len(risks), risks.noun)}.")
    if r in (0, len(risks)):
        return (risks.pairs(range(r)), tuple(range(r))), True
    allowed = EXACT_SECONDS if seconds is None else max(seconds * cores(), _ALWAYS_EXACT_SECONDS)
    if r == 1 or seconds_for(risks, r) <= allowed:
        return try_all(risks, r).candidates[0], True
    worst = Search(risks, r, seed).run(SEARCH_SECONDS if seconds is None else seconds)[0]
    return worst, worst[0] == 0
