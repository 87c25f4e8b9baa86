"""What can fail in a graph: its vertices, its links, or groups of either that fail together.

All become one problem, in which only nodes fail: a link that can fail gets a node in its middle,
which counts as no vertex.
"""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from kconn import words
from kconn.attributes import is_missing
from kconn.cut import Cut
from kconn.errors import KconnError
from kconn.flow.compiled import Rows, rows_of
from kconn.graph import Graph, Kind
from kconn.pieces import Pieces, pieces
from kconn.separators.worst import scans
from kconn.separators.worst.damage import scratch_for

_DIGRAPH_COST = 12  # a search of a digraph, in searches of a graph
_LISTED = re.compile(r"\s*[;,|+]\s*")  # between the names in a list


class Risks:
    """The things that can fail, numbered from 0. Each is a risk.

    Equal values of the attribute `group` make one risk, and what has no value fails alone. The
    attribute is looked for first on what `kind` names, and then on the other.
    """

    def __init__(self, graph: Graph, kind: Kind, group: Hashable | None = None) -> None:
        self.graph, self.group = graph, group
        self.kind = kind if group is None else _owner(graph, kind, group)
        n, self.turned = graph.n, None
        if self.kind == "vertex":
            rows, self._first = rows_of(graph), 0
            if graph.directed:
                self.turned = rows_of(graph.reverse)
        else:
            tails, heads = map(np.ascontiguousarray, graph.links.T)
            rows, self._first = Rows(*scans.subdivided(n, tails, heads, not graph.directed)), n
            if graph.directed:
                self.turned = Rows(*scans.subdivided(n, heads, tails, False))
        weight = np.zeros(len(rows.indptr) - 1, dtype=np.uint8)
        weight[:n] = 1
        members = np.arange(self._first, len(weight), dtype=np.uint32)
        starts = np.arange(len(members) + 1, dtype=np.uint32)
        self._values: list[Any] = []
        if group is not None:
            columns: Any = graph.link_attributes if self._first else graph.vertex_attributes
            self._values, risk_of = _grouped(columns[group].tolist(), group)
            members = members[np.argsort(risk_of, kind="stable")]
            starts = np.cumsum([0, *np.bincount(risk_of)]).astype(np.uint32)
        self.nodes = scans.Nodes(rows, weight, starts, members)

    def __len__(self) -> int:
        return len(self.nodes.starts) - 1

    @property
    def noun(self) -> str:
        if self.group is not None:
            return "group"
        return "link" if self.kind == "edge" and self.graph.counts is not None else self.kind

    @cached_property
    def groups(self) -> int:
        """How many risks have several members."""
        return int(np.count_nonzero(np.diff(self.nodes.starts) > 1))

    @cached_property
    def named(self) -> dict[str, int]:
        """The risks that are a value of the group's attribute, by that value."""
        return {str(value): i for i, value in enumerate(self._values) if value is not None}

    @cached_property
    def doubt(self) -> str:
        """A warning if a value looks like a list of groups, which others are in too; else ''."""
        lists = {name: {*_LISTED.split(name)} - {""} for name in self.named}
        times = Counter(part for parts in lists.values() for part in parts)
        for name, parts in lists.items():
            if len(parts) > 1 and any(times[part] > 1 for part in parts):
                return (
                    f"“{name}” counts as one group, not as several, so the true worst failures "
                    "may be worse."
                )
        return ""

    @property
    def scan_effort(self) -> int:
        """The cost of one `scan`, in nodes and arcs visited."""
        size = len(self.nodes.weight) + len(self.nodes.rows.heads)
        return size * (1 + self.groups) * (_DIGRAPH_COST if self.graph.directed else 1)

    @cached_property
    def intact(self) -> int:
        """The pairs that are joined before anything fails."""
        return self.pairs(())

    @cached_property
    def intact_pieces(self) -> Pieces:
        return pieces(self.graph)

    def members(self, risks: Iterable[int]) -> Any:
        """The nodes that these risks take."""
        _, _, starts, members = self.nodes
        if not self.groups:
            return members[np.fromiter(risks, dtype=np.intp)]
        return np.concatenate([members[:0], *(members[starts[i] : starts[i + 1]] for i in risks)])

    def pairs(self, failed: Iterable[int], uncounted: Iterable[int] = ()) -> int:
        """The pairs that stay joined. The vertices of `uncounted` risks belong to no pair."""
        weight = self.nodes.weight.copy()
        weight[self.members(uncounted)] = 0
        scratch = scratch_for(len(weight))
        return int(scans.joined(self.nodes.rows, self.turned, weight, self.mask(failed), scratch))

    def scan(self, failed: Iterable[int]) -> Any:
        """For each risk, the pairs that stay joined if it fails too; -1 if it has failed."""
        left, parted = np.empty((2, len(self)), dtype=np.int64)
        scratch = scratch_for(len(self.nodes.weight))
        scans.scan(self.nodes, self.turned, self.mask(failed), scratch, left, parted)
        return left

    def mask(self, failed: Iterable[int]) -> Any:
        mask = np.zeros_like(self.nodes.weight)
        mask[self.members(failed)] = 1
        return mask

    def taken(self, risks: Iterable[int]) -> Any:
        """The numbers of the vertices, or of the links, that these risks take."""
        return self.members(risks) - self._first

    def cut(self, risks: Iterable[int]) -> Cut:
        taken = self.taken(risks)
        if self.kind == "vertex":
            return Cut.of_vertices(taken.tolist())
        return Cut.of_edges(self.graph.links[taken].tolist())

    def labelled(self, risks: Sequence[int]) -> list[Hashable]:
        """Each risk in the caller's terms: a group's value, a vertex, or a link's two ends."""
        values, alone = self._split(risks)
        return [*values, *alone.members(self.graph)]

    def names(self, risks: Sequence[int]) -> list[str]:
        """As `labelled`, in words. Parallel links are named once, with their number."""
        graph, (values, alone) = self.graph, self._split(risks)
        links = [
            words.edge_names(graph, [edge] * alone.edges.count(edge))
            for edge in dict.fromkeys(alone.edges)
        ]
        return [*map(str, values), *map(graph.name, alone.vertices), *links]

    def describe(self, risks: Sequence[int]) -> str:
        """'c and f', 'the edge a–b', or 'Duct D1 with the edge a–b'."""
        values, alone = self._split(risks)
        if not values:
            return alone.describe(self.graph)
        groups = f"{self.group} {words.listing(map(str, values), len(values))}"
        return f"{groups} with {alone.describe(self.graph)}" if alone.size else groups

    def _split(self, risks: Sequence[int]) -> tuple[list[Any], Cut]:
        values = [self._values[i] if self._values else None for i in risks]
        alone = self.cut(i for i, value in zip(risks, values, strict=True) if value is None)
        return [value for value in values if value is not None], alone


def _owner(graph: Graph, kind: Kind, group: Hashable) -> Kind:
    columns: dict[Kind, Any] = {"vertex": graph.vertex_attributes, "edge": graph.link_attributes}
    for owner in (kind, *columns):
        if not all(map(_is_blank, columns[owner].get(group, ()))):
            return owner
    raise KconnError(f"No vertex or edge has the attribute {group!r}.")


def _is_blank(value: object) -> bool:
    return is_missing(value) or (isinstance(value, str) and not value.strip())


def _grouped(values: list[Any], group: Hashable) -> tuple[list[Any], list[int]]:
    """Each risk's value, or None, and each member's risk."""
    number: dict[Any, int] = {}
    keys = [object() if _is_blank(value) else value for value in values]
    try:
        risk_of = [number.setdefault(key, len(number)) for key in keys]
    except TypeError as error:
        raise KconnError(f"Each {group!r} must be one name or number: {error}.") from None
    return [None if type(key) is object else key for key in number], risk_of
