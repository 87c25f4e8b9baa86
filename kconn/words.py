"""Plain-text phrases about a graph, for sentences that name actual vertices."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Any

from kconn.graph import Edge, Graph, Kind

SYMBOL: dict[Kind, str] = {"vertex": "κ", "edge": "λ"}
_PLURALS = {"vertex": "vertices", "match": "matches", "search": "searches", "leaf": "leaves"}


def count(number: int, noun: str) -> str:
    """'1 path', '3 cut vertices'."""
    return f"{number:,} {noun if number == 1 else plural(noun)}"


def the(number: int, noun: str) -> str:
    """'the one path', 'the 3 paths'."""
    return f"the one {noun}" if number == 1 else f"the {count(number, noun)}"


def plural(noun: str) -> str:
    *first, last = noun.split(" ")
    return " ".join([*first, _PLURALS.get(last, last + "s")])


def amount(number: Any) -> str:
    """A capacity, cost or length: '1,500', '2.5' or '∞'."""
    if number == math.inf:
        return "∞"
    if number == int(number) and (isinstance(number, int) or abs(number) < 1e15):
        return f"{int(number):,}"
    return f"{number:,.12g}" if isinstance(number, float) else str(number)


def percent(share: float) -> str:
    """'55%', '2.5%', or '<0.1%'. Only all is '100%'."""
    if 0 < share < 0.001 or 0.995 <= share < 1:
        return "<0.1%" if share < 0.5 else ">99%"
    return f"{share:.1%}" if 0 < share < 0.0995 else f"{share:.0%}"


def listing(items: Iterable[str], total: int, most: int = 6) -> str:
    """'a, b and c', or 'a, b, c and 9 more' when there are over `most`."""
    shown = list(islice(items, most if total <= most else most - 1))
    if total > len(shown):
        shown.append(f"{total - len(shown):,} more")
    if len(shown) < 2:
        return shown[0] if shown else "nothing"
    return f"{', '.join(shown[:-1])} and {shown[-1]}"


def names(graph: Graph, vertices: Collection[int], most: int = 6) -> str:
    return listing((graph.name(v) for v in vertices), len(vertices), most)


def subjects(graph: Graph, vertices: Sequence[int]) -> str:
    """As `names`, but 'vertex 3' and 'vertices 3 and 7', since bare numbers read as counts."""
    numbered = len(vertices) > 0 and graph.name(vertices[0]).isdigit()
    noun = "vertex " if len(vertices) == 1 else "vertices "
    return noun * numbered + names(graph, vertices)


def edge_name(graph: Graph, edge: Edge) -> str:
    return f"{graph.name(edge[0])}{'→' if graph.directed else '–'}{graph.name(edge[1])}"


def edge_names(graph: Graph, edges: Collection[Edge], most: int = 6) -> str:
    """'a–b and c–d (2 links)', where c–d is given twice."""
    times = Counter((u, v) for u, v in edges)
    named = (edge_name(graph, e) + f" ({n} links)" * (n > 1) for e, n in times.items())
    return listing(named, len(times), most)


def vertex_set(graph: Graph, vertices: Collection[int], most: int = 8) -> str:
    """'{a, b, c}', for the variables beside a step."""
    shown = [graph.name(v) for v in islice(vertices, most)]
    if len(vertices) > most:
        shown.append(f"… {len(vertices):,} in all")
    return "{" + ", ".join(shown) + "}"


def route(stops: Sequence[str], most: int = 10) -> str:
    """'a → b → c', with the middle of a long route left out."""
    return " → ".join(stops if len(stops) <= most else [*stops[: most - 3], "…", *stops[-2:]])


def all_joined(graph: Graph) -> str:
    """What makes a graph complete, as the start of a sentence."""
    return f"Every two vertices are joined{' both ways' if graph.directed else ''}"


def parts_them(graph: Graph) -> str:
    """What a cut does to the two ends of some paths. In a digraph, a way back may remain."""
    return "leaves no path that way" if graph.directed else "parts them"


def connected(k: int, kind: Kind) -> str:
    """'3-connected' or '3-edge-connected'."""
    return f"{k}-connected" if kind == "vertex" else f"{k}-edge-connected"
