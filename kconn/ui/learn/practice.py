"""Practice: exercises on the workspace's graph, which may be a seeded random one.

The exercise is made of settings, which links carry. Progress lives only in the activity that the
job made, so a link never gives an answer away, and any change of graph starts afresh.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from kconn.algorithms import registry
from kconn.drawing import Drawing
from kconn.graph import Kind
from kconn.learn.activity import Series
from kconn.learn.break_it import BreakIt
from kconn.learn.predict import Predict
from kconn.learn.puzzles import DIFFICULTIES, random_puzzle
from kconn.learn.route_it import RouteIt
from kconn.player.recording import Recording
from kconn.separators.pairs import Pair
from kconn.ui import controls, ends, jobs, notices, session
from kconn.ui.learn.boards import board_view, kept, predict_view

T = TypeVar("T")

EXERCISES = {"break": "Break it", "route": "Route it", "predict": "Predict"}
MAX_VERTICES, MAX_EDGES = 200, 1_000  # more cannot be clicked through
MAX_RUN_VERTICES = 40  # for a whole algorithm, whose steps go to the browser with every answer

_DIFFICULTY, _SEED = "learn.difficulty", "learn.seed"
_KINDS: dict[Kind, str] = {"vertex": "Vertices", "edge": "Edges"}
_SHARED: dict[Kind, str] = {"vertex": "No vertex", "edge": "No edge"}
_SCOPES = {"graph": "The graph", "pair": "s from t"}
# What can be predicted: a kind, and an algorithm of the registry or else the paths of a pair.
RUNS: dict[str, tuple[str, Kind, str]] = {
    "vertex-paths": ("Vertex-disjoint paths", "vertex", ""),
    "edge-paths": ("Edge-disjoint paths", "edge", ""),
    "even-tarjan": ("κ by Even–Tarjan", "vertex", "even-tarjan"),
    "even": ("κ by Even", "vertex", "even"),
    "matula": ("λ by Matula", "edge", "matula"),
    "schnorr": ("λ by Schnorr", "edge", "schnorr"),
}
_SEPARATOR = (
    "A separator is a set whose removal does the job. It is minimal if it has no member to "
    "spare, and minimum if no separator is smaller."
)
_AUGMENTING = (
    "An augmenting path goes along free edges, or backward along an earlier path, which undoes "
    "that step. It always leaves one path more."
)
_FLOW_CALL = "A flow call finds the most disjoint paths from a source to a sink."
_UNDO = "Undo on the Graph page brings this one back."
_SHARE = "Share gives others this exercise, without your answer."


def show(toolbar: Any) -> None:
    _collect_puzzle()
    drawing = session.workspace().drawing
    with toolbar:
        exercise = controls.segments("Exercise", "learn.exercise", EXERCISES)
        controls.sample_picker(width=170)
        _puzzle_menu()
    if reason := _unfit(drawing):
        notices.info(f"{reason} Open a sample or a random graph. {_UNDO}")
        st.button("Practise on a random graph", type="primary", on_click=_request_puzzle)
    else:
        {"break": _break_it, "route": _route_it, "predict": _predict}[exercise](toolbar, drawing)


def _unfit(drawing: Drawing) -> str:
    graph = drawing.graph
    if graph.n < 2:
        return "An exercise needs at least two vertices."
    if graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        return (
            "This graph is too large to click through: exercises take up to "
            f"{MAX_VERTICES} vertices and {MAX_EDGES:,} edges."
        )
    return ""


def _exercise(drawing: Drawing, make: Callable[..., T], *question: object) -> T | None:
    """The activity for this question: the same one, with its progress, whenever it is asked of
    this graph. Moving a vertex changes neither."""
    with st.container():
        key = (drawing.graph.fingerprint, make, question)
        fresh = jobs.result("exercise", key, partial(make, drawing, *question), "Setting the task")
    return fresh and kept(key, fresh)


def _break_it(toolbar: Any, drawing: Drawing) -> None:
    with toolbar:
        kind = controls.segments("Remove", "kind", _KINDS)
        scope = controls.choice("To separate", "learn.scope", _SCOPES, width=125)
        pair = ends.pair(width=85) if scope == "pair" else None
    if activity := _exercise(drawing, BreakIt, kind, pair):
        series = Series(activity, _next_exercise)
        board_view("exercise", series, EXERCISES["break"], [_SEPARATOR, _SHARE], drawing)


def _route_it(toolbar: Any, drawing: Drawing) -> None:
    with toolbar:
        kind = controls.segments("The paths share", "kind", _SHARED)
        pair = ends.pair(width=120)
    if activity := _exercise(drawing, RouteIt, kind, pair):
        series = Series(activity, _next_exercise)
        board_view("exercise", series, EXERCISES["route"], [_AUGMENTING, _SHARE], drawing)


def _predict(toolbar: Any, drawing: Drawing) -> None:
    graph, small = drawing.graph, drawing.graph.n <= MAX_RUN_VERTICES
    titles = {
        run: title
        for run, (title, kind, name) in RUNS.items()
        if not name or (small and not registry.objection(registry.find(kind, name), graph))
    }
    note = None if small else f"The runs for κ and λ take up to {MAX_RUN_VERTICES} vertices."
    with toolbar:
        _, kind, name = RUNS[controls.choice("Run", "learn.run", titles, width=195, help=note)]
        pair = None if name else ends.pair(width=110)
    predict = _exercise(drawing, _run, kind, name, pair)
    if predict is None:
        return
    with st.container():
        record = partial(Recording, predict.trace, drawing)
        recording = jobs.result("recording", (predict, drawing.fingerprint), record, "Drawing it")
    if recording:
        predict_view(
            "predict", predict, recording, [_FLOW_CALL if name else _AUGMENTING], _next_exercise
        )


def _run(drawing: Drawing, kind: Kind, name: str, pair: Pair | None) -> Predict:
    return Predict.paths(drawing, kind, pair) if pair else Predict.algorithm(drawing, kind, name)


def _puzzle_menu() -> None:
    with controls.menu("Random graph", "puzzle"):
        titles = {name: level.title for name, level in DIFFICULTIES.items()}
        controls.segments("Difficulty", _DIFFICULTY, titles)
        controls.number(
            "Seed", _SEED, 1, 0, controls.MAX_SEED, help="The same seed, the same graph."
        )
        with st.container(horizontal=True):
            st.button("Open this seed", type="primary", on_click=_request_puzzle)
            st.button("Open the next", on_click=_next_exercise)


def _next_exercise() -> None:
    _request_puzzle(onward=1)


def _request_puzzle(onward: int = 0) -> None:
    controls.close("puzzle")
    space = session.workspace()
    seed = space.settings[_SEED] = (space.setting(_SEED, 1) + onward) % (controls.MAX_SEED + 1)
    difficulty = space.setting(_DIFFICULTY, "easy", DIFFICULTIES.__contains__)
    title = f"{DIFFICULTIES[difficulty].title} exercise {seed}"
    jobs.request("puzzle", lambda: (title, random_puzzle(difficulty, seed)))


def _collect_puzzle() -> None:
    if made := jobs.collect("puzzle", "Drawing a graph"):
        title, puzzle = made
        s, t = map(puzzle.drawing.graph.name, puzzle.pair)
        note = "A random mesh whose weakest spot is not at any one vertex."
        session.workspace().open(puzzle.drawing, title, note, {"s": s, "t": t}, precious=False)
