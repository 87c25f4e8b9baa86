"""What lessons and exercises have in common: a picture to click, a reply, and a few buttons."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Protocol

from kconn.drawing import Drawing
from kconn.graph import Edge
from kconn.separators.judge import Judgement
from kconn.trace import Picture

# "shown" is for an answer that is right, but that the student had been given.
Tone = Literal["plain", "right", "shown", "wrong"]


@dataclass(frozen=True)
class Reply:
    """What the student is told and shown after a move. All text is plain."""

    sentence: str
    picture: Picture
    verdict: str = ""
    tone: Tone = "plain"
    counterexample: "Reply | None" = None  # held back until the student asks for it

    @classmethod
    def of(cls, judgement: Judgement) -> "Reply":
        tone: Tone = "right" if judgement.optimal else "wrong"
        return cls(judgement.sentence, judgement.picture, judgement.grade.value, tone)

    @property
    def solved(self) -> bool:
        return self.tone in ("right", "shown")

    def unpraised(self, shown: bool) -> "Reply":
        """The same reply; but an answer that was `shown` is not called right."""
        return replace(self, tone="shown") if shown and self.tone == "right" else self

    def withheld(self, sentence: str, picture: Picture) -> "Reply":
        """The same verdict, without the counterexample that would give the answer away."""
        return replace(self, sentence=sentence, picture=picture, counterexample=self)

    def offer(self, show: Callable[["Reply"], object]) -> list["Action"]:
        """The button that shows a withheld counterexample, if there is one."""
        why = self.counterexample
        return [] if why is None else [Action("Show why", lambda: show(why), helps=True)]


@dataclass(frozen=True)
class Action:
    """A button. One that is not `enabled` keeps its place, so that the others do not move."""

    label: str
    run: Callable[[], object]
    enabled: bool = True
    primary: bool = False
    helps: bool = False  # it gives away some of the answer, which then earns no point
    clicker: int = 0  # while presenting, 1 if a clicker's forward key presses it, −1 if its other


@dataclass(frozen=True)
class Board:
    """An activity at one moment, with everything that can be done next."""

    drawing: Drawing
    reply: Reply
    actions: Sequence[Action] = ()
    on_vertex: Callable[[int], object] | None = None
    on_edge: Callable[[Edge], object] | None = None
    task: str = ""

    def press(self, label: str) -> None:
        """Run an action. A click may arrive after its button has gone, and then does nothing."""
        for action in self.actions:
            if action.label == label and action.enabled:
                action.run()

    def click(self, by: int) -> None:
        """Press what a clicker's key stands for. Of several actions, the last has it."""
        for action in reversed(self.actions):
            if action.clicker == by and action.enabled:
                action.run()
                return


class Activity(Protocol):
    """It holds one student's progress, which is no setting and so never goes into a link."""

    def board(self) -> Board: ...


@dataclass(frozen=True)
class Series:
    """An activity that offers the next exercise once it is `done`, or else solved."""

    activity: Activity
    onward: Callable[[], object]
    done: Callable[[], bool] | None = None

    def board(self) -> Board:
        board = self.activity.board()
        if not (self.done() if self.done else board.reply.solved):
            return board
        onward = Action("Next exercise", self.onward, primary=True, clicker=1)
        return replace(board, actions=[*board.actions, onward])


class Probe:
    """A picture that depends on the vertex that was clicked last."""

    def __init__(self, drawing: Drawing, first: int, reply: Callable[[int], Reply]) -> None:
        self._drawing, self._reply_to = drawing, reply
        self._click(first)

    def board(self) -> Board:
        return Board(self._drawing, self._reply, on_vertex=self._click)

    def _click(self, v: int) -> None:
        self._reply = self._reply_to(v)
