"""From every pair to a handful of flow calls: Even–Tarjan, Even and Matula."""

from functools import partial

from kconn import words
from kconn.algorithms import registry
from kconn.algorithms.driver import solve
from kconn.drawing import Drawing
from kconn.graph import Graph, Kind
from kconn.learn.activity import Action, Board, Probe, Reply
from kconn.learn.lessons.slides import Destination, Film, Lesson, Slide, drawing_of
from kconn.separators.pairs import Menger, menger
from kconn.sides import split
from kconn.trace import Mark, Picture, Role, cut_mark

MESH, LUMPS = "bottleneck", "kappa_lambda_delta"


def flows_from(graph: Graph, source: int) -> list[Menger]:
    """A vertex flow to each vertex that is no neighbour of `source`."""
    others = sorted({*range(graph.n)} - {source, *graph.neighbours(source)})
    return [menger(graph, "vertex", (source, v)) for v in others]


def source_reply(graph: Graph, source: int) -> Reply:
    """The best separator that one source finds, and whether that is a minimum one."""
    flows, name, kappa = flows_from(graph, source), graph.name(source), solve(graph, "vertex").value
    best = min(flows, key=lambda flow: flow.cut.size).cut
    marks = [cut_mark(best, label="best cut found"), Mark(Role.SOURCE, "source", [source])]
    picture = Picture(marks, {flow.ends.sinks[0]: str(flow.cut.size) for flow in flows})
    lead = f"The least of the {len(flows)} flows from {name} is {best.size}"
    if best.size == kappa:
        return Reply(
            f"{lead}: remove {best.describe(graph)}.", picture, f"{name} finds κ = {kappa}"
        )
    sentence = f"{lead}. {name} lies in every minimum separator, so its flows see none of them."
    return Reply(sentence, picture, f"{name} misses κ = {kappa}")


