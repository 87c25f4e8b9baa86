"""Print a graph's vertex and edge connectivity, each with a checked smallest separator."""

import json
import math
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from typing import Any

from kconn import words
from kconn.cli import file_argument
from kconn.cli.terminal import printable, tell, working
from kconn.cut import Cut
from kconn.errors import KconnError, whole_number
from kconn.formats import Imported
from kconn.graph import KINDS, Graph, Kind
from kconn.pieces import as_counted
from kconn.separators.cheapest import Cheapest, cheapest
from kconn.separators.worst import ranking, telling
from kconn.separators.worst.risks import Risks
from kconn.sides import split
from kconn.terminals import Terminals

Priced = tuple[Kind, str, Cheapest]  # with the attribute that gave the costs
Worst = tuple[Risks, list[ranking.Ranking]]


def add_arguments(parser: ArgumentParser) -> None:
    file_argument.add_file_arguments(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="print one JSON object")
    add("--source", action="append", metavar="S", help="measure from S; repeat it for a group")
    add("--target", action="append", metavar="T", help="measure to T; repeat it for a group")
    add("--capacity", metavar="NAME", help="also find the cheapest cut by this attribute")
    add("--failures", type=int, metavar="R", help="also find the worst 1 to R failures")
    add("--group", metavar="NAME", help="with --failures: fail together what shares this attribute")
    for kind in KINDS:
        help_ = f"exit with status 1 unless the {kind} connectivity is at least K"
        add(f"--require-{kind}", type=int, default=0, metavar="K", help=help_)


def run(arguments: Namespace) -> int:
    required = {kind: getattr(arguments, f"require_{kind}") for kind in KINDS}
    for kind, k in required.items():
        whole_number(f"--require-{kind}", k)
    most = whole_number("--failures", arguments.failures or 0)
    if arguments.group is not None and not most:
        raise KconnError("--group needs --failures.")
    if (arguments.source is None) != (arguments.target is None):
        raise KconnError("Give both --source and --target, or neither.")
    imported = file_argument.read(arguments)
    graph = imported.drawing.graph
    ends = Terminals.optional(graph, arguments.source, arguments.target)
    priced = list(_cheapest_cuts(imported, arguments.capacity, ends))
    found = {kind: _solved(graph, kind, None, ends) for kind in KINDS}
    cut = found["edge"].cut
    if cut and graph.counts is None and (note := cut.merged_in(imported.unmerged)):
        tell(f"kconn: warning: {note} Pass --parallel count to count them.")
    worst = _worst(imported, most, arguments.group) if most else []
    if arguments.json:
        record = _record(graph, found, priced)
        record |= {"worst_failures": list(_failure_records(worst))} if most else {}
        print(json.dumps(record))
    else:
        lines = [*_lines(imported, found, priced), *_failure_lines(worst)]
        print("\n".join(map(printable, lines)))
    short = [kind for kind in KINDS if found[kind].value < required[kind]]
    for kind in short:
        value = found[kind].value
        tell(f"kconn: the {kind} connectivity is {value}, and {required[kind]} is required.")
    return int(bool(short))


def _lines(imported: Imported, found: dict[Kind, Cheapest], priced: list[Priced]) -> list[str]:
    graph, ends = imported.drawing.graph, found["edge"].ends
    lines = [" ".join(imported.summary), ""]
    for kind, answer in found.items():
        symbol = words.SYMBOL[kind] + ("" if ends is None else f"({', '.join(ends.names(graph))})")
        lines.append(f"{kind.capitalize() + ' connectivity':21}{symbol} = {answer.value}")
        lines += _explanation(graph, kind, answer)
    for kind, name, answer in priced:
        lines.append(f"{f'Cheapest {kind} cut':21}{words.amount(answer.value)}, by {name}")
        lines += _explanation(imported.unmerged, kind, answer)
    return [*lines, f"Minimum degree       δ = {graph.min_link_degree}"]


