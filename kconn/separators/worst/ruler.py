"""How long a new link would be."""

from functools import cached_property
from typing import Any

import numpy as np

from kconn.amounts import EARTH_RADIUS, PLACE, great_circle
from kconn.attributes import is_number
from kconn.drawing import Drawing
from kconn.graph import Floats


class Ruler:
    """Lengths of links: in km on a map, or else on the drawing, where its median edge is 1."""

    def __init__(self, drawing: Drawing) -> None:
        self.graph = graph = drawing.graph
        self.unit, self.points = "", np.zeros((graph.n, 1))
        if (on_globe := _on_globe(drawing)) is not None:
            self.unit, self.points = "km", on_globe
        elif drawing.positions is not None:
            self.unit, self.points = "edges", drawing.positions
            self.points = self.points / (self._usual(0.5) or 1)

    @cached_property
    def placed(self) -> Any:
        """The vertices that have a place. Only they get new links."""
        return np.flatnonzero(np.isfinite(self.points).all(axis=1))

    def lengths(self, links: Any) -> Floats:
        if self.unit == "km":
            return great_circle(self.graph, links)
        return np.linalg.norm(np.subtract(*self.points[np.reshape(links, (-1, 2)).T]), axis=1)

    def text(self, length: float) -> str:
        return f"{length:,.0f} km" if self.unit == "km" else f"{length:.1f}" * bool(self.unit)

    def usual_limit(self) -> float:
        """A round length that few of the graph's own links exceed, or 0 for no limit.

        Off a map there is none, since the lengths may only be those of an automatic layout.
        """
        usual = max(self._usual(0.95), 3 * self._usual(0.5)) if self.unit == "km" else 0
        return float(f"{usual:.2g}")

    def _usual(self, share: float) -> float:
        edges = self.graph.edges[np.isin(self.graph.edges, self.placed).all(axis=1)]
        return float(np.quantile(self.lengths(edges), share)) if len(edges) else 0.0


def _on_globe(drawing: Drawing) -> Floats | None:
    """Places in space, in km, if most vertices have a longitude and a latitude."""
    columns = drawing.graph.vertex_attributes
    if not set(PLACE) <= set(columns):
        return None
    x, y = np.radians(
        [
            [float(x) if is_number(x) and abs(x) <= 360 else np.nan for x in columns[n]]
            for n in PLACE
        ]
    )
    points = np.column_stack([np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)])
    return EARTH_RADIUS * points if np.isfinite(x + y).mean() >= 0.5 else None
