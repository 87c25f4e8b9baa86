"""Show an activity in the browser, and pass the student's clicks back to it."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

import streamlit as st

from kconn.drawing import Drawing
from kconn.learn.activity import Activity, Board, Series
from kconn.learn.predict import Predict
from kconn.player import scenes
from kconn.player.recording import Recording
from kconn.ui import bridge, playback

_STYLES = ("player/player.css", "learn/learn.css")
_MOST_KEPT = 24

T = TypeVar("T")


def kept(key: Hashable, fresh: T) -> T:
    """The activity that the visitor has begun under this key, or else the `fresh` one.

    So coming back loses neither their work nor which answers they were shown.
    """
    begun = st.session_state.setdefault("activities", {})
    activity = begun[key] = begun.pop(key, fresh)
    if len(begun) > _MOST_KEPT:
        del begun[next(iter(begun))]
    return activity


def board_view(
    key: str,
    activity: Activity,
    title: str = "",
    about: Sequence[str] = (),
    drawing: Drawing | None = None,
) -> None:
    """The activity's picture, with its task, reply and buttons. `about` is the small print, and
    `drawing` is the activity's graph as it lies now, if its vertices can be moved."""
    board = activity.board()
    data = {
        "board": _fields(board, scenes.still(drawing or board.drawing, board.reply.picture)),
        "title": title,
        "about": list(about),
    }
    bridge.mount("learn/board.js", key, data, _handlers(activity), _STYLES)


def predict_view(
    key: str,
    predict: Predict,
    recording: Recording,
    about: Sequence[str],
    onward: Callable[[], object],
) -> None:
    """The player, held back at each of the run's questions. `onward` is offered after them."""
    series = Series(predict, onward, lambda: predict.finished)
    board = series.board()
    extra = {
        "board": _fields(board, scenes.overlay(board.reply.picture)),
        "stop": predict.stop,
        "progress": predict.progress,
    }
    playback.player(
        key,
        recording,
        about=about,
        module="learn/predict.js",
        styles=_STYLES[1:],
        extra=extra,
        handlers=_handlers(series),
    )


def _fields(board: Board, scene: dict[str, Any]) -> dict[str, Any]:
    return {
        "scene": scenes.dumps(scene),
        "task": board.task,
        "verdict": board.reply.verdict,
        "sentence": board.reply.sentence,
        "tone": board.reply.tone,
        "solved": board.reply.solved,
        "actions": [[action.label, action.enabled, action.primary] for action in board.actions],
        "vertices": board.on_vertex is not None,
        "edges": board.on_edge is not None,
    }


def _handlers(activity: Activity) -> dict[str, Callable[[Any], object]]:
    """Quick clicks arrive together, so each meets the board that the one before has left.

    A click on a picture that has since been replaced may name what is not there.
    """

    def vertex(v: int) -> None:
        board = activity.board()
        if board.on_vertex and 0 <= v < board.drawing.graph.n:
            board.on_vertex(v)

    def edge(ends: list[int]) -> None:
        board, (u, v) = activity.board(), ends
        graph = board.drawing.graph
        if board.on_edge and 0 <= u < graph.n and graph.has_edge(u, v):
            board.on_edge((u, v))

    return {
        "vertex": vertex,
        "edge": edge,
        "action": lambda label: activity.board().press(label),
        "clicker": lambda by: activity.board().click(by),
    }
