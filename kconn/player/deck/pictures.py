"""What a slide shows: steps of a run, rubber bands or a chart. docs/saved-work.md has the format.

Each is kept as JSON values that depend on no algorithm and on no scene format.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from kconn.drawing import Drawing
from kconn.embedding.strengths import positive
from kconn.errors import KconnError
from kconn.formats.workspace_file import drawing_fields, read_drawing
from kconn.graph import Graph
from kconn.player import scenes
from kconn.player.deck.ranges import check_trace, check_vertices
from kconn.player.deck.steps import Reader, Writer
from kconn.player.embedding import scene as bands_scene
from kconn.player.embedding.setup import Setup
from kconn.trace import Derived, Picture, Pseudocode, Role, Step, Trace

Saved = dict[str, Any]

_BANDS_SCALE = 300  # from an embedding's units to a drawing's


@dataclass(frozen=True)
class Look:
    """How the picture was being looked at. A saved one has it as `look`, without its defaults."""

    part: tuple[float, float, float, float] | None = None  # zoomed in on: left, top, right, bottom
    opened: bool = False  # into the residual network
    fanned: bool = True  # rubber bands: vertices that hide each other step aside
    mode: str = ""  # their projection, and its `axes`
    axes: Sequence[Sequence[float]] = ()


def looked_at(saved: Saved, look: Look) -> Saved:
    written = Writer().write(look)
    return saved | {"look": written} if written else saved


def look_in(fields: dict[str, Any]) -> Look:
    look: Look = Reader([]).read(fields.get("look", {}), Look, "look")
    if look.part and not (look.part[0] < look.part[2] and look.part[1] < look.part[3]):
        raise KconnError("the part that it zooms in on is empty")
    return look


def stretch(
    trace: Trace, drawing: Drawing, first: int, last: int, code: bool = True, asides: bool = True
) -> Saved:
    """The steps from `first` to `last`, with or without the pseudocode and second pictures."""
    if not 0 <= first <= last < len(trace.steps):
        raise KconnError(f"This run has no steps {first + 1} to {last + 1}.")
    steps = [
        replace(
            step,
            inner=None,
            variables={name: str(value) for name, value in step.variables.items()},
            asides=step.asides if asides else (),
        )
        for step in trace.steps[first : last + 1]
    ]
    if asides and not steps[0].asides:  # on the screen, it has those of an earlier step
        earlier = (step.asides for step in reversed(trace.steps[:first]) if step.asides)
        lent = [aside for aside in next(earlier, ()) if not getattr(aside, "optional", False)]
        steps[0] = replace(steps[0], asides=lent)
    writer = Writer()
    return {
        "type": "steps",
        "drawing": drawing_fields(drawing),
        "derived": writer.write(trace.derived),
        "pseudocode": writer.write(trace.pseudocode if code else ()),
        "steps": writer.write(steps),
        "shared": writer.shared,
    }


def still(drawing: Drawing, picture: Picture, sentence: str = "", verdict: str = "") -> Saved:
    step = Step("", sentence, picture, verdict=verdict)
    return stretch(Trace("", drawing.graph, (), [step]), drawing, 0, 0)


def still_of_view(view: dict[str, Any]) -> Saved:
    """The picture that a view in the browser shows."""
    drawing, shown = view["drawing"], view["picture"]
    heat = shown.get("heat") or {"label": "", "vertices": [], "edges": []}
    written = {name: value for name, value in shown.items() if value is not None} | {
        "marks": [mark for mark in shown["marks"] if mark["role"] in list(Role)],
        "vertex_heat": heat["vertices"],
        "edge_heat": heat["edges"],
        "heat_label": heat["label"],
    }
    picture = Reader([]).read(written, Picture, "picture")
    saved = still(read_drawing(drawing), picture, view["sentence"], view["verdict"])
    if drawing.get("counts"):  # of a large graph, only the surroundings of the picture's subject
        saved["surroundings"] = {name: drawing[name] for name in ("originals", "counts")}
    return saved


def bands(
    drawing: Drawing, nails: Sequence[int], strengths: Sequence[float], selection: Sequence[int]
) -> Saved:
    """Every strength is kept, so the equilibrium depends on no seed."""
    return {
        "type": "bands",
        "drawing": drawing_fields(drawing),
        "nails": list(nails),
        "strengths": list(strengths),
        "selection": list(selection),
    }


def bands_of_view(view: dict[str, Any]) -> Saved:
    """The embedding that the browser shows."""
    graph = Graph.from_edges(view["labels"], view["edges"], False)
    drawing = Drawing(graph, _BANDS_SCALE * np.array(view["start"]))
    return bands(drawing, view["nails"], view["strengths"], view["selection"])


def check(saved: Any) -> None:
    """Raise KconnError, with the cause, unless this is a slide's picture."""
    kind = saved.get("type") if isinstance(saved, dict) else None
    if kind == "steps":
        trace_of(saved)
    elif kind == "bands":
        bands_of(saved)
    elif kind == "chart":
        Reader([]).read(saved.get("svg"), str, "svg")
    else:
        raise KconnError("its picture is of no known type")
    look_in(saved)


