"""The Worst failures tool: the sets that part the most pairs, and damage against their size."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from kconn import words
from kconn.separators.worst import ranking, telling
from kconn.separators.worst.exact import seconds_for
from kconn.separators.worst.memetic import Search
from kconn.separators.worst.ranking import Ranking, lost
from kconn.separators.worst.risks import Risks
from kconn.ui import jobs, session
from kconn.ui.separators import parts, what_if
from kconn.ui.separators.parts import Part
from kconn.ui.separators.screen import Question, Screen, View

ON_THE_CURVE = 6
_EXACT_SECONDS = 25.0  # by `seconds_for`, for the number of failures that is on show
_ROUNDS, _ROUND_SECONDS = 8, 1.25  # the page shows the heuristic's best after each round
_MOST_SHARED = 1_000  # edges; a class that opens one sample computes it once
_COUNT, _SELECTED = "separators.failures", "separators.worst"


@dataclass
class _Progress:
    """What has been found since the first sketch, for each number of failures."""

    levels: dict[int, Ranking] = field(default_factory=dict)
    searches: dict[int, Search] = field(default_factory=dict)
    rounds_done: dict[int, int] = field(default_factory=dict)
    rounds_wanted: dict[int, int] = field(default_factory=dict)


def quick_levels(question: Question) -> tuple[Risks, list[Ranking]] | None:
    """What can fail, and the rankings that are exact at once; or None until they are ready."""

    def work() -> tuple[Risks, list[Ranking]]:
        risks = question.risks()
        return risks, ranking.quick_rankings(risks, ON_THE_CURVE)

    key = question.graph.fingerprint, question.kind
    return jobs.result(
        "worst failures", key, work, "Worst failures", question.graph.m <= _MOST_SHARED
    )


def chosen_count(most: int, levels: Sequence[Ranking]) -> int:
    """The number of failures that the user chose for this graph, or else the most telling."""
    space = session.workspace()
    saved = space.setting(_COUNT, dict[str, object]())
    r = saved.get("r") if saved.get("graph") == space.document.name else None
    return min(r, most) if type(r) is int and r > 0 else ranking.most_telling(levels)


def choose_count(r: int) -> None:
    space = session.workspace()
    space.settings[_COUNT] = {"graph": space.document.name, "r": r}


def screen(question: Question) -> Screen:
    if (ready := quick_levels(question)) is None:
        return Screen("Looking for the worst failures…")
    risks, quick = ready
    if not quick or not risks.intact:
        return Screen("Nothing to lose", view=lambda: View("No two vertices reach each other."))
    key, sketch = (question.graph.fingerprint, question.kind), None
    if len(quick) < min(ON_THE_CURVE, len(risks)):
        sketch = jobs.result(
            "more failures", key, lambda: ranking.continued(risks, quick, ON_THE_CURVE), "The curve"
        )
    sketch = sketch or quick
    r = chosen_count(len(risks), quick if any(x.worst.parted for x in quick) else sketch)
    progress = question.memory.setdefault(f"worst {question.kind}", _Progress())
    levels = {level.r: level for level in sketch} | progress.levels
    status = [_exact_note(risks, r, levels.values())]
    if r not in levels or not levels[r].exact:
        status = _refine(key, risks, r, list(levels.values()), progress)
        levels |= progress.levels
    status += [parts.note(risks.doubt)] * bool(risks.doubt)
    chooser = parts.count("Failures", r, min(ON_THE_CURVE, len(risks)), len(risks), choose_count)
    curve = _curve(risks, levels, r)
    if r not in levels:
        return Screen(f"No set of {r:,} is known yet", [chooser, *status, curve])
    return _ranked(question, risks, levels[r], chooser, [*status, curve])


def _exact_note(risks: Risks, r: int, known: Iterable[Ranking]) -> Part:
    tried = f"set of {words.count(r, risks.noun)}" if r > 1 else risks.noun
    least = min((level.r for level in known if level.rows or level.worst.parted), default=r)
    sooner = f" Even {least:,} can split it." * (least < r)
    if r > 1 and seconds_for(risks, r) > _EXACT_SECONDS:  # the heuristic left no pair
        return parts.note(f"Exact: nothing can be worse.{sooner}")
    return parts.note(f"Exact: every {tried} was tried.{sooner}")


def _refine(
    key: object, risks: Risks, r: int, known: Sequence[Ranking], progress: _Progress
) -> list[Part]:
    """Go on with r failures, and say how that stands."""
    if r == len(risks) or seconds_for(risks, r) <= _EXACT_SECONDS:
        work = "Worst failures"
        if level := jobs.result("exact", (key, r), lambda: ranking.exact_ranking(risks, r), work):
            progress.levels[r] = level
            return [_exact_note(risks, r, known)]
        return [parts.note("Not yet exact: there may be worse.")]
    search = progress.searches.setdefault(r, Search(risks, r, seed=1))
    while (done := progress.rounds_done.get(r, 0)) < progress.rounds_wanted.get(r, _ROUNDS):
        level = jobs.result(
            "search",
            (key, r, done),
            lambda: ranking.searched(search, _ROUND_SECONDS, known),
            "Searching",
        )
        if level is None:
            text = "A heuristic is searching for worse."
            return [parts.status(text, "Stop", lambda: progress.rounds_wanted.update({r: 0}))]
        progress.levels[r], progress.rounds_done[r] = level, done + 1
        if level.exact:
            return [_exact_note(risks, r, known)]
    return [
        parts.status(
            "By a heuristic: there may be worse.",
            "Search on",
            lambda: progress.rounds_wanted.update({r: done + _ROUNDS}),
        )
    ]


def _ranked(
    question: Question, risks: Risks, level: Ranking, chooser: Part, below: list[Part]
) -> Screen:
    rows, saved = level.rows, question.saved_cut(_SELECTED)
    shown = next((row for row in rows if row.cut == saved), level.worst)
    failures = words.count(level.r, risks.noun)
    if ranking.survives(risks, level):
        sentence = f"Whichever {failures} you take out, the pairs that remain stay joined."
        headline = f"It survives any {failures}"
        return Screen(headline, [chooser, *below], level.r, lambda: View(sentence))

    panel = [chooser]
    if rows:
        panel.append(
            parts.table(
                "Worst failures",
                ["Failure", "Cuts off", "Pairs lost"],
                [telling.row_cells(risks, row) for row in rows],
                rows.index(shown) if shown in rows else None,
                lambda row: question.save_cut(_SELECTED, rows[row].cut),
            )
        )
    if level.worst not in rows and level.worst.parted:
        panel.append(parts.note("The worst set only pads a smaller one, so it is not listed."))
    groups = [name for name, risk in risks.named.items() if risk in shown.risks]
    trial = parts.button("Try it in What if", lambda: what_if.begin(question, shown.cut, groups))
    panel += [*below, trial]
    share = words.percent(lost(risks, level.worst.pairs))
    headline = f"{'Worst' if level.exact else 'Worst found,'} {failures}: {share} of pairs lost"
    return Screen(headline, panel, shown, lambda: View(*telling.told(risks, shown)))


def _curve(risks: Risks, levels: Mapping[int, Ranking], r: int) -> Part:
    """More failures can do all that fewer can, so the worst never falls."""
    ordered = [levels[size] for size in sorted(levels)]
    worst = accumulate((lost(risks, level.worst.pairs) for level in ordered), max)
    points = [
        {"r": level.r, "worst": most, "random": lost(risks, level.at_random), "exact": level.exact}
        for level, most in zip(ordered, worst, strict=True)
    ]
    return parts.curve(points, r, choose_count)
