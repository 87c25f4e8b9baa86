"""Checks that saved steps name only what is there, which the browser takes for granted."""

from collections.abc import Iterable
from itertools import chain

from kconn.errors import KconnError
from kconn.graph import Graph
from kconn.trace import (
    Aside,
    Derived,
    EmbeddingAside,
    GraphAside,
    HeatMapAside,
    MultiplesAside,
    Picture,
    RingAside,
    Trace,
)


def check_trace(trace: Trace, drawn: Graph) -> None:
    """`drawn` is the slide's own graph, from which derived ones take their places."""
    if trace.derived:
        _check_derived(trace.derived, drawn)
    for step in trace.steps:
        _check_picture(step.picture, trace.graph)
        for aside in step.asides:
            _check_aside(aside, trace.graph, drawn)


def check_vertices(vertices: Iterable[int], n: int) -> None:
    if not all(0 <= v < n for v in vertices):
        raise KconnError("it names a vertex that is not there")


def _check_derived(derived: Derived, drawn: Graph) -> None:
    if len(derived.origins) != derived.graph.n or not all(derived.origins):
        raise KconnError("a derived graph does not say what each vertex stands for")
    check_vertices(chain(*derived.origins), drawn.n)


def _check_picture(picture: Picture, graph: Graph) -> None:
    marked = (part for mark in picture.marks for part in (mark.vertices, *mark.edges))
    named = chain(*marked, picture.badges, *picture.edge_labels)
    check_vertices(named, graph.n + bool(picture.hub))
    forest = picture.forest or {}
    own = chain(
        picture.vertex_heat,
        *picture.edge_heat,
        *picture.merged,
        forest,
        (parent for parent in forest.values() if parent is not None),
        picture.hub.neighbours if picture.hub else (),
        picture.frontier.vertices if picture.frontier else (),
    )
    check_vertices(own, graph.n)


def _check_aside(aside: Aside, graph: Graph, drawn: Graph) -> None:
    match aside:
        case GraphAside():
            _check_derived(aside.derived, drawn)
            _check_picture(aside.picture, aside.derived.graph)
        case RingAside():
            _check_picture(aside.picture, graph)
        case MultiplesAside():
            for _, panel in aside.panels:
                _check_picture(panel, graph)
            if len(aside.progress) not in (0, len(aside.panels)):
                raise KconnError("a second picture lacks the progress of a flow")
        case EmbeddingAside(bands=bands):
            check_vertices(chain(bands.nails, aside.tested, aside.separator), bands.graph.n)
            check_vertices(bands.origins or range(bands.graph.n), drawn.n)
        case HeatMapAside():
            if [*map(len, aside.values)] != [len(aside.columns)] * len(aside.rows):
                raise KconnError("a matrix does not have a value in each row and column")
