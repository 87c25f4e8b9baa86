"""Break it: remove the fewest vertices or edges that disconnect a graph, or part s from t."""

from dataclasses import replace

from kconn import words
from kconn.algorithms.driver import solve
from kconn.cut import Cut, isolating_cut
from kconn.drawing import Drawing
from kconn.graph import Edge, Graph, Kind
from kconn.learn.activity import Action, Board, Reply
from kconn.pieces import as_listed, tidied
from kconn.separators.judge import Grade, judge_cut
from kconn.separators.pairs import Pair, menger
from kconn.sides import split
from kconn.trace import Mark, Picture, Role, cut_mark, pair_marks

_ANSWER = "One best answer"


def toggled_vertex(cut: Cut, v: int) -> Cut:
    return Cut(tuple(sorted({*cut.vertices} ^ {v})), cut.edges)


def toggled_edge(cut: Cut, edge: Edge) -> Cut:
    return Cut(cut.vertices, tuple(sorted({*cut.edges} ^ {edge})))


def faded(graph: Graph, cut: Cut, picture: Picture) -> Picture:
    """The picture with the edges of the cut's vertices drawn faintly, as they go with them."""
    gone = [(u, v) for u, v in graph.edges.tolist() if u in cut.vertices or v in cut.vertices]
    return Picture([Mark(Role.DROPPED, "", edges=gone), *picture.marks])


class BreakIt:
    def __init__(self, drawing: Drawing, kind: Kind, pair: Pair | None = None) -> None:
        self._drawing, self._graph, self._kind, self._pair = drawing, drawing.graph, kind, pair
        graph = drawing.graph
        self._noun = "arc" if kind == "edge" and graph.directed else kind
        self._best = solve(graph, kind).cut if pair is None else menger(graph, kind, pair).cut
        # No vertices part two neighbours, so their edge is taken out from the start.
        self._given = Cut()
        if kind == "vertex" and pair is not None and graph.has_edge(*pair):
            self._given = Cut(edges=(as_listed(graph, pair),))
        self._shown: set[Cut | None] = set()  # the answers that have been given away
        self._choose(self._given)

    def board(self) -> Board:
        started = self._chosen != self._given or bool(self._reply.verdict)
        # A clicker checks what has been chosen or shown, and otherwise shows an answer.
        verdict = self._reply.verdict
        ready = verdict == _ANSWER or (started and not verdict)
        actions = [
            Action("Check", self._check, primary=not self._reply.solved, clicker=int(ready)),
            Action("Hint", self._hint, helps=True),
            Action("Show an answer", self._show, helps=True, clicker=int(not ready)),
            Action("Start again", lambda: self._choose(self._given), started, clicker=-1),
            *self._reply.offer(self._tell),
        ]
        if self._pair is None:
            actions.insert(1, Action("It cannot be done", self._claim_unbreakable))
        if self._kind == "vertex":
            return Board(self._drawing, self._reply, actions, self._vertex, task=self._task())
        return Board(self._drawing, self._reply, actions, on_edge=self._edge, task=self._task())

    def _task(self) -> str:
        graph = self._graph
        things = "vertices" if self._noun == "vertex" else f"{self._noun}s"
        if self._pair is not None:
            s, t = map(graph.name, self._pair)
            goal = f"no path leads from {s} to {t}"
        elif graph.directed:
            goal = "some vertex cannot reach another along the arrows"
        else:
            goal = "the graph is in pieces"
        task = f"Remove as few {things} as you can, so that {goal}."
        if self._given.size and graph.directed:
            task += " No vertex blocks the direct arc, so it has been removed for you."
        elif self._given.size:
            task += " They are neighbours, so their own edge has been removed for you."
        return task

    def _vertex(self, v: int) -> None:
        if v in (self._pair or ()):
            self._say(f"{self._graph.name(v)} must stay: it is one of the two to be parted.")
        else:
            self._choose(toggled_vertex(self._chosen, v))

    def _edge(self, edge: Edge) -> None:
        self._choose(toggled_edge(self._chosen, as_listed(self._graph, edge)))

    def _choose(self, cut: Cut) -> None:
        self._chosen = cut
        if cut == self._given:
            one = "a vertex" if self._noun == "vertex" else f"an {self._noun}"
            self._say(f"Click {one} to remove it, and again to put it back. Then press Check.")
        else:
            self._say(f"You have removed {cut.describe(self._graph)}: {cut.size} in all.")

    def _removed(self) -> Picture:
        removed = cut_mark(self._chosen, Role.FAILED, "removed")
        return faded(self._graph, self._chosen, Picture([*pair_marks(self._pair), removed]))

    def _say(self, sentence: str, verdict: str = "") -> None:
        self._reply = Reply(sentence, self._removed(), verdict)

    def _tell(self, reply: Reply) -> None:
        self._reply = reply
        for mark in reply.picture.marks:
            self._shown.add(tidied(self._graph, Cut(tuple(mark.vertices), tuple(mark.edges))))

    def _check(self) -> None:
        graph, chosen = self._graph, self._chosen
        judged = judge_cut(graph, self._kind, chosen, self._pair)
        reply = Reply.of(judged)
        if judged.grade is Grade.NOT_A_SEPARATOR:
            reply = replace(reply, picture=faded(graph, chosen, reply.picture))
        elif not judged.optimal:
            advice = (
                "Put back what is not needed."
                if judged.grade is Grade.NOT_MINIMAL
                else "None of yours can be spared, so look for another set."
            )
            sentence = f"That does it, but fewer are enough. {advice}"
            reply = reply.withheld(sentence, split(graph, chosen, self._pair).picture())
        self._reply = reply.unpraised(tidied(graph, chosen) in self._shown)

    def _claim_unbreakable(self) -> None:
        if self._best is None:
            reply = Reply(self._why_unbreakable(), Picture(), "It cannot be done", "right")
            self._reply = reply.unpraised(None in self._shown)
            return
        # The easy separator refutes the claim without giving the best one away.
        easy = isolating_cut(self._graph, self._kind) if self._best.size else self._best
        parted = split(self._graph, easy)
        reply = Reply(parted.sentence, parted.picture(), "It can be done", "wrong")
        self._reply = reply.withheld("Some set does it. Keep looking.", self._removed())

    def _why_unbreakable(self) -> str:
        if self._graph.n == 1:
            return "A single vertex cannot be split, and its connectivity is 0."
        return (
            f"{words.all_joined(self._graph)}, so whatever remains is connected. "
            f"Such a complete graph is given κ = n − 1 = {self._graph.n - 1}."
        )

    def _hint(self) -> None:
        if self._best is None:
            lack = "are not joined both ways" if self._graph.directed else "no edge joins"
            self._say(f"Look for two vertices that {lack}. Are there any?", "Hint")
        elif self._best.size == self._given.size:
            self._say("Nothing needs to be clicked. Start again, and press Check.", "Hint")
        else:
            needed = words.count(self._best.size - self._given.size, self._noun)
            self._say(f"It takes {needed}, and no fewer.", "Hint")

    def _show(self) -> None:
        self._shown.add(None if self._best is None else tidied(self._graph, self._best))
        if self._best is None:
            self._claim_unbreakable()
            return
        self._chosen = tidied(self._graph, self._best)
        parted = split(self._graph, self._chosen, self._pair)
        self._reply = Reply(parted.sentence, parted.picture(), _ANSWER)
