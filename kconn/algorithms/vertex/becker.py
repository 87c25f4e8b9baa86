"""κ from random sources, wrong with probability at most ε.

M. Becker et al., A probabilistic algorithm for vertex connectivity of graphs,
Information Processing Letters 15 (1982) 135–136.
"""

from collections import Counter
from math import ceil, log

from kconn import words
from kconn.algorithms.effort import flow_effort
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family, Finding, Parameter
from kconn.algorithms.tally import Tally
from kconn.control import checkpoint
from kconn.cut import Cut, lightest_vertex
from kconn.graph import Graph
from kconn.trace import ChartAside, Mark, Picture, Role, Step

PSEUDOCODE = (
    ("start", "μ ← n − 2, or k − 1 in a test"),
    ("loop", "while (μ/n)^rounds > ε:"),
    ("draw", "  draw a source a at random"),
    ("others", "  for each non-neighbour b of a:"),
    ("flow", "    μ ← min(μ, κ(a, b))"),
    ("enough", "a miss needs every a in the separator"),
    ("answer", "answer: μ, wrong with chance ≤ ε"),
)

EPSILON = Parameter(
    "epsilon",
    "Error bound ε",
    1e-6,
    "The answer is too high with at most this probability. A smaller ε takes more rounds.",
    minimum=1e-30,
    maximum=0.9,
)


def becker(run: Run) -> Finding:
    """Any source outside a minimum separator finds it, and a random one is inside rarely."""
    graph = run.graph
    tally = Tally(run, _all_but_two(graph))
    draws = _Draws(tally, run.options["epsilon"])
    run.tell(draws.start)
    while not tally.settled and draws.remaining > 0:
        a = int(run.rng.integers(graph.n))
        run.tell(draws.drawn, a)
        if a not in draws.sources:  # the same source again would repeat the same flows
            for b in _non_neighbours(graph, a):
                checkpoint((draws.rounds + b / graph.n) / max(draws.needed, draws.rounds + 1))
                tally.measure(a, b)
                run.tell(draws.measured, a)
                if tally.settled:
                    break
        draws.count(a)
    if tally.settled:
        return tally.finding()
    run.tell(draws.enough)
    return tally.finding(0.0 if draws.certain else draws.epsilon)


def rounds_needed(n: int, mu: int, epsilon: float) -> int:
    """The least r with (μ/n)^r ≤ ε. A connected graph has no separator of size μ = 0 to miss."""
    return ceil(log(epsilon) / log(mu / n)) if 0 < mu < n else 0


def _non_neighbours(graph: Graph, a: int) -> list[int]:
    near = {a, *graph.neighbours(a)}
    return [b for b in range(graph.n) if b not in near]


def _all_but_two(graph: Graph) -> Cut:
    """The separator behind μ = n − 2: everything but two vertices that no edge joins."""
    a, _ = lightest_vertex(graph)
    b = _non_neighbours(graph, a)[0]
    return Cut.of_vertices(v for v in range(graph.n) if v not in (a, b))


