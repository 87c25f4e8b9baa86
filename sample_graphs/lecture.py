"""Writes lecture.kconn, with today's runs: python sample_graphs/lecture.py"""

from pathlib import Path

from kconn.algorithms.common.flow_trace import trace_pair
from kconn.algorithms.driver import solve
from kconn.embedding.strengths import Strengths
from kconn.learn.lessons import rubber_bands
from kconn.learn.lessons.slides import Bands, drawing_of, pair_of
from kconn.learn.lessons.splitting import Splitter
from kconn.learn.routing import Routing
from kconn.player.deck import pictures
from kconn.player.deck.slides import Deck, Figure, Slide
from kconn.samples import samples
from kconn.separators.pairs import menger
from kconn.sides import split
from kconn.trace import Trace
from kconn.ui import saving
from kconn.ui.workspace import Document

MESH, TRAP, BOWTIE, CHAIN = "bottleneck", "undo_a_path", "bowtie", "kappa_lambda_delta"
ROOMY_SEED = 710  # its strengths keep the free vertices of K₃,₃ well apart


def weakest(sample: str, kind: str) -> pictures.Saved:
    drawing = drawing_of(sample)
    parted = split(drawing.graph, solve(drawing.graph, kind, seed=1).cut)
    return pictures.still(drawing, parted.picture(), parted.sentence)


def proof(sample: str, with_cut: bool) -> pictures.Saved:
    drawing, pair = drawing_of(sample), pair_of(sample)
    found = menger(drawing.graph, "vertex", pair)
    if with_cut:
        return pictures.still(drawing, found.picture(), found.sentence(drawing.graph))
    return pictures.still(drawing, Routing(drawing.graph, "vertex", pair, found.paths).picture())


def steps(sample: str, trace: Trace, first: int, last: int, code: bool = False) -> pictures.Saved:
    """With the `code` come the second pictures, such as the residual network."""
    numbers = range(len(trace.steps))
    return pictures.stretch(trace, drawing_of(sample), numbers[first], numbers[last], code, code)


def at(trace: Trace, line: str, nth: int = 0) -> int:
    return [number for number, step in enumerate(trace.steps) if step.line == line][nth]


def run(sample: str, kind: str, name: str, k: int | None = None) -> Trace:
    return solve(drawing_of(sample).graph, kind, name, k, seed=1, record=True).trace


def split_bowtie() -> pictures.Saved:
    splitter = Splitter(drawing_of(BOWTIE), pair_of(BOWTIE))
    splitter.board().press("Split all")
    board = splitter.board()
    return pictures.still(board.drawing, board.reply.picture, verdict=board.reply.verdict)


def bands(live: Bands) -> pictures.Saved:
    graph = live.drawing.graph
    strengths = Strengths.equal(graph) if live.equal else Strengths.random(graph, live.seed)
    nails = [graph.index(nail) for nail in live.nails]
    saved = pictures.bands(live.drawing, nails, strengths.values.round(4).tolist(), [])
    return pictures.looked_at(saved, pictures.Look(fanned=live.fanned))


