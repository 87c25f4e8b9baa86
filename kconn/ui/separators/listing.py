"""The tool that browses every minimum separator."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from kconn import words
from kconn.cut import Cut
from kconn.drawing import Drawing
from kconn.errors import KconnError
from kconn.graph import Graph
from kconn.layouts import on_map
from kconn.pieces import as_counted
from kconn.separators.catalogue import Catalogue, Entry, Ranking, catalogue
from kconn.separators.cheapest import cheapest
from kconn.separators.pairs import menger
from kconn.sides import split
from kconn.trace import path_marks
from kconn.ui import jobs, session
from kconn.ui.separators import narrowing, parts, what_if
from kconn.ui.separators.parts import Part
from kconn.ui.separators.placing import pulled_apart
from kconn.ui.separators.screen import Question, Screen, View

RANKINGS: dict[Ranking, str] = {"cut off": "Most cut off first", "balance": "Most balanced first"}
MEASURES = {"cheapest": "The cheapest", "fewest": "All with fewest members"}
_SELECTED = "separators.selected"


def listed(question: Question) -> Catalogue | None:
    """The question's catalogue, or None until it is ready."""
    return jobs.result(
        f"minimum {question.kind} separators of {'a pair' if question.pair else 'all'}",
        question.key,
        lambda: catalogue(question.graph, question.kind, question.pair),
        f"Minimum {question.kind} separators",
    )


def screen(question: Question) -> Screen:
    if question.price is None:
        return _fewest(question)
    measure, chooser = parts.segments("Measure", "separators.measure", MEASURES, "cheapest")
    shown = (_cheapest if measure == "cheapest" else _fewest)(question)
    return replace(shown, parts=[chooser, *shown.parts], picks_ends=question.pair is not None)


def _cheapest(question: Question) -> Screen:
    graph, kind, price = question.graph, question.kind, question.price
    try:
        found = jobs.result(
            "cheapest cut",
            question.key,
            lambda: cheapest(graph, kind, price, question.pair),
            "Cheapest cut",
        )
    except KconnError as error:
        return Screen("No cheapest cut", [parts.note(str(error))], "refused")
    if found is None:
        return Screen("Looking for the cheapest cut…")
    cut, one = found.cut, " One cheapest cut is shown; others may cost the same."
    panel = [parts.note(f"By “{price}”.{one if cut else ''}")]
    if cut and cut.size:
        panel.append(parts.button("Try it in What if", lambda: what_if.begin(question, cut)))
    return Screen(
        f"The cheapest cut costs {words.amount(found.value)}" if cut else "No cut can be made",
        panel,
        "cheapest",
        lambda: View(found.sentence(graph, kind), found.picture(graph, kind, price)),
    )


def _fewest(question: Question) -> Screen:
    graph, pair, focused = question.graph, question.pair, question.focused
    found = listed(question)
    if found is None:
        return Screen("Looking for the weakest points…")
    if not found.entries:
        why = f"{words.all_joined(graph)}, so nothing separates them."
        why = why if graph.n > 1 else "One vertex cannot be split."
        return Screen(headline(found), view=lambda: View(why), key=0)

    ranking, sorter = parts.segments("Order", "separators.order", RANKINGS, "cut off")
    entries = sorted(found.ranked(ranking), key=lambda entry: entry.isolates_one)
    cuts = [entry.cut for entry in entries]
    cut = question.saved_cut(_SELECTED)
    if cut not in cuts and cut not in found.sweep:
        cut = cuts[0]
    apart = session.workspace().setting("separators.apart", True)

    panel = []
    if len(found.sweep) > 1:
        panel.append(_slider(question, found.sweep, cut))
    if found.value:
        panel += [sorter] * (len(cuts) > 1)
        panel += [_table(question, entries, cuts.index(cut) if cut in cuts else None)]
        panel += [
            *shortfall(found),
            parts.button("Try it in What if", lambda: what_if.begin(question, cut)),
        ]
    if pair is None and found.value == 0:
        panel.append(narrowing.largest_component(question))
    if pair is None and found.value == 1 and not graph.directed:
        panel.append(narrowing.largest_block(question))
    movable = not focused and not on_map(question.drawing)
    if found.value and movable:
        panel.append(parts.switch("Pull the sides apart", apart, parts.setter("separators.apart")))
    apart = apart and cut.size > 0 and movable
    return Screen(
        headline(found),
        panel,
        (cut, apart),
        lambda: _view(question, cut, apart, focused),
        picks_ends=pair is not None,
    )


def headline(found: Catalogue) -> str:
    """'κ = 2, with 12 minimum separators'."""
    value = f"{words.SYMBOL[found.kind]}{'(s, t)' if found.pair else ''} = {found.value}"
    if not found.entries:
        return f"{value}, with no separator"
    if found.value == 0:
        return f"{value}: already apart"
    number = words.count(found.total or len(found.entries), "minimum separator")
    return f"{value}, with {'' if found.total else 'at least '}{number}"


def shortfall(found: Catalogue) -> list[Part]:
    """A note on what the list leaves out, if anything."""
    if found.complete:
        return []
    shown = f"{len(found.entries):,}"
    if found.total:
        return [parts.note(f"Only the {shown} that cut off most are listed.")]
    return [parts.note(f"The search stopped after the first {shown}. Others may cut off more.")]


def _table(question: Question, entries: Sequence[Entry], selected: int | None) -> Part:
    graph = question.graph
    rows = [
        [_members(graph, entry.cut), f"{entry.cut_off:,}", words.percent(entry.balance)]
        for entry in entries
    ]
    trivial = sum(entry.isolates_one for entry in entries)
    verb = "isolates" if trivial == 1 else "isolate"
    if graph.directed:
        verb = "cuts off" if trivial == 1 else "cut off"
    return parts.table(
        "Minimum separators",
        ["Separator", "Cuts off", "Balance"],
        rows,
        selected,
        lambda row: question.save_cut(_SELECTED, entries[row].cut),
        headings={len(rows) - trivial: f"{trivial:,} that only {verb} one vertex"},
    )


def _members(graph: Graph, cut: Cut, most: int = 8) -> str:
    names = [graph.name(v) for v in cut.vertices[:most]]
    links = list(Counter(cut.edges).items())
    names += [words.edge_names(graph, [edge] * times) for edge, times in links[:most]]
    return ", ".join(names) + (", …" if len(cut.vertices) + len(links) > len(names) else "")


def _slider(question: Question, sweep: Sequence[Cut], cut: Cut) -> Part:
    return parts.slider(
        "Slide the cut from s to t",
        ("nearest s", "nearest t"),
        len(sweep),
        sweep.index(cut) if cut in sweep else None,
        lambda step: question.save_cut(_SELECTED, sweep[step]),
    )


def _view(question: Question, cut: Cut, apart: bool, focused: bool) -> View:
    graph, pair, positions = question.graph, question.pair, question.drawing.positions
    parted = split(as_counted(graph, question.kind), cut, pair)
    sentence = parted.sentence
    paths = menger(graph, question.kind, pair).paths if pair and not focused else []
    if question.kind == "vertex" and cut.edges:
        why = "No vertices alone separate neighbours, so their edge counts too."
        if graph.directed:
            why = "No vertices block the arc from s to t, so it counts too."
        sentence = f"{why} {sentence}"
    moved = (
        Drawing(graph, pulled_apart(positions, parted)) if apart and positions is not None else None
    )
    return View(sentence, parted.picture(*path_marks(paths)), moved)
