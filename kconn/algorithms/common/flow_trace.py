"""One flow call as steps: its augmenting paths and, inside each, the search that found it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise
from typing import Any

from kconn import words
from kconn.algorithms.common.residual import Residual
from kconn.checks import check_menger
from kconn.cut import Cut
from kconn.flow.network import Fan, Network, Problem, Search
from kconn.flow.stepwise import Stepwise
from kconn.graph import Edge, Graph, Kind
from kconn.terminals import Terminals
from kconn.trace import (
    Derived,
    Frontier,
    Hub,
    Inner,
    Mark,
    Picture,
    Role,
    Step,
    Trace,
    cut_mark,
    pair_marks,
    path_marks,
)

Visit = tuple[int, int, int]  # node, parent, level
Flowing = tuple[list[list[int]], Mapping[Edge, Any]]  # paths, and the units on each arc
MAX_PATHS_TOLD = 40
MAX_SEARCH_STEPS = 300

_AUGMENTING = (
    ("start", "begin with no flow"),
    ("loop", "repeat:"),
    ("search", "  search the residual network from the source"),
    ("stuck", "  if the sink is out of reach, stop"),
    ("path", "  take the path that was found"),
    ("push", "  push a unit; backward arcs cancel"),
    ("answer", "answer: the paths, and the cut"),
)
_DINIC = (
    *_AUGMENTING[:2],
    ("search", "  label levels by distance from the source"),
    _AUGMENTING[3],
    ("path", "  for each path that climbs the levels:"),
    ("push", "    push a unit; backward arcs cancel"),
    _AUGMENTING[6],
)
PSEUDOCODES = {"breadth-first": _AUGMENTING, "depth-first": _AUGMENTING, "dinic": _DINIC}
_SEARCH = (
    ("start", "mark the source"),
    ("loop", "while a marked vertex has a way on:"),
    ("forward", "  follow edges with room"),
    ("backward", "  or go back along an edge with flow"),
    ("answer", "answer: the sink was met, or is out of reach"),
)


def end_marks(problem: Problem) -> list[Mark]:
    """The two ends of a problem. A fan's far end is its hub."""
    target = problem.target
    first, last = problem.source, len(target.rank) if isinstance(target, Fan) else target
    if problem.backward:
        first, last = last, first
    return [Mark(Role.SOURCE, "source", [first]), Mark(Role.SINK, "sink", [last])]


def fan_hub(problem: Problem) -> Hub | None:
    fan = problem.target
    return Hub(fan.name, fan.members, problem.backward) if isinstance(fan, Fan) else None


def flow_marks(problem: Problem, paths: Sequence[Sequence[int]]) -> list[Mark]:
    """A problem's paths. Those of a fan run on to its hub."""
    if isinstance(problem.target, Fan):
        hub = len(problem.target.rank)
        paths = [[hub, *path] if problem.backward else [*path, hub] for path in paths]
    return path_marks(paths)


def trace_flow(
    graph: Graph,
    kind: Kind,
    problem: Problem,
    search: Search = "breadth-first",
    derived: Derived | None = None,
) -> Trace:
    """Solve `problem` one augmenting path at a time, and tell each."""
    teller = Teller(Network(graph, kind, search), problem, derived)
    first, last = teller.ends
    return Trace(
        f"Paths from {first} to {last}", graph, PSEUDOCODES[search], teller.steps(), derived
    )


def trace_pair(graph: Graph, kind: Kind, s: int, t: int, search: Search) -> Trace:
    """The disjoint paths from s to t. Parallel links count only between edge-disjoint ones."""
    return trace_flow(graph.bare() if kind == "vertex" else graph, kind, Problem(s, t), search)


def in_order(
    paths: list[list[int]], before: list[list[int]], backward: bool = False
) -> list[list[int]]:
    """Keep each path in its place, and so in its colour. A path's first step never changes."""
    first = slice(-2, None) if backward else slice(2)
    rest, kept = list(paths), []
    for old in before:
        heirs = [path for path in rest if path[first] == old[first]]
        if heirs:
            kept.append(rest.pop(rest.index(old if old in heirs else heirs[0])))
    return kept + rest


