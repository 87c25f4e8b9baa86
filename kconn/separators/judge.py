"""Verdicts on someone's separator or paths, each with a witness that has been checked."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise

import numpy as np
from scipy.sparse import csgraph

from kconn import words
from kconn.algorithms.driver import solve
from kconn.amounts import TOLERANCE, of_members
from kconn.checks import check_paths, check_separator, surviving_path
from kconn.control import checkpoint
from kconn.cut import Cut
from kconn.errors import CheckFailed, KconnError
from kconn.graph import Graph, Kind
from kconn.pieces import as_counted, as_listed, tidied, without
from kconn.separators.cheapest import cheapest
from kconn.separators.pairs import Pair, menger, require_pair
from kconn.sides import split
from kconn.terminals import Ends, Terminals
from kconn.trace import Mark, Picture, Role, cut_mark, pair_marks, path_marks


class Grade(StrEnum):
    NOT_A_SEPARATOR = "Not a separator"
    NOT_MINIMAL = "A separator, but not minimal"
    NOT_MINIMUM = "Minimal, but not minimum"
    MINIMUM = "A minimum separator"
    NOT_PATHS = "Not disjoint paths"
    NOT_MAXIMUM = "Disjoint, but not the most"
    MAXIMUM = "As many disjoint paths as exist"


@dataclass(frozen=True)
class Judgement:
    """A grade and its witness, in words, as a picture, and as `paths` or a `cut`."""

    grade: Grade
    sentence: str
    picture: Picture
    paths: Sequence[Sequence[int]] = ()
    cut: Cut | None = None

    @property
    def optimal(self) -> bool:
        return self.grade in (Grade.MINIMUM, Grade.MAXIMUM)


def judge_cut(
    graph: Graph, kind: Kind, cut: Cut, pair: Ends | None = None, price: str | None = None
) -> Judgement:
    """Grade `cut` as a separator of the graph, or of a pair: by size, or by the attribute `price`.

    The witness is a path that survives, a member to drop, a smaller separator or, for a pair's
    minimum separator, as many disjoint paths.
    """
    graph = graph.merged() if kind == "vertex" else graph
    cut, ends = tidied(graph, cut), pair and _terminals(graph, pair)
    _require_kind(graph, kind, cut, ends)
    if not _separates(graph, cut, ends):
        return _survivor(graph, kind, cut, ends)
    paths: list[list[int]] = []
    if price is not None:
        amounts = of_members(graph, kind, price, ends.members if ends else ())
        best = cheapest(graph, kind, price, ends).cut or cut
        cost, least = (some.cost(graph, kind, amounts) for some in (cut, best))
        is_least = cost == least or (not amounts.exact and cost <= least * (1 + TOLERANCE))
        why_least = f"It costs {amounts.text(cost)}, and no cut costs less."
        why_not = f"they cost {amounts.text(cost)} and another set costs {amounts.text(least)}"
    else:
        proof = ends and menger(graph, kind, ends)
        best, paths = (proof.cut, proof.paths) if proof else (solve(graph, kind).cut or cut, [])
        is_least, why_not = best.size == cut.size, f"another set does it with {best.size:,}"
        why_least = f"Nothing smaller does: {words.SYMBOL[kind]} = {best.size}."
        if proof and best.size == 1:
            why_least = "Nothing smaller does, as there is a path to be cut."
        elif proof:
            why_least = f"Nothing smaller does, as it would miss one of {_paths(best.size)}."

    if is_least:
        parted = split(graph, cut, pair)
        sentence = f"{parted.sentence} {why_least}" if cut.size else parted.sentence
        return Judgement(Grade.MINIMUM, sentence, parted.picture(*path_marks(paths)), paths)

    for spare, rest in _drops(cut):
        checkpoint()
        if _separates(graph, rest, pair):
            parted = split(graph, rest if best.size else best, pair)  # it may be apart already
            marks = [*parted.picture().marks, cut_mark(spare, Role.ACTIVE, "not needed")]
            sentence = f"Drop {spare.describe(graph)}. {parted.sentence}"
            return Judgement(Grade.NOT_MINIMAL, sentence, Picture(marks), cut=spare)

    parted = split(graph, best, pair)
    sentence = f"Each of your {cut.size:,} is needed, but {why_not}. {parted.sentence}"
    marks = [*parted.picture().marks, cut_mark(cut, Role.BEST, "your set")]
    return Judgement(Grade.NOT_MINIMUM, sentence, Picture(marks), cut=best)


def judge_paths(
    graph: Graph, kind: Kind, paths: Sequence[Sequence[int]], pair: Ends | None = None
) -> Judgement:
    """Grade `paths` as disjoint paths of a pair, which by default is the first path's ends.

    The witness is the first fault, a larger family of paths, or a cut of the same size.
    """
    if pair is None:
        if not paths or len(paths[0]) < 2:
            raise KconnError("Give at least one path of two or more vertices.")
        pair = paths[0][0], paths[0][-1]
    ends = _terminals(graph, pair)
    if not graph.directed:
        paths = [path[::-1] if path and path[0] in ends.sinks else path for path in paths]
    try:
        check_paths(graph, *ends, paths, kind)
    except CheckFailed as fault:
        return Judgement(Grade.NOT_PATHS, str(fault), _faults(graph, kind, paths, ends))
    proof = menger(graph, kind, pair)
    if len(proof.paths) > len(paths):
        sentence = f"You have {_paths(len(paths))}, and here are {len(proof.paths):,}."
        steps = [step for path in paths for step in pairwise(path)]
        given = Mark(Role.BEST, "your paths", edges=steps)
        picture = Picture([given, *path_marks(proof.paths), *pair_marks(pair)])
        return Judgement(Grade.NOT_MAXIMUM, sentence, picture, proof.paths)
    yours = replace(proof, paths=[list(path) for path in paths])
    return Judgement(Grade.MAXIMUM, yours.sentence(graph), yours.picture(), cut=proof.cut)


def _paths(number: int) -> str:
    return words.count(number, "disjoint path")


def _terminals(graph: Graph, pair: Ends) -> Terminals:
    return pair if isinstance(pair, Terminals) else Terminals.of(require_pair(graph, pair))


def _require_kind(graph: Graph, kind: Kind, cut: Cut, ends: Terminals | None) -> None:
    direct = {as_listed(graph, edge) for edge in ends.direct_edges(graph)} if ends else set()
    if kind == "vertex" and not direct.issuperset(cut.edges):
        raise KconnError("A vertex separator may hold no edge, except one from s to t.")
    if kind == "edge" and cut.vertices:
        raise KconnError("An edge cut may hold no vertices.")


def _separates(graph: Graph, cut: Cut, pair: Ends | None) -> bool:
    try:
        check_separator(graph, cut, pair)
    except CheckFailed:
        return False
    return True


def _drops(cut: Cut) -> Iterator[tuple[Cut, Cut]]:
    """Each member, with the rest. If no rest separates, then no smaller subset does."""
    for i, v in enumerate(cut.vertices):
        yield Cut((v,)), Cut(cut.vertices[:i] + cut.vertices[i + 1 :], cut.edges)
    for i, edge in enumerate(cut.edges):
        yield Cut((), (edge,)), Cut(cut.vertices, cut.edges[:i] + cut.edges[i + 1 :])


def _survivor(graph: Graph, kind: Kind, cut: Cut, pair: Terminals | None) -> Judgement:
    """Why `cut` is no separator."""
    yours = cut_mark(cut, Role.FAILED, "your set")
    held = [v for v in (pair.members if pair else ()) if v in cut.vertices]
    if held or graph.n - len(cut.vertices) < 2:
        sentence = (
            f"The set holds {words.names(graph, held)}, and a separator must leave s and t."
            if held
            else "Fewer than two vertices remain, so there is nothing to separate."
        )
        return Judgement(Grade.NOT_A_SEPARATOR, sentence, Picture([*pair_marks(pair), yours]))

    between = _detour_ends(graph, cut) if pair is None else pair.pair
    if pair is not None and between is None:
        some = min(menger(without(graph, cut), "edge", pair).paths, key=len)
        between = some[0], some[-1]
    path = between and surviving_path(graph, cut, *between)
    assert path is not None, "the checker found that the cut does not separate"
    route = words.route([graph.name(v) for v in path])
    if pair is None:
        whole = "strongly connected" if graph.directed else "connected"
        sentence = f"What remains is still {whole}. For one, {route} survives."
    elif kind == "vertex" and len(path) == 2:
        sentence = f"The edge {route} survives: no set of vertices separates neighbours."
        if graph.directed:
            sentence = f"The arc {route} survives: no set of vertices blocks it."
    else:
        sentence = f"The path {route} survives."
    if kind == "edge" and any(as_listed(graph, step) in cut.edges for step in pairwise(path)):
        sentence += " Parallel links fail one at a time: name an edge once for each."
    survivor = Mark(Role.PATH, "surviving path", path, list(pairwise(path)), arrows=True)
    picture = Picture([survivor, *pair_marks(pair), yours])
    return Judgement(Grade.NOT_A_SEPARATOR, sentence, picture, [path])


def _detour_ends(graph: Graph, cut: Cut) -> Pair:
    """Two vertices that the cut might be thought to part: beside it, and now far apart."""
    if cut.edges:
        return cut.edges[0]
    gone = set(cut.vertices)
    before = (u for v in cut.vertices for u in graph.reverse.neighbours(v) if u not in gone)
    start = next(before, next(v for v in range(graph.n) if v not in gone))
    remains = without(graph, cut).matrix()
    outward = csgraph.breadth_first_order(remains, start, return_predecessors=False)[1:]
    beside = outward[np.isin(outward, graph.matrix()[list(gone)].indices)]
    return start, int((beside if len(beside) else outward)[-1])


def _faults(graph: Graph, kind: Kind, paths: Sequence[Sequence[int]], pair: Terminals) -> Picture:
    """The paths, with what they use twice and the steps that are no edges."""
    steps = Counter(as_listed(graph, step) for path in paths for step in pairwise(path))
    groups = [[v for path in paths for v in path[1:-1]]] if kind == "vertex" else paths
    twice = {v for group in groups for v, visits in Counter(group).items() if visits > 1}
    missing = {step for step in steps if not graph.has_edge(*step)}
    links = as_counted(graph, kind).links_between
    shared = [step for step, uses in steps.items() if uses > links(*step) > 0]
    marks = [
        replace(
            mark,
            label="your paths",
            edges=[step for step in mark.edges if as_listed(graph, step) not in missing],
        )
        for mark in path_marks(paths)
    ]
    marks += [
        *pair_marks(pair),
        Mark(Role.NEW, "not an edge", edges=sorted((u, v) for u, v in missing if u != v)),
        Mark(Role.ACTIVE, "used twice", sorted(twice), shared),
    ]
    return Picture([mark for mark in marks if mark.vertices or mark.edges])