class Dominate:
    """Build a dominating set by hand, and see it land on both sides of the minimum cut."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing, self._members = drawing, set[int]()
        cut = solve(drawing.graph, "edge").cut
        assert cut is not None
        self._parted = split(drawing.graph, cut)

    def board(self) -> Board:
        graph, members = self._drawing.graph, sorted(self._members)
        covered = {w for v in members for w in graph.neighbours(v)}
        left = sorted({*range(graph.n)} - covered - self._members)
        marks = [
            Mark(Role.COVERED, "covered", sorted(covered)),
            Mark(Role.CHOSEN, "D", members),
            cut_mark(self._parted.cut, label="minimum cut"),
        ]
        if left:
            reply = Reply(f"Not yet covered: {words.names(graph, left, 9)}.", Picture(marks))
        else:
            sides = self._parted.side, self._parted.rest
            near, far = (sorted(self._members & {*side.tolist()}) for side in sides)
            sentence = (
                f"It has {words.names(graph, near)} on one side of the minimum cut, and "
                f"{words.names(graph, far)} on the other."
            )
            reply = Reply(sentence, Picture(marks), "D dominates the graph", "right")
        again = Action("Start again", self._members.clear, bool(members))
        return Board(self._drawing, reply, [again], self._toggle)

    def _toggle(self, v: int) -> None:
        self._members ^= {v}


def _calls(graph: Graph, kind: Kind, name: str) -> int:
    return solve(graph, kind, name).work.flow_calls


def _sources() -> Slide:
    drawing = drawing_of(MESH)
    graph = drawing.graph
    return Slide(
        r"To find $\kappa$ we could try every pair that is not joined by an edge:"
        "\n\n$$\n\\kappa = \\min_{s,\\,t} \\kappa(s,t)\n$$\n\n"
        f"Here that takes {_calls(graph, 'vertex', 'all-pairs')} flow calls, and most are "
        "wasted. A single source $s$ is enough, as long as it lies *outside* a minimum "
        "separator: some $t$ is then on the other side.",
        r"Click a source. The small numbers are its $\kappa(s,t)$. Which sources miss?",
        Probe(drawing, 0, partial(source_reply, graph)),
        {"Flow call": "one run of augmenting paths, for one source and one sink."},
    )


def _even_tarjan() -> Slide:
    drawing = drawing_of(MESH)
    run = solve(drawing.graph, "vertex", "even-tarjan", record=True)
    return Slide(
        r"We do not know which sources miss. But a minimum separator has only $\kappa$ vertices, "
        r"so among any $\kappa + 1$ sources one is outside it."
        "\n\nEven and Tarjan take sources in turn, and stop once a smaller separator than the "
        "best so far could not hold them all. That takes at most"
        "\n\n$$\n(\\kappa + 1)(n - \\delta - 1)\n$$\n\n"
        f"flow calls. Here it takes {run.work.flow_calls}, down from "
        f"{_calls(drawing.graph, 'vertex', 'all-pairs')}.",
        "Press play, and watch the two lines of the chart meet.",
        Film.of(drawing, run),
        {"Bound": "the size of the best separator so far."},
    )


def _even() -> Slide:
    drawing = drawing_of(MESH)
    k = solve(drawing.graph, "vertex").value
    run = solve(drawing.graph, "vertex", "even", k, record=True)
    return Slide(
        "Often we only ask whether a graph is $k$-connected. Even's test starts with a set $L$ of "
        "$k$ vertices, and looks for $k$ disjoint paths between every two. Each later vertex "
        "needs just *one* flow, a fan of $k$ paths into $L$, and then joins $L$."
        f"\n\nFor $k = {k}$, the number of flow calls is"
        f"\n\n$$\nk(k-1)/2 + n - k = {run.work.flow_calls}.\n$$",
        "Press play, and watch $L$ grow.",
        Film.of(drawing, run),
        {
            "$k$-connected": r"$\kappa \ge k$, so it survives any $k - 1$ vertex failures.",
            "Fan": "disjoint paths from one vertex to different members of a set. An added "
            "vertex, joined to them all, makes it an ordinary flow.",
        },
    )


def _dominating() -> Slide:
    drawing = drawing_of(LUMPS)
    graph = drawing.graph
    return Slide(
        r"Now for $\lambda$. It is $\delta$ unless some cut is smaller, as here: "
        rf"$\lambda = {solve(graph, 'edge').value}$ and $\delta = {graph.min_degree}$."
        "\n\n"
        r"Any $\delta$ or fewer vertices have at least $\delta$ edges to the rest. So each side "
        "of such a cut has more vertices than the cut has edges. One of them has all its "
        "neighbours on its own side, and whatever covers it is there too.",
        "Click vertices until all are covered. Can you stay on one side of the cut?",
        Dominate(drawing),
        {
            "Covered": "in the set, or next to a member.",
            "Dominating set $D$": "a set that covers every vertex.",
        },
    )


def _matula() -> Slide:
    drawing = drawing_of(LUMPS)
    rows = "\n".join(
        f"| {registry.find('edge', name).title} | {_calls(drawing.graph, 'edge', name)} |"
        for name in ("all-pairs", "even-tarjan", "matula")
    )
    return Slide(
        r"A dominating set has members on both sides of any cut smaller than $\delta$. So Matula "
        "runs flows only within it, from one member $u$ to each other member $v$:"
        "\n\n$$\n\\lambda = \\min\\bigl(\\delta,\\ \\min_{v \\ne u} \\lambda(u,v)\\bigr)\n$$\n\n"
        f"| For $\\lambda$, here | Flow calls |\n|---|--:|\n{rows}",
        "Press play, or step with the arrow keys.",
        Film.of(drawing, solve(drawing.graph, "edge", "matula", record=True)),
        {"$c$": "the smallest flow so far, as the player calls it."},
    )


def _destination() -> Destination:
    settings = {"question": "edge", "algorithm.edge": "matula", "goal": "value", "sparsify": False}
    return Destination("algorithms", LUMPS, settings)


LESSON = Lesson(
    "Fewer flows",
    [
        ("One good source is enough", _sources),
        ("Even–Tarjan: a few sources", _even_tarjan),
        ("Even: one flow a vertex", _even),
        ("Dominating sets", _dominating),
        ("Matula: flows within the set", _matula),
    ],
    _destination,
)
