"""Connectivity as geometry: the convex embeddings of Linial, Lovász and Wigderson."""

from kconn import words
from kconn.algorithms.driver import solve
from kconn.drawing import Drawing
from kconn.embedding import convex_embedding
from kconn.embedding.linkage import link
from kconn.graph import Graph
from kconn.learn.lessons.slides import Bands, Destination, Lesson, Slide, drawing_of
from kconn.samples import samples

SOUND, CLIQUES, SYMMETRIC = "octahedron", "two_cliques", "k33"
NAILS = ("a", "b", "c")
SEED = 82  # its strengths keep the vertices well apart
OTHER_NAILS, OTHER_SEED = ("a", "b", "d"), 215  # no three vertices come near a line
# Whole cliques would pull the separator's ends together, and hide the line between them.
LEFT_OUT, LINE_SEED = ("de", "cd", "be", "dg", "dh", "ef", "eh"), 1301


def _bands(sample: str, equal: bool = False) -> Bands:
    return Bands(drawing_of(sample), NAILS, SEED, equal)


def thinned_cliques() -> Bands:
    whole = drawing_of(CLIQUES)
    labels = whole.graph.labels
    kept = [(u, v) for u, v in whole.graph.edges.tolist() if labels[u] + labels[v] not in LEFT_OUT]
    thinned = Drawing(Graph.from_edges(labels, kept, False), whole.positions)
    return Bands(thinned, NAILS, LINE_SEED, fanned=False)


def _far_corner(bands: Bands) -> tuple[str, int]:
    """The last vertices, as many as there are nails, in words; and their exact rank."""
    graph = bands.drawing.graph
    far = range(graph.n - len(bands.nails), graph.n)
    strengths = 1 if bands.equal else None
    embedding = convex_embedding(graph, bands.nails, strengths=strengths, seed=bands.seed)
    return f"**{words.names(graph, far)}**", embedding.rank(graph.labels[v] for v in far)


def _settling() -> Slide:
    return Slide(
        "Connectivity can be seen without looking for paths. Make every edge a "
        f"rubber band, nail down $k = {len(NAILS)}$ vertices, and let go.\n\n"
        "Each free vertex comes to rest where the pulls of its neighbours $u$ cancel:"
        "\n\n$$\n\\sum_{u} c_{uv}\\,(x_u - x_v) = 0\n$$",
        "Play the settling. Then pull a vertex aside, or drag a nail.",
        _bands(SOUND),
        {
            "Strength $c_{uv}$": "how hard the band between $u$ and $v$ pulls.",
            "Convex embedding": "places for the vertices such that each free one lies between its "
            "neighbours: in their convex hull. The resting places $x_v$ are one.",
            "Energy": "what the stretched bands store.",
            "Rank": "one for points that coincide, two if they span a line, three for a plane.",
            "General position": "any $k$ vertices have rank $k$. If not, it is *degenerate*.",
        },
    )


def _collapse() -> Slide:
    bands = thinned_cliques()
    graph = bands.drawing.graph
    beyond = range(graph.n - len(NAILS), graph.n)
    separator = link(graph, [graph.index(nail) for nail in NAILS], beyond).separator
    far, rank = _far_corner(bands)
    return Slide(
        f"In this graph, **{words.names(graph, separator)}** separate {far} from the nails.\n\n"
        "Only the separator holds those vertices, so nothing pulls them off the line through "
        f"it. They collapse to rank {rank}. A separator of fewer than $k$ vertices always "
        "flattens what lies behind it.",
        f"Play the settling. Pull one of {far} off the line, and let go.",
        bands,
        {"Hull": "all that lies between some points."},
    )


def _symmetry() -> Slide:
    bands = _bands(SYMMETRIC, equal=True)
    far, rank = _far_corner(bands)
    return Slide(
        "Does a collapse always mean a separator? Not quite. This graph has "
        rf"$\kappa = {solve(bands.drawing.graph, 'vertex').value}$, yet {far} have rank {rank}."
        "\n\nThey have the same neighbours, and all bands are equally strong. So they land on "
        "one spot by mere symmetry.",
        f"Play the settling, and watch {far} meet.",
        bands,
        {"Fan out": "a switch that draws crowded vertices apart, each tied to its true place."},
    )


def _theorem() -> Slide:
    bands = _bands(SYMMETRIC)
    far, rank = _far_corner(bands)
    return Slide(
        f"With random strengths, {far} spread out to rank {rank}. Linial, Lovász and Wigderson "
        "proved that, almost surely, for every set $U$ of vertices,"
        "\n\n$$\n\\operatorname{rank} U = \\text{disjoint paths from } U \\text{ to the nails}."
        "\n$$\n\nSo solving linear equations can do the work of many flow calls.",
        "Play the settling. Thicker bands are stronger.",
        bands,
        {"Disjoint, for two sets": "the paths share no vertex at all, not even an end."},
    )


def _main_theorem() -> Slide:
    return Slide(
        "For a set $X$ of $k$ vertices, a *convex $X$-embedding* puts the graph in $k - 1$ "
        "dimensions, with each vertex outside $X$ in the convex hull of its neighbours. The main "
        "theorem says, for $1 < k < n$:\n\n"
        "**A graph is $k$-connected exactly if, for every such $X$, it has a convex "
        "$X$-embedding in general position.**\n\n"
        "One set $X$ is not enough: nails on both sides can hold a separator open.",
        "Play the settling, from other nails this time. No three vertices end on a line.",
        Bands(drawing_of(SYMMETRIC), OTHER_NAILS, OTHER_SEED),
        {"Convex hull": "all weighted averages of some points."},
    )


def _destination() -> Destination:
    settings = {
        "embedding.k": len(NAILS),
        "embedding.nails": list(NAILS),
        "embedding.graph": samples()[SYMMETRIC].title,
        "embedding.strengths": "random",
        "embedding.edits": [],
        "embedding.selection": [v for v in drawing_of(SYMMETRIC).graph.labels if v not in NAILS],
        "seed": SEED,
    }
    return Destination("embedding", SYMMETRIC, settings)


LESSON = Lesson(
    "Rubber bands",
    [
        ("Nails and rubber bands", _settling),
        ("A separator flattens", _collapse),
        ("Symmetry can fool us", _symmetry),
        ("Rank counts paths", _theorem),
        ("The main theorem", _main_theorem),
    ],
    _destination,
)
