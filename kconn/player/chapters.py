"""The landmarks of a run, for its timeline: chapters, and the steps at which something changes."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import ceil

from kconn.trace import Role, Step, Trace

LONG_RUN = 12  # steps; a shorter run has chapters only if its steps name them
MAX_FOUND = 12  # chapters that can be told apart on a timeline
MAX_SHARE = 0.8  # of the run; a division with a longer chapter is of no use

Chapter = tuple[int, str]  # its first step, and its title


def chapters(trace: Trace) -> list[Chapter]:
    """The chapters that the steps name. Without any, a long run is divided by the first of these
    that changes only a few times: a variable, the source of the flows, the line of pseudocode.
    """
    steps = trace.steps
    found = _runs(step.chapter for step in steps)
    if not found and len(steps) >= LONG_RUN:
        found = _division(trace)
    if found and found[0][0] > 0:
        found.insert(0, (0, "Start"))
    if found and steps[-1].verdict and found[-1][0] < len(steps) - 1:
        found.append((len(steps) - 1, "Answer"))
    return found


def changes(trace: Trace) -> list[int]:
    """The steps that are more than another round of the same: a chapter begins, a line of the
    pseudocode runs for the first time, another cut is shown, flow is cancelled, or the run ends.
    """
    found = {first for first, _ in chapters(trace)} | {len(trace.steps) - 1}
    lines: set[str] = set()
    cuts: set[frozenset[object]] = set()
    for number, step in enumerate(trace.steps):
        shown = _cuts(step)
        cancels = any(m.role is Role.CANCELLED and len(m.edges) for m in step.picture.marks)
        if step.line not in lines or not shown <= cuts or cancels:
            found.add(number)
        lines.add(step.line)
        cuts = shown or cuts
    return sorted(found)


def _cuts(step: Step) -> set[frozenset[object]]:
    return {
        frozenset([*mark.vertices, *map(frozenset, mark.edges)])
        for mark in step.picture.marks
        if mark.role in (Role.SEPARATOR, Role.BEST)
    }


def _runs(titles: Iterable[str]) -> list[Chapter]:
    """Where each new title begins. A step without one goes on with the last."""
    found: list[Chapter] = []
    for number, title in enumerate(titles):
        if title and (not found or title != found[-1][1]):
            found.append((number, title))
    return found


def _division(trace: Trace) -> list[Chapter]:
    """One that fits the timeline, or else every few chapters of one that is too fine for it."""
    steps, divisions = len(trace.steps), list(_divisions(trace))
    fitting = [parts for parts in divisions if 2 <= len(parts) <= min(MAX_FOUND, steps // 2)]
    thinned = [
        [(first, f"{title} …") for first, title in parts[:: ceil(2 * len(parts) / MAX_FOUND)]]
        for parts in divisions
        if MAX_FOUND < len(parts) <= steps // 4
    ]
    balanced = [parts for parts in fitting + thinned if _longest(parts, steps) <= MAX_SHARE]
    return next(iter(balanced), None) or _evenly(steps - 1)


def _divisions(trace: Trace) -> Iterator[list[Chapter]]:
    steps = trace.steps[:-1]  # the last has variables of its own
    for name in dict.fromkeys(name for step in steps for name in step.variables):
        values = (step.variables.get(name) for step in steps)
        yield _runs("" if value is None else f"{name} = {value}" for value in values)
    graph = trace.graph
    sources = (
        [v for mark in step.picture.marks if mark.role is Role.SOURCE for v in mark.vertices]
        for step in steps
    )
    yield _runs(f"From {graph.name(s[0])}" if s and s[0] < graph.n else "" for s in sources)
    texts = {key: text.strip(" :,") for key, text in reversed(trace.pseudocode)}
    yield _runs(texts.get(step.line, "") for step in steps)


def _longest(parts: list[Chapter], steps: int) -> float:
    firsts = [first for first, _ in parts]
    return max(b - a for a, b in pairwise([0, *firsts, steps])) / steps


def _evenly(steps: int) -> list[Chapter]:
    size = ceil(steps / min(MAX_FOUND // 2, steps // 4))
    return [(i, f"Steps {i + 1}–{min(i + size, steps)}") for i in range(0, steps, size)]
