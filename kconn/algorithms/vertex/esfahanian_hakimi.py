"""κ from one vertex of minimum degree and the pairs among its neighbours.

A.-H. Esfahanian and S. L. Hakimi, Networks 14 (1984) 355–366, as Algorithm 11 of
A.-H. Esfahanian, Connectivity algorithms.

In a digraph, u is tried in both directions, and a member of a minimum separator has an
in-neighbour on the side that is cut off and an out-neighbour on the other.
"""

from dataclasses import replace
from math import inf

from kconn import words
from kconn.algorithms.effort import flow_effort
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family, Finding
from kconn.algorithms.tally import Tally
from kconn.control import checkpoint
from kconn.graph import Edge, Graph
from kconn.trace import Mark, Picture, Role, Step

PSEUDOCODE = (
    ("pick", "u ← a vertex of minimum degree"),
    ("case 1", "case 1, a best separator misses u:"),
    ("flow 1", "  k₁ ← min κ(u, v), v no neighbour of u"),
    ("case 2", "case 2, every best separator holds u:"),
    ("flow 2", "  k₂ ← min κ(x, y), x, y neighbours of u"),
    ("compare", "one of the two cases is true"),
    ("answer", "answer: min(k₁, k₂)"),
)
MAX_PAIRS_DRAWN = 40


def vertex_esfahanian_hakimi(run: Run) -> Finding:
    """A member of a minimum separator has a neighbour on each side, or it could be left out."""
    graph, tally = run.graph, Tally(run)
    u = _pivot(graph)
    cases = {1: _with_strangers(graph, u), 2: _across(graph, u)}
    story = _Story(tally, u, cases)
    run.tell(story.pick)
    for case, pairs in cases.items():
        run.tell(story.begin, case)
        for done, pair in enumerate(pairs):
            checkpoint(done / len(pairs))
            tally.measure(*pair)
            run.tell(story.measured, case)
            if tally.settled:
                return tally.finding()
    if run.k is None:
        run.tell(story.compare)
    return tally.finding()


def _pivot(graph: Graph) -> int:
    """The vertex with the fewest pairs of an in- and an out-neighbour: one of minimum degree."""
    return int((graph.degrees.astype(int) * graph.reverse.degrees).argmin())


def _with_strangers(graph: Graph, u: int) -> list[Edge]:
    """The pairs of u and another vertex that no edge joins."""
    heads, tails = ({u, *side.neighbours(u)} for side in (graph, graph.reverse))
    pairs = [(u, v) for v in range(graph.n) if v not in heads]
    return pairs + [(v, u) for v in range(graph.n) if graph.directed and v not in tails]


def _across(graph: Graph, u: int) -> list[Edge]:
    """The pairs that a path through u joins, and no edge."""
    pairs, heads = [], graph.neighbours(u)
    for x in graph.reverse.neighbours(u):
        checkpoint()
        joined = {x, *graph.neighbours(x)}
        pairs += [(x, y) for y in heads if y not in joined and (graph.directed or x < y)]
    return pairs


