"""Vertices at their longitude and latitude, in Mercator's projection.

Projection and scale are fixed, so the positions alone tell whether a drawing lies on the map.
"""

import math

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from kconn.attributes import is_number
from kconn.drawing import Drawing
from kconn.graph import Floats, Graph
from kconn.layouts.spacing import SPACING, sunflower, typical_gap

DEGREE = 1000  # units to a degree of longitude. Saved positions are then right to a metre
_POLAR = 85.0  # the latitude at which the map ends
_ROUNDING = 0.011  # how far saving may move a position


def mercator(degrees: Floats) -> Floats:
    """Rows of a longitude and a latitude as positions."""
    north = np.arcsinh(np.tan(np.radians(degrees[:, 1].clip(-_POLAR, _POLAR))))
    return DEGREE * np.column_stack([degrees[:, 0], -np.degrees(north)])


def places(graph: Graph) -> Floats:
    """Each vertex's place on the map, from 180° west to 180° east; NaN for one that has none."""
    columns = [graph.vertex_attributes.get(name) for name in ("longitude", "latitude")]
    found = np.full((graph.n, 2), np.nan)
    for axis, (values, most) in enumerate(zip(columns, (360, 90), strict=True)):
        if values is not None:
            cells = values.tolist()
            found[:, axis] = [x if is_number(x) and abs(x) <= most else math.nan for x in cells]
    found[np.isnan(found).any(axis=1)] = np.nan
    found[:, 0] = (found[:, 0] + 180) % 360 - 180
    return mercator(found)


def located(graph: Graph) -> int:
    """How many vertices have a place. Places that all coincide make no map, and count as none."""
    if "longitude" not in graph.vertex_attributes:
        return 0
    known = places(graph)
    known = known[np.isfinite(known[:, 0])]
    return len(known) if (known != known[:1]).any() else 0


def on_map(drawing: Drawing) -> bool:
    """Whether some vertices have a place, and each of those is at it."""
    if drawing.positions is None or "longitude" not in drawing.graph.vertex_attributes:
        return False
    off = drawing.positions - places(drawing.graph)
    off[:, 0] = (off[:, 0] + 180 * DEGREE) % (360 * DEGREE) - 180 * DEGREE
    off = off[np.isfinite(off[:, 0])]
    return len(off) > 0 and bool((np.abs(off) < _ROUNDING).all())


def geographic(graph: Graph) -> Floats:
    """Each vertex at its place. One without lies among its neighbours, or beside the others."""
    points = places(graph)
    graph = graph.undirected()
    known = np.isfinite(points[:, 0])
    points[:, 0] = _unrolled(points[:, 0], graph)
    if known.all():
        return points
    spans = np.hypot(*(points[graph.edges[:, 0]] - points[graph.edges[:, 1]]).T)
    spans = spans[spans > 0]
    gap = 0.5 * (float(np.median(spans)) if len(spans) else typical_gap(points[known]) or SPACING)
    gap = min(gap, 0.1 * np.ptp(points[known], axis=0).max()) or gap
    _, piece = csgraph.connected_components(graph.matrix())
    free = ~known & np.isin(piece, piece[known])
    if free.any():
        laplacian = sparse.csr_array(csgraph.laplacian(graph.matrix().astype(np.float64)))[free]
        pull = -laplacian[:, known] @ points[known]
        points[free] = linalg.spsolve(laplacian[:, free].tocsc(), pull)
    adrift = ~known & ~free
    reach = gap * np.sqrt(adrift.sum())
    points[adrift] = points[known].max(axis=0) + np.array([gap + reach, -reach])
    # A branch without places has shrunk to the vertex that it hangs from, so it is spread out.
    order = np.lexsort((piece, ~known))
    crowds: dict[tuple[float, ...], int] = {}
    for v, spot in zip(order.tolist(), (points[order] / gap).round(2).tolist(), strict=True):
        ahead = crowds.get(tuple(spot), 0)
        crowds[tuple(spot)] = 1 if known[v] else ahead + 1
        if not known[v]:
            points[v] += gap * sunflower(np.array([ahead]))[0]
    return points


def _unrolled(x: Floats, graph: Graph) -> Floats:
    """Cut the globe open where that makes the edges shortest and the map narrowest."""
    turn = 360 * DEGREE
    meridians = np.unique(x[np.isfinite(x)])
    ends = np.sort(x[graph.edges], axis=1)
    west, east = ends[np.isfinite(ends[:, 1])].T
    # A cut just west of a meridian sends the edges that span it the other way round.
    longer = np.zeros(len(meridians) + 1)
    np.add.at(longer, meridians.searchsorted(west) + 1, turn - 2 * (east - west))
    np.add.at(longer, meridians.searchsorted(east) + 1, 2 * (east - west) - turn)
    gaps = np.diff(meridians, prepend=meridians[-1] - turn)
    return np.where(x < meridians[(longer.cumsum()[:-1] - gaps).argmin()], x + turn, x)