class Teller:
    """Drives a network and describes what it sees. Its fields hold the flow so far.

    `groups` stand in for the problem's two ends.
    """

    def __init__(
        self,
        network: Network | Stepwise,
        problem: Problem,
        derived: Derived | None,
        groups: Terminals | None = None,
    ) -> None:
        self.network, self.problem, self.derived = network, problem, derived
        self.graph, self.split = network.graph, int(network.kind == "vertex")
        target = problem.target
        self.fan = target if isinstance(target, Fan) else None
        self.names = (
            self.graph.name(problem.source),
            f"the added vertex {target.name}"
            if isinstance(target, Fan)
            else self.graph.name(target),
        )
        self.end_marks = end_marks(problem)
        if groups is not None:
            self.names, self.end_marks = groups.names(self.graph), pair_marks(groups)
        # `names` are in the order of the search, and `ends` in that of the paths.
        self.ends = self.names[::-1] if problem.backward else self.names
        self.residual = Residual(self.graph, network.kind, problem, derived is None, groups)
        self._groups = groups
        self.paths: list[list[int]] = []
        self.arcs: Mapping[Edge, Any] = {}

    @property
    def opening(self) -> str:
        s, (first, last) = self.names[0], self.ends
        link = "link" if self.graph.counts is not None else "arc" if self.graph.directed else "edge"
        text = (
            f"Look for paths from {first} to {last} that share no "
            f"{'inner vertex' if self.split else link}."
        )
        if self.problem.backward:
            text += f" They must arrive at {s}, so the search runs from {s} against the arcs."
        return text

    @property
    def done(self) -> bool:
        return bool(self.network.value == self.problem.limit)

    def steps(self) -> list[Step]:
        network = self.network
        if isinstance(network, Network):
            network.start(self.problem)
        steps, phase, told = [self._step("start", self.opening)], 0, 0
        while not self.done and network.augment(1):
            if (told := told + 1) > MAX_PATHS_TOLD:
                network.finish()
                self.read_flow()
                skipped = self._step("loop", "The remaining paths are too many to show one by one.")
                return [*steps, skipped, self.answer()]
            if network.phases > phase:
                phase = network.phases
                steps.append(self._searched(found=True))
            steps.extend(self._augmented())
        if network.blocked:
            steps.append(self._searched(found=False))
        return [*steps, self.answer()]

    def read_flow(self) -> None:
        self.paths = in_order(self.network.paths(), self.paths, self.problem.backward)
        self.arcs = Counter(self.network.flow_arcs())

    def shown_flow(self, flow: Flowing) -> tuple[Picture, dict[str, object]]:
        """What every step draws of the flow, and its size as a variable."""
        return Picture(flow_marks(self.problem, flow[0])), {"paths": len(flow[0])}

    def about_path(self, lost: str) -> tuple[str, list[Mark]]:
        """More on an augmenting path, which runs against the flow on the edges named in `lost`."""
        return f" It runs backward along {lost}, which an earlier path uses." if lost else "", []

    def about_push(self, lost: str) -> str:
        total = words.count(len(self.paths), "disjoint path")
        if lost:
            return f"The flow on {lost} is cancelled and the paths swap tails. That makes {total}."
        return f"Push one unit along it. That makes {total}."

    def _step(
        self,
        line: str,
        sentence: str,
        marks: Sequence[Mark] = (),
        *,
        visits: Sequence[Visit] = (),
        route: Sequence[int] = (),
        flow: Flowing | None = None,
        inner: Inner | None = None,
        verdict: str = "",
        stuck: bool = False,
    ) -> Step:
        """A step that shows `marks` and a search's `visits` over the flow so far, or `flow`."""
        flow = flow or (self.paths, self.arcs)
        shown, size = self.shown_flow(flow)
        shift = self.split
        under = (
            [Mark(Role.CHOSEN, f"joined to {self.fan.name}", self.fan.members)] if self.fan else []
        )
        searched = Mark(
            Role.SEARCHED,
            "reached by the search",
            sorted({node >> shift for node, _, _ in visits}),
            self._edges([(parent, node) for node, parent, _ in visits if parent >= 0]),
            arrows=True,
        )
        badges = shown.badges
        if self.network.search == "dinic" and visits:
            badges = {node >> shift: str(level) for node, _, level in reversed(visits)}
        under += [mark for mark in marks if mark.role is Role.SIDE]
        marks = [mark for mark in marks if mark.role is not Role.SIDE]
        nodes = self._frontier(visits, stuck)
        vertices = nodes and list(dict.fromkeys(node >> shift for node in nodes.vertices))
        picture = Picture(
            [*under, searched, *shown.marks, *marks, *self.end_marks],
            badges,
            fan_hub(self.problem),
            edge_labels=shown.edge_labels,
            frontier=nodes and replace(nodes, vertices=vertices or ()),
        )
        variables: dict[str, object] = {"from": self.ends[0], "to": self.ends[1], **size}
        if self.problem.limit is not None:
            variables["wanted"] = self.problem.limit
        if visits:
            variables["reached"] = len(searched.vertices)
        is_cut = stuck and not visits and self.residual.derived is not None
        reached = [node for node, _, _ in self.network.last_search()] if is_cut else []
        asides = self.residual.asides(
            flow[1], [visit[:2] for visit in visits], route, nodes, reached
        )
        return Step(line, sentence, picture, variables, asides, inner, verdict)

    def _frontier(self, visits: Sequence[Visit], stuck: bool) -> Frontier | None:
        """The nodes that a search has yet to finish, once it has made `visits`."""
        if not visits:
            return None
        parents = {node: parent for node, parent, _ in visits}
        last = visits[-1][0]
        if self.network.search != "depth-first":
            order = list(parents)
            scanned = order.index(parents[last]) + 1 if parents[last] >= 0 else 0
            return Frontier("Queue", [] if stuck else order[scanned:])
        chain = [last]
        while parents[chain[-1]] >= 0:
            chain.append(parents[chain[-1]])
        return Frontier("Stack", [] if stuck else chain[::-1], stack=True)

    def _edges(self, moves: Sequence[Edge]) -> list[Edge]:
        """Moves between nodes as moves between vertices, in the direction that flow takes."""
        pairs = [(x >> self.split, y >> self.split) for x, y in moves]
        return [(v, u) if self.problem.backward else (u, v) for u, v in pairs if u != v]

    def _undoes(self, x: int, y: int, arcs: Mapping[Edge, Any]) -> bool:
        """Whether the move from node x to node y runs back along an edge with flow."""
        return not x & 1 and y != x + 1 if self.split else (y, x) in arcs

    def _searched(self, found: bool) -> Step:
        visits, (s, t) = self.network.last_search(), self.names
        reached = words.count(len({node >> self.split for node, _, _ in visits}), "vertex")
        if not found:
            sentence = f"The search reaches {reached} and runs out of room, so no path is left."
        elif self.network.search == "dinic":
            sentence = (
                f"Phase {self.network.phases}: label each vertex with its distance from {s} in the "
                "residual network. Only paths that climb one level at a time are used."
            )
        else:
            sentence = f"A {self.network.search} search from {s} reaches {reached} and meets {t}."
        opening = partial(self._search_trace, visits, (self.paths, self.arcs), found)
        inner = Inner("Open this search", opening)
        line = "search" if found else "stuck"
        return self._step(line, sentence, visits=visits, inner=inner, stuck=not found)

    def _augmented(self) -> list[Step]:
        graph, route = self.graph, self.network.last_path()
        undone = self._edges([move for move in pairwise(route) if self._undoes(*move, self.arcs)])
        stops = [v for v, _ in groupby(node >> self.split for node in route)]
        names, onward = [graph.name(v) for v in stops], []
        if self.fan:
            onward = [(route[-1], graph.n << self.split)]
            names, stops = [*names, self.fan.name], [*stops, graph.n]
        if self.problem.backward:
            names.reverse()
        sentence = f"The augmenting path is {words.route(names)}."
        lost = words.edge_names(graph, [(v, u) for u, v in undone])
        more, extra = self.about_path(lost if undone else "")
        marks = [
            Mark(
                Role.AUGMENTING,
                "augmenting path",
                stops[1:-1],
                self._edges([*pairwise(route), *onward]),
                arrows=True,
            ),
            Mark(Role.CANCELLED, "backward: cancels flow", edges=undone, arrows=True),
        ]
        shown = self._step("path", sentence + more, [*marks, *extra], route=route)
        self.read_flow()
        gone = Mark(
            Role.CANCELLED, "flow cancelled", edges=[e for e in undone if e[::-1] not in self.arcs]
        )
        return [shown, self._step("push", self.about_push(lost if undone else ""), [gone])]

    def answer(self) -> Step:
        graph, network, (s, t) = self.graph, self.network, self.ends
        paths = words.count(len(self.paths), "path")
        if not network.blocked:
            wanted = words.the(len(self.paths), "path")
            return self._step("answer", f"That is {wanted} wanted, so the flow call ends here.")
        cut, side = network.cut(), network.side()
        label = f"still reaches {t}" if self.problem.backward else f"still reached from {s}"
        marks = [Mark(Role.SIDE, label, side), cut_mark(cut)]
        effect = f"leaves no path from {s} to {t}" if graph.directed else f"cuts {s} off from {t}"
        sentence = (
            f"Removing {cut.describe(graph)} {effect}. Each path meets this cut once, "
            "so there can be no more paths and no smaller cut."
        )
        what = words.count(
            cut.size,
            "cut link" if graph.counts is not None and not self.split else f"cut {network.kind}",
        )
        if not cut.size:
            sentence = f"No path leads from {s} to {t}, so nothing needs to be removed."
        elif self.split and cut.edges:
            direct = Mark(Role.BEST, "the direct edge, cut too", edges=cut.edges)
            marks[1:] = [cut_mark(Cut(cut.vertices)), direct]
            what = f"{words.count(len(cut.vertices), 'cut vertex')} and the direct edge" + "s" * (
                len(cut.edges) > 1
            )
            joined, goal = f"{s} and {t} are joined by an edge", "separates them"
            if graph.directed:
                joined, goal = f"{s} has an arc to {t}", "blocks them all"
            joined += ", which is one of the paths"
            if len(cut.edges) > 1:
                joined = f"{len(cut.edges):,} of the paths are single edges from {s} to {t}"
            sentence = (
                f"{joined}, so no set of vertices {goal}. Removing {cut.describe(graph)} does."
            )
        verdict = ""
        if not isinstance(self.problem.target, Fan):
            ends = (self.problem.source, self.problem.target)
            first, last = self._groups or (ends[::-1] if self.problem.backward else ends)
            check_menger(graph, first, last, self.paths, cut, network.kind)
            verdict = f"{paths}, {what}: checked"
        return self._step("answer", sentence, marks, verdict=verdict, stuck=True)

    def _search_trace(self, visits: list[Visit], flow: Flowing, found: bool) -> Trace:
        graph, shift, (s, t) = self.graph, self.split, self.names
        seen = sum(parent < 0 for _, parent, _ in visits)
        steps = [self._step("start", f"The search starts at {s}.", visits=visits[:seen], flow=flow)]
        for x, group in groupby(visits[seen:], key=lambda visit: visit[1]):
            met = [node for node, _, _ in group]
            seen += len(met)
            others = [y for y in met if y >> shift != x >> shift]
            if not others or len(steps) >= MAX_SEARCH_STEPS:
                continue
            here = graph.name(x >> shift)
            back = [y >> shift for y in others if self._undoes(x, y, flow[1])]
            on = [y >> shift for y in others if y >> shift not in back]
            room = f"From {here} there is room to reach {words.names(graph, on)}."
            if self.problem.backward:
                room = f"There is room to reach {here} from {words.names(graph, on)}."
            parts = [room] if on else []
            if back:
                parts.append(
                    f"Flow already passes {here}, so the search may go back along it to "
                    f"{words.names(graph, back)} and reroute it there."
                )
            scanning = [Mark(Role.ACTIVE, "being scanned", [x >> shift])]
            line = "backward" if back else "forward"
            steps.append(
                self._step(line, " ".join(parts), scanning, visits=visits[:seen], flow=flow)
            )
        ending = f"The search has met {t}." if found else f"Every way on is full: {t} is not met."
        steps.append(self._step("answer", ending, visits=visits, flow=flow, stuck=not found))
        return Trace("The search", graph, _SEARCH, steps, self.derived)
