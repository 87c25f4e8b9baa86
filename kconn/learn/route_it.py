"""Route it: lay disjoint s–t paths by hand, with an augmenting path as the hint."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from kconn import words
from kconn.drawing import Drawing
from kconn.graph import Edge, Kind
from kconn.learn.activity import Action, Board, Reply
from kconn.learn.routing import Routing, Walk
from kconn.separators.judge import judge_paths
from kconn.separators.pairs import Pair
from kconn.trace import Mark, Picture, Role


class RouteIt:
    def __init__(
        self, drawing: Drawing, kind: Kind, pair: Pair, paths: Sequence[Walk] = ()
    ) -> None:
        self._drawing, self._graph = drawing, drawing.graph
        self._first = Routing(drawing.graph, kind, pair, paths)
        self._shown: set[Walk] = set()  # the paths that have been given away
        self._restart()

    def board(self) -> Board:
        routing, moved = self._routing, bool(self._past)
        s, t = map(self._graph.name, routing.pair)
        shared = "a vertex on the way" if routing.kind == "vertex" else "an edge"
        actions = [
            Action("Check", self._check, primary=not self._hinted and not self._reply.solved),
            Action("Apply the hint", self._apply, primary=True, helps=True, clicker=1)
            if self._hinted
            else Action("Hint", self._hint, helps=True, clicker=1),
            Action("Take back", self._take_back, moved, clicker=-1),
            Action("Start again", self._restart, moved),
            *self._reply.offer(self._reveal),
        ]
        task = f"Lay as many paths from {s} to {t} as you can. No two may share {shared}."
        return Board(self._drawing, self._reply, actions, self._vertex, self._edge, task)

    def _restart(self) -> None:
        self._past: list[tuple[Routing, Walk]] = []
        self._show(self._first, self._first.pair[:1])

    def _move(self, routing: Routing, walk: Walk, lead: str = "") -> None:
        self._past.append((self._routing, self._walk))
        self._show(routing, walk, lead)

    def _take_back(self) -> None:
        self._show(*self._past.pop())

    def _show(self, routing: Routing, walk: Walk, lead: str = "") -> None:
        self._routing, self._walk = routing, walk
        s, t = map(self._graph.name, routing.pair)
        have = f"You have {words.count(len(routing.paths), 'path')}. " if routing.paths else ""
        if len(walk) > 1:
            sentence = f"So far: {routing.route(walk)}. Go on to {t}."
            if (back := routing.way_back(walk)) is not None:
                here, there = map(self._graph.name, (walk[-1], back))
                sentence += f" Another path passes {here}, so first run backward to {there}."
        elif routing.shortest(undo=False):
            sentence = f"{have}Start at {s}, and click one vertex after another until {t}."
        else:
            sentence = f"{have}No free route is left. Run backward along a path, or press Check."
        self._tell(Reply(lead + sentence, routing.picture(*self._walk_marks())))

    def _tell(self, reply: Reply, hinted: Walk = ()) -> None:
        self._reply, self._hinted = reply, hinted

    def _reveal(self, reply: Reply) -> None:
        paths = (mark.edges for mark in reply.picture.marks if mark.role is Role.PATH)
        self._shown |= {(edges[0][0], *(v for _, v in edges)) for edges in paths if edges}
        self._tell(reply)

    def _walk_marks(self) -> list[Mark]:
        routing, walk, group = self._routing, self._walk, len(self._routing.paths)
        here = Mark(Role.ACTIVE, "you are here", walk[-1:])
        if not routing.is_free(walk):
            return [*routing.walk_marks(walk, "your path"), here]
        steps = list(pairwise(walk))
        return [Mark(Role.PATH, "disjoint paths", walk[1:], steps, group, arrows=True), here]

    def _vertex(self, v: int) -> None:
        routing, walk = self._routing, self._walk
        obstacle = routing.obstacle(walk, v, undo=True)
        if v == walk[-1]:
            self._show(routing, walk)
        elif v in walk and (obstacle or v == walk[-2]):
            last = max(i for i, u in enumerate(walk) if u == v)
            self._move(routing, walk[: last + 1])
        elif obstacle:
            picture = routing.picture(*self._walk_marks(), obstacle.mark)
            self._tell(Reply(obstacle.sentence, picture, "Not that way", "wrong"))
        elif v == routing.pair[1]:
            self._finish([*walk, v])
        else:
            self._move(routing, [*walk, v])

    def _finish(self, walk: Walk) -> None:
        routing, lead = self._routing, ""
        if not routing.is_free(walk):
            lead = f"The paths have swapped tails, and dropped {self._undone(walk)}. "
        self._move(routing.augmented(walk), walk[:1], lead)

    def _undone(self, walk: Walk) -> str:
        return words.edge_names(self._graph, [(v, u) for u, v in self._routing.undone(walk)])

    def _edge(self, edge: Edge) -> None:
        here = self._walk[-1]
        if here in edge:
            self._vertex(sum(edge) - here)
        else:
            self._show(self._routing, self._walk, f"You are at {self._graph.name(here)}. ")

    def _judged(self) -> Reply:
        """The verdict on the finished paths. A path that is under way stays in the picture."""
        routing, walk = self._routing, self._walk
        reply = Reply.of(judge_paths(self._graph, routing.kind, routing.paths, routing.pair))
        if reply.tone == "wrong":
            sentence = f"You have {words.count(len(routing.paths), 'path')}, and more will fit."
            if len(walk) > 1:
                sentence += f" A path counts once it reaches {self._graph.name(routing.pair[1])}."
            return reply.withheld(sentence, routing.picture(*self._walk_marks()))
        reply = reply.unpraised(any(tuple(path) in self._shown for path in routing.paths))
        if len(walk) > 1:
            sentence = f"{routing.route(walk)} cannot be finished. {reply.sentence}"
            picture = Picture([*self._walk_marks(), *reply.picture.marks])
            return replace(reply, sentence=sentence, picture=picture)
        return reply

    def _check(self) -> None:
        self._tell(self._judged())

    def _hint(self) -> None:
        routing, begun = self._routing, self._walk
        found = routing.completion(begun)
        if found is None:
            self._tell(replace(self._judged(), verdict="No augmenting path is left"))
            return
        walk, kept = found
        onward = walk[kept - 1 :]
        lead = "Go on from where you are: " if kept > 1 else ""
        if kept < len(begun):
            here, fork, t = map(self._graph.name, (begun[-1], onward[0], walk[-1]))
            lead = f"Every way from {here} to {t} is blocked, so go back to {fork}: "
        if routing.is_free(walk):
            verdict, sentence = "A free route", f"{routing.route(onward)} is still free."
            steps = list(pairwise(onward))
            marks = [Mark(Role.AUGMENTING, "free route", onward[1:], steps, arrows=True)]
        else:
            verdict = "An augmenting path"
            if not routing.undone(onward):
                lead, onward = "", walk
            sentence = (
                f"{routing.route(onward)} runs backward along {self._undone(onward)}. Apply it: "
                "that is dropped, the paths swap tails, and there is one more."
            )
            marks = routing.walk_marks(onward, "augmenting path")
        picture = routing.picture(*self._walk_marks(), *marks)
        self._tell(Reply(lead + sentence, picture, verdict), walk)
        self._shown |= {*map(tuple, routing.augmented(walk).paths)} - {*map(tuple, routing.paths)}

    def _apply(self) -> None:
        self._finish(self._hinted)