def _drawing(saved: Saved) -> Drawing:
    if not isinstance(saved.get("drawing"), dict):
        raise KconnError("it has no graph")
    return read_drawing(saved["drawing"])


def trace_of(saved: Saved) -> tuple[Trace, Drawing]:
    drawing, read = _drawing(saved), Reader(saved.get("shared")).read
    derived = read(saved.get("derived"), Derived | None, "derived")
    steps = read(saved.get("steps"), Sequence[Step], "steps")
    pseudocode = read(saved.get("pseudocode", []), Pseudocode, "pseudocode")
    graph = derived.graph if derived else drawing.graph
    if not steps:
        raise KconnError("it has no step")
    trace = Trace("", graph, pseudocode, steps, derived)
    check_trace(trace, drawing.graph)
    return trace, drawing


def bands_of(saved: Saved) -> tuple[Drawing, Setup, list[str]]:
    """The drawing, its nails and strengths, and the labels of the selected set."""
    drawing, read = _drawing(saved), Reader([]).read
    graph = drawing.graph
    nails, selection = (read(saved.get(key), Sequence[int], key) for key in ("nails", "selection"))
    strengths = read(saved.get("strengths"), Sequence[float], "strengths")
    check_vertices((*nails, *selection), graph.n)
    if len(strengths) != graph.m:
        raise KconnError("it does not give each edge a strength")
    edits = tuple(
        (graph.name(u), graph.name(v), float(positive(strength, "a strength")))
        for (u, v), strength in zip(graph.edges.tolist(), strengths, strict=True)
    )
    setup = Setup(len(nails), tuple(map(graph.name, nails)), equal=True, edits=edits)
    return drawing, setup, [graph.name(v) for v in selection]


def scene(saved: Saved) -> dict[str, Any]:
    """What the browser's widget for this type of picture is sent."""
    if saved["type"] == "chart":
        return {"type": "chart", "svg": Reader([]).read(saved["svg"], str, "svg")}
    look = asdict(look_in(saved))
    if saved["type"] == "bands":
        drawing, setup, selection = bands_of(saved)
        built = bands_scene.build(drawing, setup)
        return {
            "type": "bands",
            "name": built.name,
            "scene": built.json,
            "selection": saved["selection"],
            "inspection": bands_scene.inspect(built, selection),
            "look": look,
        }
    trace, drawing = trace_of(saved)
    level = scenes.level(trace, scenes.laid_out(drawing))
    if isinstance(part := saved.get("surroundings"), dict):
        for name in ("originals", "counts"):
            level["drawings"][0][name] = Reader([]).read(part.get(name), Sequence[int], name)
    return {"type": "steps", "top": scenes.dumps(level), "look": look}