class _Draws:
    """The sources drawn so far, the chance that they all missed, and the steps that show it."""

    def __init__(self, tally: Tally, epsilon: float) -> None:
        self.tally, self.graph, self.epsilon = tally, tally.run.graph, epsilon
        self.sources: Counter[int] = Counter()
        self.risks = [1.0]  # (μ/n)^rounds, after each round

    @property
    def mu(self) -> int:
        """The size of the largest separator that matters."""
        k = self.tally.run.k
        return int(self.tally.size) if k is None else k - 1

    @property
    def rounds(self) -> int:
        return len(self.risks) - 1

    @property
    def needed(self) -> int:
        return rounds_needed(self.graph.n, self.mu, self.epsilon)

    @property
    def remaining(self) -> int:
        return max(self.needed - self.rounds, 0)

    @property
    def certain(self) -> bool:
        """Whether the sources are too many for a separator that would change the answer."""
        return self.mu == 0 or len(self.sources) >= (self.tally.run.k or self.mu)

    def count(self, a: int) -> None:
        self.sources[a] += 1
        self.risks.append((self.mu / self.graph.n) ** (self.rounds + 1))

    def start(self) -> Step:
        if self.tally.run.k is None or self.tally.settled:
            sentence = (
                "Two vertices have no edge between them, so the other "
                f"{self.graph.n - 2:,} form a separator."
            )
        else:
            sentence = f"Only a separator of size at most μ = k − 1 = {self.mu} matters."
        if not self.tally.settled:
            sentence += f" At that size, ε calls for {words.count(self.needed, 'round')}."
        return Step("start", sentence, Picture(), self._variables(), [self._chart()])

    def drawn(self, a: int) -> Step:
        sentence = f"Round {self.rounds + 1} draws {self.graph.name(a)}"
        if a in self.sources:
            sentence += " again. Its flows are known, and the draw still counts."
        elif self.graph.degrees[a] == self.graph.n - 1:
            sentence += ". It is joined to every vertex, so it has no flows to run."
        else:
            sentence += (
                f". It lies in a given separator of {self.mu} with chance {self.mu}/{self.graph.n}"
                ", and otherwise its flows find one as small."
            )
        marks = [self._earlier(), Mark(Role.SOURCE, "drawn", [a]), *self._best()]
        picture = Picture(marks, self._badges(self.sources + Counter([a])))
        return Step("draw", sentence, picture, self._variables(), [self._chart()])

    def measured(self, a: int) -> Step:
        return self.tally.step(
            "flow",
            self._earlier(),
            variables=self._variables(),
            badges=self.tally.badges_from(a),
            asides=[self._chart()],
        )

    def enough(self) -> Step:
        sentence, variables = (
            "A separator is missed only if it holds every source drawn. ",
            self._variables(),
        )
        if not self.mu:
            sentence = "The graph is connected, so there is no separator of size 0 to miss."
        elif self.certain:
            sentence += (
                f"With {words.count(len(self.sources), 'different source')}, none of fewer than "
                f"{self.tally.run.k or self.mu} can, so the answer is certain."
            )
        else:
            sentence += (
                f"After {words.count(self.rounds, 'round')} that chance is at most "
                f"{self.risks[-1]:.2g}, within ε = {self.epsilon:g}."
            )
        if self.certain:
            variables["error bound"] = "0"
        picture = Picture([self._earlier(), *self._best()], self._badges(self.sources))
        return Step("enough", sentence, picture, variables, [self._chart()])

    def _best(self) -> list[Mark]:
        return self.tally.best_marks() if self.tally.best_pair else []

    def _earlier(self) -> Mark:
        return Mark(Role.CHOSEN, "sources so far", list(self.sources))

    @staticmethod
    def _badges(sources: Counter[int]) -> dict[int, str]:
        return {a: f"×{times}" for a, times in sources.items()}

    def _variables(self) -> dict[str, object]:
        return {
            "μ": self.mu,
            "rounds done": self.rounds,
            "still needed": self.remaining,
            "error bound": f"{self.risks[-1]:.2g}",
        }

    def _chart(self) -> ChartAside:
        last = max(self.needed, self.rounds, 1)
        series = {
            "(μ/n)^rounds": list(enumerate(self.risks)),
            "ε": [(0, self.epsilon), (last, self.epsilon)],
        }
        return ChartAside("The chance of a miss", "rounds", "error bound", series, log_y=True)


def _calls(graph: Graph, k: int | None, value: int, epsilon: float) -> int:
    rounds = rounds_needed(graph.n, value if k is None else k - 1, epsilon)
    return min(rounds, graph.n) * (graph.n - graph.min_degree - 1)


def _effort(graph: Graph, k: int | None) -> float:
    calls = _calls(graph, k, graph.min_degree, float(EPSILON.default))
    return flow_effort(graph, "vertex", k, calls)


VERTEX = Algorithm(
    name="becker",
    kind="vertex",
    title="Becker et al.",
    idea="Draw sources at random: it is very unlikely that all of them lie in the separator.",
    citation="M. Becker et al., Information Processing Letters 15 (1982)",
    cost="about log ε / log(κ/n) rounds of at most n − δ − 1 flow calls",
    pseudocode=PSEUDOCODE,
    solve=becker,
    effort=_effort,
    family=Family.CHANCE,
    example=Example("bottleneck"),
    parameters=(EPSILON,),
    seeded=True,
    monte_carlo=True,
    call_bound=lambda graph, k, value: _calls(graph, k, value, float(EPSILON.default)),
)