def _worst(imported: Imported, most: int, group: str | None) -> list[Worst]:
    """A group may hold some of an edge's parallel links, so groups always count them."""
    subjects = [Risks(imported.drawing.graph, kind) for kind in KINDS]
    if group is not None:
        subjects = [Risks(imported.unmerged, "edge", group)]
        if doubt := subjects[0].doubt:
            tell(f"kconn: warning: {doubt}")
    with working("Finding the worst failures"):
        return [(risks, ranking.continued(risks, [], most, ranking.PATIENCE)) for risks in subjects]


def _failure_lines(worst: list[Worst]) -> Iterator[str]:
    for risks, levels in worst:
        yield from ["", f"Worst failures of {words.plural(risks.noun)}"] if levels else []
        for level in levels:
            sentence = telling.told(risks, level.worst)[0]
            if ranking.survives(risks, level):
                sentence = f"It survives any {words.count(level.r, risks.noun)}."
            yield f"  {level.r} ({'exact' if level.exact else 'heuristic'}): {sentence}"


def _failure_records(worst: list[Worst]) -> Iterator[dict[str, Any]]:
    for risks, levels in worst:
        for level in levels:
            failed = risks.labelled(level.worst.risks)
            yield {
                "kind": risks.kind if risks.group is None else "group",
                "r": level.r,
                "failed": [list(x) if isinstance(x, tuple) else str(x) for x in failed],
                "pairs": level.worst.pairs,
                "exact": level.exact,
            }


def _solved(graph: Graph, kind: Kind, name: str | None, ends: Terminals | None) -> Cheapest:
    with working(f"Finding {words.SYMBOL[kind] if name is None else 'the cheapest cut'}"):
        return cheapest(graph, kind, name, ends)


def _cheapest_cuts(
    imported: Imported, name: str | None, ends: Terminals | None
) -> Iterator[Priced]:
    """A file that names terminals is a flow problem, and is solved as one unasked."""
    graph = imported.unmerged
    if all(imported.terminals) and not set(imported.terminals[0]) & set(imported.terminals[1]):
        ends = ends or Terminals.named(graph, *map(list, imported.terminals))
        name = graph.uses.get("capacity") if name is None else name
    if name is None:
        return
    owners = {"vertex": graph.vertex_attributes, "edge": graph.link_attributes}
    for kind in [kind for kind in KINDS if name in owners[kind]] or KINDS[1:]:
        yield kind, name, _solved(graph, kind, name, ends)


def _record(graph: Graph, found: dict[Kind, Cheapest], priced: list[Priced]) -> dict[str, Any]:
    def members(kind: Kind, cut: Cut | None) -> list[Any] | None:
        if cut is None or (kind == "vertex" and cut.edges):
            return None
        return [*map(graph.name, cut.vertices), *([*map(graph.name, e)] for e in cut.edges)]

    def between(ends: Terminals | None) -> dict[str, list[str]]:
        groups = zip(("sources", "targets"), ends or (), strict=False)
        return {key: list(map(graph.name, group)) for key, group in groups}

    record: dict[str, Any] = {"vertices": graph.n, "edges": graph.m, "directed": graph.directed}
    if graph.counts is not None:
        record["links"] = graph.link_count
    record |= between(found["edge"].ends)
    record |= {f"{kind}_connectivity": int(answer.value) for kind, answer in found.items()}
    record |= {f"{kind}_separator": members(kind, answer.cut) for kind, answer in found.items()}
    for kind, name, answer in priced:
        record[f"cheapest_{kind}_cut"] = {
            "capacity": name,
            **between(answer.ends),
            "value": None if answer.value == math.inf else answer.value,
            "separator": members(kind, answer.cut),
        }
    return record


def _explanation(graph: Graph, kind: Kind, answer: Cheapest) -> Iterator[str]:
    cut = answer.cut
    if answer.value == math.inf:
        yield f"  {answer.sentence(graph, kind)}"
    elif cut is None:
        why = "it has one vertex" if graph.n == 1 else words.all_joined(graph).lower()
        yield f"  The graph has no separator: {why}."
    else:
        links = (words.edge_names(graph, [edge] * n) for edge, n in Counter(cut.edges).items())
        if members := [*map(graph.name, cut.vertices), *links]:
            yield f"  Separator (checked): {', '.join(members)}"
        yield f"  {split(as_counted(graph, kind), cut, answer.ends).sentence}"
    yield ""