def lecture() -> Deck:
    flow = trace_pair(drawing_of(TRAP).graph, "edge", *pair_of(TRAP), "breadth-first")
    sources, even = run(MESH, "vertex", "even-tarjan"), run(MESH, "vertex", "even", 4)
    nails, seed = rubber_bands.NAILS, rubber_bands.SEED
    slides = [
        (
            "From Menger to rubber bands",
            "How many failures does it take to break a network?\n"
            "In this mesh every vertex has at least four neighbours, yet three vertices cut it "
            "in two.\n"
            "We will find such weak spots in two ways: by laying paths, and by stretching rubber "
            "bands.",
            weakest(MESH, "vertex"),
        ),
        (
            "Three measures",
            r"$\kappa$ is the fewest vertices whose removal disconnects a graph, $\lambda$ the "
            r"fewest edges, and $\delta$ the least degree. Whitney (1932):"
            r"$$\kappa \le \lambda \le \delta$$"
            r"All three can differ. Here two edges break the graph, and so does one vertex, "
            r"while $\delta = 3$.",
            weakest(CHAIN, "edge"),
        ),
        (
            "Paths that do not touch",
            "Paths from a source $s$ to a sink $t$ are vertex-disjoint if they share only their "
            "ends.\nOne failure breaks at most one of them, so these three paths from a to m "
            "survive any two failures on the way.\nIs there room for a fourth?",
            proof(MESH, with_cut=False),
        ),
        (
            "Menger's theorem",
            "No: every path must pass this cut of three vertices.\n"
            "Menger (1927) proved that such a cut always exists. If $s$ and $t$ are not "
            r"neighbours,$$\text{most disjoint paths} = \text{smallest cut}$$"
            "The same holds for edge-disjoint paths and cuts of edges. The proof is an algorithm.",
            proof(MESH, with_cut=True),
        ),
        (
            "The first path can be wrong",
            "Take edge-disjoint paths first. Search for a shortest path, and use it.\n"
            "It takes the edge a–b, and leaves no free route, although two paths fit.",
            steps(TRAP, flow, 0, at(flow, "push"), code=True),
        ),
        (
            "Augmenting paths",
            "Let a search also run backward along a used edge. What it finds is an augmenting "
            "path.\nThe two uses of a–b cancel, the paths swap tails, and there is one more.",
            steps(TRAP, flow, at(flow, "push"), at(flow, "push", 1), code=True),
        ),
        (
            "A failed search is a cut",
            "Let $S$ be all that the last search reaches. Here that is s alone.\n"
            "Every edge out of $S$ carries a path outward, or the search would have gone on. "
            "So each path leaves $S$ just once, and"
            r"$$\text{paths} = \text{edges out of } S$$"
            "That proves Menger's theorem for edges.",
            steps(TRAP, flow, at(flow, "stuck"), -1),
        ),
        (
            "From edges to vertices",
            "Split each inner vertex $v$ into a way in, $v'$, and a way out, $v''$, joined by one "
            "arc.\nOnly one path can use that arc. So arc-disjoint paths here are "
            "vertex-disjoint paths in the graph.\nOnly one gets through c.",
            split_bowtie(),
        ),
        (
            "Even and Tarjan: few sources",
            r"$\kappa$ is the least cut of any pair, but we need not try all pairs. One of any "
            r"$\kappa + 1$ vertices lies outside a smallest separator, and its flows find it: "
            r"$O(\kappa n)$ flows in all."
            "\nHere the first source already finds a separator of three.",
            steps(MESH, sources, at(sources, "source"), at(sources, "source", 1) - 1),
        ),
        (
            "Even: one flow a vertex",
            r"To test $\kappa \ge k$, check the first $k$ vertices in pairs. Then each further "
            "vertex needs only a fan: $k$ disjoint paths to different members of $L$, the "
            "earlier vertices."
            r"$$\binom{k}{2} + n - k \ \text{flows}$$"
            "With $k = 4$, one fan here has only three paths.",
            steps(MESH, even, at(even, "join"), -1),
        ),
        (
            "Matula: dominating sets",
            r"If $\lambda < \delta$, each side of a smallest cut has a vertex with no edge "
            "across.\nSo a dominating set, one that every other vertex is next to, meets both "
            r"sides. Flows between its members find $\lambda$."
            "\nHere one flow finds a cut of two edges.",
            steps(CHAIN, run(CHAIN, "edge", "matula"), 0, -1),
        ),
        (
            "Rubber bands",
            "Now without paths. Make each edge $uv$ a rubber band of strength $c_{uv}$, nail "
            "down $k = 3$ vertices, and let go.\nEvery other vertex $v$ comes to rest where"
            r"$$\sum_{u} c_{uv} (x_u - x_v) = 0$$"
            "These are linear equations, and in a connected graph they have one solution.\n"
            "The rank of some vertices is 1 if they lie on a point, 2 on a line, 3 on a plane.",
            bands(Bands(drawing_of("octahedron"), nails, seed)),
        ),
        (
            "A separator flattens",
            "Two vertices separate f, g and h from the nails.\n"
            "Nothing pulls these three off the line through the separator, whatever the "
            "strengths.\nSo they have rank 2. A set's rank never exceeds the size of a "
            "separator between it and the nails.",
            bands(rubber_bands.thinned_cliques()),
        ),
        (
            "Symmetry flattens too",
            r"$K_{3,3}$ has $\kappa = 3$, yet d, e and f land on one point. (They are "
            r"fanned out here, to "
            "be read.)"
            "\nThey have the same neighbours, and all bands are equally strong.\n"
            "So a collapse proves nothing, unless we rule out coincidence.",
            bands(Bands(drawing_of("k33"), nails, seed, equal=True)),
        ),
        (
            "Rank counts paths",
            "With random strengths, d, e and f spread out. Linial, Lovász and Wigderson (1988): "
            "almost surely, for the nails $X$ and every set $U$,"
            r"$$\operatorname{rank} U = \text{disjoint } U\text{–}X \text{ paths}$$"
            "By Menger, that is the smallest separator between them. Linear algebra does the "
            "work of the flows.",
            bands(Bands(drawing_of("k33"), nails, ROOMY_SEED)),
        ),
    ]
    made = (Slide(title, text, Figure(picture)) for title, text, picture in slides)
    return Deck("From Menger to rubber bands", tuple(made))


if __name__ == "__main__":
    mesh = samples()[MESH]
    pair = dict(zip("st", mesh.pair, strict=True))
    document = Document(mesh.drawing, mesh.title, mesh.description, pair, deck=lecture())
    Path(__file__).with_suffix(".kconn").write_text(saving.to_text(document), "utf-8")