class _Story:
    """The steps of one run, which all show u, its neighbours and the score of the two cases."""

    def __init__(self, tally: Tally, u: int, cases: dict[int, list[Edge]]) -> None:
        self.tally, self.u, self.cases = tally, u, cases
        self.graph = tally.run.graph
        self.name = self.graph.name(u)
        heads, tails = self.graph.neighbours(u), self.graph.reverse.neighbours(u)
        self.around = [Mark(Role.CHOSEN, f"neighbours of {self.name}", heads)]
        if self.graph.directed:
            self.around = [
                Mark(Role.CHOSEN, f"in-neighbours of {self.name}", tails),
                Mark(Role.SEARCHED, f"out-neighbours of {self.name}", heads),
            ]
        self.centre = Mark(Role.ACTIVE, "pivot", [u])

    def pick(self) -> Step:
        why = f"the minimum degree, {self.graph.min_degree}"
        if self.graph.directed:
            why = "the fewest pairs of an in-neighbour and an out-neighbour"
        sentence = (
            f"{self.name} has {why}. Either it is outside some smallest separator, or it is "
            "inside them all."
        )
        return self._step("pick", sentence, [*self.around, self.centre])

    def begin(self, case: int) -> Step:
        pairs, directed = self.cases[case], self.graph.directed
        if case == 1:
            sentence = f"If {self.name} is outside a smallest separator, " + (
                "it cannot reach some vertex, or some vertex cannot reach it. Try both directions."
                if directed
                else "it is parted from some non-neighbour. Try "
                f"{words.names(self.graph, self._others(pairs))}."
            )
        else:
            sentence = f"If {self.name} is inside a smallest separator, " + (
                "some in-neighbour reaches some out-neighbour only through that separator. "
                if directed
                else "it has a neighbour on each side. "
            )
            lack = "without an arc" if directed else "of neighbours that no edge joins"
            sentence += (
                f"Try {words.the(len(pairs), 'pair')} {lack}."
                if pairs
                else f"But there are no pairs {lack}, so this case cannot arise."
            )
        return self._step(f"case {case}", sentence, self._suspects(case), self._chapter(case))

    def _others(self, pairs: list[Edge]) -> list[int]:
        return list(dict.fromkeys(t if s == self.u else s for s, t in pairs))

    def measured(self, case: int) -> Step:
        step = self.tally.step(
            f"flow {case}",
            *self.around,
            self.centre,
            variables=self._variables(),
            badges=self._badges() if case == 1 else {},
        )
        return replace(step, chapter=self._chapter(case))

    def _badges(self) -> dict[int, str]:
        """Beside each vertex, its flow from u or, once those are done, its flow to u."""
        values, figure = self.tally.values, self.tally.figure
        inward = {s: figure(value) for (s, t), value in values.items() if t == self.u}
        return inward or self.tally.badges_from(self.u)

    def compare(self) -> Step:
        first, second = self._least(1), self._least(2)
        sentence = (
            f"Case 1 holds: {self.name} is outside this separator, and case 2 did no better."
            if first <= second
            else f"Case 2 holds: {self.name} is in every smallest separator, so its own flows "
            f"found only {first}. The pairs across it found {second}."
        )
        marks = [*self.tally.side_marks(), self.centre]
        return self._step("compare", sentence, marks)

    def _values(self, case: int) -> list[int]:
        return [
            value for pair, value in self.tally.values.items() if (self.u in pair) == (case == 1)
        ]

    def _least(self, case: int) -> float:
        return min(self._values(case), default=inf)

    def _variables(self) -> dict[str, object]:
        first, second = (self.tally.figure(self._least(case)) for case in self.cases)
        return {"pivot": self.name, "least in case 1": first, "least in case 2": second}

    def _suspects(self, case: int) -> list[Mark]:
        """The pairs of a case, as dashed lines while they are few."""
        pairs = self.cases[case]
        lines = Mark(Role.NEW, "pairs to try", edges=pairs if len(pairs) <= MAX_PAIRS_DRAWN else ())
        if case == 1:
            others = Mark(Role.COVERED, "perhaps across the separator", self._others(pairs))
            return [others, lines, Mark(Role.SOURCE, "outside the separator", [self.u])]
        return [*self.around, lines, Mark(Role.BEST, "inside the separator", [self.u])]

    def _chapter(self, case: int) -> str:
        return f"Case {case}: {self.name} is {'outside' if case == 1 else 'inside'}"

    def _step(self, line: str, sentence: str, marks: list[Mark], chapter: str = "") -> Step:
        return Step(line, sentence, Picture(marks), self._variables(), chapter=chapter)


def _calls(graph: Graph) -> int:
    if graph.directed:
        heads, tails = (int(side.degrees[_pivot(graph)]) for side in (graph, graph.reverse))
        return 2 * (graph.n - 1) - heads - tails + heads * tails
    delta = graph.min_degree
    return graph.n - delta - 1 + delta * (delta - 1) // 2


VERTEX = Algorithm(
    name="esfahanian-hakimi",
    kind="vertex",
    title="Esfahanian–Hakimi",
    idea="One vertex is enough: a separator either misses it or parts two of its neighbours.",
    citation="A.-H. Esfahanian and S. L. Hakimi, Networks 14 (1984); Esfahanian's Algorithm 11",
    cost="at most n − δ − 1 + δ(δ − 1)/2 flow calls; about twice that in a digraph",
    pseudocode=PSEUDOCODE,
    solve=vertex_esfahanian_hakimi,
    family=Family.PAIRS,
    example=Example("hinge"),
    effort=lambda graph, k: flow_effort(graph, "vertex", k, _calls(graph)),
    digraphs=True,
    digraph_lines={
        "pick": "u ← a vertex of least in- × out-degree",
        "flow 1": "  k₁ ← min κ(u, v) and κ(v, u)",
        "flow 2": "  k₂ ← min κ(x, y), for x → u → y",
    },
    call_bound=lambda graph, k, value: _calls(graph),
)
