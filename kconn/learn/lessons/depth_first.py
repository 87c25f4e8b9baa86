"""Single points of failure by one depth-first search, and two proofs of a yes."""

from functools import partial

from kconn import words
from kconn.algorithms.depth_first.ears import trace_ears
from kconn.algorithms.depth_first.tarjan import LowPoints, low_points, trace_low_points
from kconn.algorithms.driver import solve
from kconn.algorithms.run import Run
from kconn.learn.activity import Probe, Reply
from kconn.learn.break_it import BreakIt
from kconn.learn.lessons.slides import Destination, Film, Lesson, Slide, drawing_of
from kconn.trace import Mark, Picture, Role

CHAIN, CUBE, TOURNAMENT = "bridges", "cube", "tournament"
TREES = 3


def _single_failures() -> Slide:
    drawing = drawing_of(CHAIN)
    return Slide(
        "The first thing to ask of a network is whether one failure can break it.\n\n"
        f"We could remove each of these {drawing.graph.n} vertices in turn, and search the rest "
        "each time. But one search is enough to find them all, and every weak edge too.",
        "Find one vertex that breaks the graph. Then press Check.",
        BreakIt(drawing, "vertex", None),
        {
            "Cut vertex": "a vertex whose removal leaves more pieces than before.",
            "Bridge": "an edge that does so. It lies on no cycle.",
        },
    )


def subtree_reply(found: LowPoints, v: int) -> Reply:
    """The back edges, if any, by which the subtree of v gets past its parent."""
    graph, parent, number = found.graph, found.parent, found.number
    below = {v}
    for w, above in parent.items():
        below |= {w} if above in below else set()
    tree = [(u, w) for w, u in parent.items() if u is not None]
    pairs = (sorted(edge, key=number.__getitem__) for edge in graph.edges.tolist())
    back = [(w, u) for u, w in pairs if parent[w] != u]
    marks = [
        Mark(Role.BACKWARD, "back edge", edges=back, arrows=True),
        Mark(Role.TREE, "tree edge", edges=tree),
        Mark(Role.CHOSEN, f"subtree of {graph.name(v)}", sorted(below)),
    ]
    verdict, sentence = "The root", "Its subtree is the whole graph. Click a lower vertex."
    if (above := parent[v]) is not None:
        name = graph.name(above)
        ways = [(w, u) for w, u in back if w in below and number[u] < number[above]]
        marks.append(Mark(Role.ACTIVE, "way past the parent", edges=ways))
        if ways:
            verdict = f"A way past {name}"
            sentence = (
                f"Without {name}, the subtree still holds on by {words.edge_names(graph, ways)}."
            )
        elif len(below) + 1 == graph.n:
            verdict, sentence = "The root's only child", f"Nothing else is left without {name}."
        else:
            marks.append(Mark(Role.SEPARATOR, "cut vertex", [above]))
            verdict = f"{name} is a cut vertex"
            sentence = f"No back edge gets past {name}, so the subtree hangs from it alone."
    return Reply(sentence, Picture(marks, forest=parent), verdict)


def _tree() -> Slide:
    drawing = drawing_of(CHAIN)
    found = low_points(Run.of(drawing.graph, False))
    return Slide(
        "Here the same graph hangs by the edges that a depth-first search took.\n\n"
        "Every other edge leads straight back to an ancestor, never across to another branch. "
        "So if a vertex fails, a subtree below it holds on only by a back edge that gets past it.",
        "Click vertices. Which subtrees fall when their parent fails?",
        Probe(drawing, drawing.graph.index("j"), partial(subtree_reply, found)),
        {
            "Depth-first search": "it goes on to a new neighbour while it can, and only then "
            "steps back.",
            "Subtree": "a vertex and all that hangs below it.",
            "Back edge": "an edge that is not in the tree.",
        },
    )


def _low_points() -> Slide:
    drawing = drawing_of(CHAIN)
    return Slide(
        "Tarjan numbers the vertices as the search meets them, and each passes its low point up "
        "to its parent. A child $w$ hangs from its parent $v$ alone if"
        "\n\n$$\n\\operatorname{low}(w) \\ge \\operatorname{number}(v).\n$$\n\n"
        "What the stack holds from $w$ on is then a block, with $v$. Each edge is seen twice, so "
        "all this takes linear time.",
        "Press play, and watch the low points rise.",
        Film(drawing, trace_low_points(drawing.graph)),
        {
            "Low point": "the least number that a subtree holds, or reaches by one back edge.",
            "Stack": "the vertices that have been met, and not yet put into a block.",
            "Block": "a largest part with no cut vertex of its own.",
        },
    )


def _ears() -> Slide:
    drawing = drawing_of(CUBE)
    return Slide(
        "A cut vertex proves a no. What proves that there is none?\n\n"
        "A cycle survives any one failure, and still does when we add an ear. Whitney showed that "
        "*every* 2-connected graph can be built so. Anyone can check a list of ears, without "
        "trusting the search that found it.",
        "Step through, and count the edges that each ear adds.",
        Film(drawing, trace_ears(drawing.graph, "vertex")),
        {
            "Ear": "a path between two built vertices, through new ones. If its ends may be the "
            "same vertex, the ears prove only that no edge is a bridge.",
            "2-connected": "it has no cut vertex, and at least three vertices.",
        },
    )


def _trees() -> Slide:
    drawing = drawing_of(TOURNAMENT)
    return Slide(
        r"For $\lambda \ge k$, Gabow's proof is $k$ spanning trees that share no arc, and "
        "together enter each vertex but the root $k$ times.\n\n"
        "Take any $s$ vertices without the root. They are entered $ks$ times, but a tree has at "
        "most $s - 1$ arcs among them. So the arcs from outside number at least"
        "\n\n$$\nks - k(s - 1) = k.\n$$",
        f"Watch {TREES} trees grow, and swap arcs when they are stuck.",
        Film.of(drawing, solve(drawing.graph, "edge", "gabow", TREES, record=True)),
        {"Spanning tree": "arcs that join all vertices without a cycle, whichever way they point."},
    )


LESSON = Lesson(
    "Depth-first search, and proofs of a yes",
    [
        ("One failure", _single_failures),
        ("The graph hangs as a tree", _tree),
        ("Low points", _low_points),
        ("Ears prove a yes", _ears),
        ("Trees prove it for any k", _trees),
    ],
    lambda: Destination(
        "algorithms",
        TOURNAMENT,
        {"question": "edge", "algorithm.edge": "gabow", "goal": "test", "k": TREES},
    ),
)
